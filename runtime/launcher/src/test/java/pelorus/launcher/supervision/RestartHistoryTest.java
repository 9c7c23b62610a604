package pelorus.launcher.supervision;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestartHistoryTest {
    @Test
    void eachRestartForAStallWaitsTwiceAsLongUpToAboutAnHour(@TempDir Path data) {
        List<Long> waitsS = new ArrayList<>();
        for (int run = 0; run < 10; run++) {
            RestartHistory history = new RestartHistory(data);
            waitsS.add(history.leastUptime().toSeconds());
            history.note("The estimator has stalled.");
        }
        assertThat(waitsS).containsExactly(0L, 30L, 60L, 120L, 240L, 480L, 960L, 1920L, 3840L, 3840L);

        new RestartHistory(data).forget();
        assertThat(new RestartHistory(data).leastUptime()).isZero();
    }
}

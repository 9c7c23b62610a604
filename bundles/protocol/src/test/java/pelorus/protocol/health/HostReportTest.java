package pelorus.protocol.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HostReportTest {
    @Test
    void aReportIsReadBackWhateverItsSentencesHold() {
        HostReport report = new HostReport(
                7,
                List.of(5L, 7L),
                List.of(),
                Map.of("front \"end\"", "C:\\a\nb", "tracker", ""),
                List.of("é, ]", "\u0001"),
                true);
        Map<String, String> carried = new HashMap<>();

        HostReport.FORMAT.save(carried, Optional.of(report));

        assertThat(HostReport.FORMAT.load(carried)).contains(report);
    }
}

package pelorus.cli.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void theProgressBarIsRedrawnInPlaceOnATerminal() {
        StringWriter screen = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        ProgressBar bar = new ProgressBar(new PrintWriter(screen), true, 3, "runs", nanos::get);

        nanos.set(40_000_000_000L);
        bar.step();
        bar.step();

        assertThat(screen.toString()).isEqualTo("\r[##########--------------------]  33%  1 of 3 runs, 1:20 left  ");
    }
}

package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static pelorus.cli.Tools.pelorus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.cli.Tools;

class PlotTest {
    private static final String ARRAY = "--spacing 0.04 --method map-dtft --plot";

    @TempDir
    private Path folder;

    @Test
    void aBrowserDrawsThePageAndAFileNameStaysText() throws IOException, InterruptedException {
        Path input = folder.resolve("<!--<script><b>\".wav");
        Path page = folder.resolve("page.html");
        pelorus("simulate --sensors 4 --angles 90 --duration 1", input).succeeded();

        pelorus("analyze", input, ARRAY, page).succeeded();

        String shown = Tools.rendered(page, "", folder);
        assertThat(shown)
                .contains("&lt;!--&lt;script&gt;&lt;b&gt;", "4 frames", "Bearings", "Posterior of the count", "90.0°");
        assertThat(shown.split("class=\"uplot ", -1)).hasSize(8 + 1);
    }

    @Test
    void aRecordingIsNeverReplacedByThePage() throws IOException {
        Path input = folder.resolve("take.wav");
        pelorus("simulate --sensors 4 --duration 0.3", input).succeeded();
        byte[] before = Files.readAllBytes(input);

        pelorus("analyze", input, ARRAY, input).refused("--force");
        pelorus("analyze", input, ARRAY, folder.resolve("absent/page.html")).refused("--plot", "absent");
        pelorus("analyze", input, ARRAY, folder.resolve("again.html")).succeeded();
        pelorus("analyze", input, ARRAY, folder.resolve("again.html")).succeeded();

        assertThat(input).hasBinaryContent(before);
    }
}

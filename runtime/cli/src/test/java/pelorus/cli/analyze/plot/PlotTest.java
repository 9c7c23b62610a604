package pelorus.cli.analyze.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.cli.page.Tools.pelorus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.cli.page.Tools;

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
        assertThat(shown.split("class=\"uplot ", -1)).hasSize(6 + 1);
    }

    @Test
    void aRecordingIsNeverReplacedByThePage() throws IOException {
        Path input = folder.resolve("take.wav");
        pelorus("simulate --sensors 4 --duration 0.3", input).succeeded();
        byte[] before = Files.readAllBytes(input);

        pelorus("analyze", input, ARRAY, input).refused("--plot", "not a page");
        pelorus("analyze", input, ARRAY, folder.resolve("absent/page.html")).refused("--plot", "absent");
        pelorus("analyze", input, ARRAY, folder.resolve("again.html")).succeeded();
        pelorus("analyze", input, ARRAY, folder.resolve("again.html")).succeeded();

        assertThat(input).hasBinaryContent(before);
    }

    @Test
    void aLongInputFitsTheColumnsAndKeepsAnEventOfOneFrame() {
        Timeline timeline = new Timeline(1);
        for (int frame = 0; frame < 100_000; frame++) {
            boolean event = frame == 12_345;
            List<Bearing> sources = event ? List.of(new Bearing(30, 1, 0, 0, 0, List.of())) : List.of();
            Estimate estimate =
                    new Estimate("", sources, event ? List.of(0.0, 1.0) : List.of(1.0, 0.0), 1, 1, event, List.of());
            FrameStamp stamp = new FrameStamp("", "", frame, Optional.empty(), frame, 1);
            timeline.add(new Detection(stamp, estimate, List.of()), new AngularSpectrum(0, 90, List.of(0.0, -10.0)));
        }

        // By hand: 128 is the least power of two that fits 100000 frames into 1024 columns.
        assertThat(timeline.columns()).hasSize(782);
        Timeline.Column column = timeline.columns().get(12_345 / 128);
        assertThat(column.shown().stamp().seq()).isEqualTo(12_345);
        assertThat(column.meanPosterior()).containsExactly(127 / 128.0, 1 / 128.0);
        assertThat(column.meanPowers()).containsExactly(new double[] {1, 0.1}, within(1e-5));
    }
}

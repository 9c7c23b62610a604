package pelorus.estimator.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.FftFrontEnds;
import pelorus.simulator.Emitter;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

class AngleScanTest {
    @Test
    void evenUnevenAndUnsortedArraysMatchThePlainSum() {
        for (double[] positions : new double[][] {{0, 0.5, 1, 1.5}, {1.5, 1, 0.5, 0}, {0, 7.31, 0.02, -2.6}}) {
            PaperScene scene = new PaperScene()
                    .positionsWavelengths(positions)
                    .anglesDeg(40, 100)
                    .bins(64)
                    .snrDb(20);
            assertMatchesPlainSum(scene.format(), scene.draw(1).samples());
        }
    }

    @Test
    void aWideBandMatchesThePlainSum() {
        SoundScene scene = new SoundScene()
                .positionsM(-0.11, 0.04, 0.08, 0.11)
                .durationS(0.2)
                .add(Emitter.at(50, Sound.WHITE));
        assertMatchesPlainSum(scene.format(), scene.samples(1));
    }

    private static void assertMatchesPlainSum(StreamFormat format, float[] samples) {
        Settings settings = new Settings(Map.of("frame.length", "all"));
        Layout layout = new FftFrontEnds().layout(settings, format);
        FrontEnd frontEnd = new FftFrontEnds().create(settings, format);
        frontEnd.begin();
        frontEnd.add(samples, 0, samples.length / format.floatsPerSample());
        Spectra spectra = frontEnd.finish();
        AngleGrid grid = AngleGrid.of(layout.sector(), 1);
        AngleScan scan = new AngleScan(layout, grid);

        double[] sums = scan.dtft(spectra);

        for (int angleDeg = 0; angleDeg <= 180; angleDeg++) {
            assertThat(sums[angleDeg]).isCloseTo(plainSum(layout, spectra, angleDeg), within(4e-6 * layout.bands()));
        }
    }

    private static double plainSum(Layout layout, Spectra spectra, double angleDeg) {
        int sensors = spectra.sensors();
        double sum = 0;
        for (int band = 0; band < layout.bands(); band++) {
            float[] covariance = spectra.covariance(band);
            for (int at = 0; at < sensors * sensors; at++) {
                double lagM = spectra.positionM(at / sensors) - spectra.positionM(at % sensors);
                double phase = 2 * Math.PI * layout.cyclesPerMetre(band) * lagM * Math.cos(Math.toRadians(angleDeg));
                sum += (covariance[2 * at] * Math.cos(phase) + covariance[2 * at + 1] * Math.sin(phase))
                        / Covariances.trace(spectra, band);
            }
        }
        return sum;
    }
}

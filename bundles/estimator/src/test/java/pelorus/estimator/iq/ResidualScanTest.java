package pelorus.estimator.iq;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.estimator.array.Aperture;
import pelorus.frontend.FftFrontEnds;
import pelorus.numerics.ComplexMatrix;

class ResidualScanTest {
    /** On the grid alone, such a wave would leave up to a twentieth. */
    @ParameterizedTest
    @CsvSource({"4, array.spacing, 0.5", "8, array.spacing, 0.5", "5, array.circle, 0.4", "8, array.circle, 0.6"})
    void aWaveBetweenThePointsOfTheGridFitsWithoutItsDeadAntenna(int sensors, String key, String metres) {
        Settings settings = Settings.EMPTY.with(key, metres).with("array.carrier", "299792458");
        Layout layout = new FftFrontEnds().layout(settings, new StreamFormat(sensors, 1e6, true, Delivery.RECORDED));
        ResidualScan scan = new ResidualScan(Aperture.of(layout));
        ComplexMatrix wave = new ComplexMatrix(sensors, 1);
        wave.reshape(sensors, 1);

        for (int deg = 10; deg < 170; deg++) {
            Vector3 direction = Vector3.towards(deg, 20);
            for (int sensor = 0; sensor < sensors; sensor++) {
                double rad = 2 * Math.PI * layout.pointsM().get(sensor).dot(direction);
                double size = sensor == deg % sensors ? 0 : 1 / Math.sqrt(sensors - 1);
                wave.put(sensor, 0, size * Math.cos(rad), size * Math.sin(rad));
            }

            assertThat(scan.misfitWithoutWorstChannel(wave)).isLessThan(0.005);
        }
    }
}

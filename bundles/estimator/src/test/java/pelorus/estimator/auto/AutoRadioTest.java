package pelorus.estimator.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import pelorus.api.estimate.Estimate;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.fixtures.Shared;

/** The real radio recordings of docs/figures.md. Each is one transmitter outdoors, heard by four antennas. */
class AutoRadioTest {
    /** Uncalibrated rows of POWDER-RENEW (Mazokha et al.). */
    @Test
    void hearsOneTransmitterInNearlyEveryRow() throws IOException {
        double[] surveyedDeg = {78.2, 92.9, 111.1, 116.8};
        int right = 0;
        for (int client = 0; client < surveyedDeg.length; client++) {
            for (int row = 0; row <= 4; row += 2) {
                double[] anglesDeg = Rig.angles(estimate(
                        "radio-4ant/client" + (2 * client + 1) + "_row" + row,
                        "array.spacing=0.07935",
                        "array.carrier=3.55e9",
                        "array.sector=58:122"));
                right += anglesDeg.length == 1 && Math.abs(anglesDeg[0] - surveyedDeg[client]) <= 6 ? 1 : 0;
            }
        }

        assertThat(right).isGreaterThanOrEqualTo(11);
    }

    /** Switched patches, whose response wanders from packet to packet (TraitorablePL/BLE_DirectionFinding). */
    @Test
    void hearsOneBluetoothTagAndIsNotTooSure() throws IOException {
        int right = 0;
        int rightCounts = 0;
        double posteriors = 0;
        for (String series : List.of("min", "mid", "max")) {
            for (int trueDeg : List.of(30, 45, 60, 90, 120, 135, 150)) {
                Estimate estimate = estimate(
                        "others/ble-outdoor/top_" + series + "_" + trueDeg,
                        "array.spacing=0.05",
                        "array.carrier=2.44e9");
                rightCounts += estimate.count() == 1 ? 1 : 0;
                right += estimate.count() == 1 && Math.abs(Rig.angles(estimate)[0] - trueDeg) <= 12 ? 1 : 0;
                posteriors += estimate.posterior().get(estimate.count());
            }
        }

        assertThat(right).isGreaterThanOrEqualTo(18);
        assertThat(posteriors / 21 - rightCounts / 21.0).isBetween(-0.2, 0.1);
    }

    private static Estimate estimate(String name, String... settings) throws IOException {
        byte[] bytes = Files.readAllBytes(Shared.path("recordings/" + name + ".cf32"));
        FloatBuffer values =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        float[] samples = new float[values.remaining()];
        values.get(samples);
        return new Rig(new StreamFormat(4, 1e6, true, Delivery.RECORDED), samples.length / 8, settings)
                .estimate(samples);
    }
}

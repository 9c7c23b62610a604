package pelorus.estimator.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.api.estimate.Estimate;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.fixtures.Shared;

/** One transmitter outdoors, heard by uncalibrated rows of four antennas (POWDER-RENEW, Mazokha et al.). */
class AutoRadioTest {
    @ParameterizedTest
    @CsvSource({"1, 78.2", "3, 92.9", "5, 111.1", "7, 116.8"})
    void hearsOneTransmitterInEveryRow(int client, double surveyedDeg) throws IOException {
        for (int row = 0; row <= 4; row += 2) {
            byte[] bytes =
                    Files.readAllBytes(Shared.path("recordings/radio-4ant/client" + client + "_row" + row + ".cf32"));
            FloatBuffer values =
                    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
            float[] samples = new float[values.remaining()];
            values.get(samples);
            Rig rig = new Rig(
                    new StreamFormat(4, 1e6, true, Delivery.RECORDED),
                    samples.length / 8,
                    "array.spacing=0.07935",
                    "array.carrier=3.55e9",
                    "array.sector=58:122");

            Estimate estimate = rig.estimate(samples);

            assertThat(Rig.angles(estimate)).as("row %d", row).containsExactly(new double[] {surveyedDeg}, within(6.0));
        }
    }
}

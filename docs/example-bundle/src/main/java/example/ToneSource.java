package example;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import org.osgi.service.component.annotations.Component;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.api.source.StreamFormat;

/** {@code source.type = tone}: two antennas, half a wavelength apart, hear a tone from {@code example.angle}. */
@Component
public final class ToneSource implements SourceFactory {
    /** The wavelength is 1 m. A gateway paces what is RECORDED; a device would be LIVE, and wait in its read. */
    private static final StreamFormat FORMAT = new StreamFormat(
            2, 8000, true, Delivery.RECORDED, OptionalLong.empty(), OptionalDouble.of(299_792_458), List.of(0.0, 0.5));

    @Override
    public String type() {
        return "tone";
    }

    @Override
    public SampleSource open(Settings settings, String bookmark) {
        String angleDeg = settings.values().getOrDefault("example.angle", "60");
        if (!angleDeg.matches("1[0-7]\\d|\\d\\d?")) {
            throw new BadInputException("example.angle must be a whole number of degrees from 0 to 179.");
        }
        return new Tone(Math.PI * Math.cos(Math.toRadians(Integer.parseInt(angleDeg))));
    }

    private static final class Tone implements SampleSource {
        private static final double RAD_PER_SAMPLE = 0.3;

        private final Random noise = new Random(1);
        private final double radPerSensor;
        private long sample;

        Tone(double radPerSensor) {
            this.radPerSensor = radPerSensor;
        }

        @Override
        public StreamFormat format() {
            return FORMAT;
        }

        @Override
        public int read(float[] into, int firstSample, int maxSamples) {
            int at = firstSample * FORMAT.floatsPerSample();
            for (long end = sample + maxSamples; sample < end; sample++) {
                for (int sensor = 0; sensor < FORMAT.channels(); sensor++) {
                    double phaseRad = RAD_PER_SAMPLE * sample + radPerSensor * sensor;
                    into[at++] = (float) (0.1 * Math.cos(phaseRad) + 0.001 * noise.nextGaussian());
                    into[at++] = (float) (0.1 * Math.sin(phaseRad) + 0.001 * noise.nextGaussian());
                }
            }
            return maxSamples;
        }

        @Override
        public void close() {}
    }
}

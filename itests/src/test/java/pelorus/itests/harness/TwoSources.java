package pelorus.itests.harness;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;

/** A raw I/Q recording made without the product's simulator: noise from 60° and from 110°, on 8 sensors. */
public final class TwoSources {
    public static final double[] ANGLES_DEG = {60, 110};
    public static final int SENSORS = 8;
    public static final int RATE_HZ = 4096;
    public static final int FRAME_SAMPLES = 512;

    private TwoSources() {}

    /** By hand: at half-wave spacing, a wave from φ gains the phase π cos φ from each sensor to the next. */
    public static byte[] samples(int frames) {
        Random random = new Random(1);
        ByteBuffer bytes =
                ByteBuffer.allocate(frames * FRAME_SAMPLES * SENSORS * 8).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            double[] amplitudes = random.doubles(4, -0.2, 0.2).toArray();
            for (int sensor = 0; sensor < SENSORS; sensor++) {
                double re = 0.02 * random.nextGaussian();
                double im = 0.02 * random.nextGaussian();
                for (int k = 0; k < ANGLES_DEG.length; k++) {
                    double phase = Math.PI * sensor * Math.cos(Math.toRadians(ANGLES_DEG[k]));
                    re += amplitudes[2 * k] * Math.cos(phase) - amplitudes[2 * k + 1] * Math.sin(phase);
                    im += amplitudes[2 * k] * Math.sin(phase) + amplitudes[2 * k + 1] * Math.cos(phase);
                }
                bytes.putFloat((float) re).putFloat((float) im);
            }
        }
        return bytes.array();
    }

    /** Writes the recording, and returns the settings that read it. */
    public static Map<String, String> write(Path file, int frames) throws IOException {
        Files.write(file, samples(frames));
        return Map.of(
                "source.path",
                file.toString(),
                "source.raw",
                "cf32_le",
                "source.raw.channels",
                "" + SENSORS,
                "source.rate",
                "" + RATE_HZ,
                "array.spacing.wavelengths",
                "0.5",
                "frame.length",
                "" + FRAME_SAMPLES);
    }
}

package pelorus.frontend;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Spectra;

/** Interleaved test signals, written from the definition of a plane wave. */
public final class Waves {
    public static final double RATE_HZ = 16_000;

    public final int channels;
    public final int length;
    public final float[] samples;
    private final boolean complex;

    private Waves(int channels, int length, boolean complex) {
        this.channels = channels;
        this.length = length;
        this.complex = complex;
        samples = new float[channels * length * (complex ? 2 : 1)];
    }

    /** I/Q samples of an array at half-wave spacing. */
    public static Waves radio(int channels, int length) {
        return new Waves(channels, length, true);
    }

    /** Real samples of microphones 4 cm apart. */
    public static Waves sound(int channels, int length) {
        return new Waves(channels, length, false);
    }

    public static Settings settings(String... assignments) {
        Map<String, String> values = new HashMap<>();
        for (String assignment : assignments) {
            values.put(assignment.split("=", 2)[0], assignment.split("=", 2)[1]);
        }
        return new Settings(values);
    }

    public Waves noise(double deviation, long seed) {
        Random random = new Random(seed);
        for (int i = 0; i < samples.length; i++) {
            samples[i] += (float) (deviation * random.nextGaussian());
        }
        return this;
    }

    public Waves tone(double hz, double angleDeg, double amplitude) {
        return tone(hz, angleDeg, amplitude, 0);
    }

    public Waves tone(double hz, double angleDeg, double amplitude, double startRad) {
        double cycles = (complex ? 0.5 : 0.04 * hz / 343) * Math.cos(Math.toRadians(angleDeg));
        for (int channel = 0; channel < channels; channel++) {
            addTone(channel, hz, amplitude, startRad + 2 * Math.PI * cycles * channel);
        }
        return this;
    }

    public void addTone(int channel, double hz, double amplitude, double startRad) {
        double stepRe = Math.cos(2 * Math.PI * hz / RATE_HZ);
        double stepIm = Math.sin(2 * Math.PI * hz / RATE_HZ);
        double re = amplitude * Math.cos(startRad);
        double im = amplitude * Math.sin(startRad);
        for (int n = 0; n < length; n++) {
            samples[index(n, channel)] += (float) re;
            if (complex) {
                samples[index(n, channel) + 1] += (float) im;
            }
            double next = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = next;
        }
    }

    /** A wide source: tones with random phases from 300 to 7000 Hz, and a mean square of 0.01. */
    public Waves hiss(double angleDeg, long seed) {
        Random random = new Random(seed);
        for (int i = 0; i < 200; i++) {
            tone(300 + 33.5 * (i + random.nextDouble()), angleDeg, 0.01, 2 * Math.PI * random.nextDouble());
        }
        return this;
    }

    public Waves times(double factor) {
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (samples[i] * factor);
        }
        return this;
    }

    /** Rewrites every value of one channel. */
    public Waves alter(int channel, IntToDoubleFunction valueAtIndex) {
        for (int n = 0; n < length; n++) {
            for (int i = index(n, channel); i < index(n, channel + 1); i++) {
                samples[i] = (float) valueAtIndex.applyAsDouble(i);
            }
        }
        return this;
    }

    public int index(int sample, int channel) {
        return (sample * channels + channel) * (complex ? 2 : 1);
    }

    public StreamFormat format() {
        return new StreamFormat(channels, RATE_HZ, complex, Delivery.RECORDED);
    }

    public Settings arraySettings(String... more) {
        return settings(complex ? "array.spacing.wavelengths=0.5" : "array.spacing=0.04", "frame.length=" + length)
                .with(settings(more).values());
    }

    public FrontEnd frontEnd(String... more) {
        return new FftFrontEnds().create(arraySettings(more), format());
    }

    public Spectra through(FrontEnd frontEnd) {
        frontEnd.begin();
        frontEnd.add(samples, 0, length);
        return frontEnd.finish();
    }

    public Spectra spectra(String... more) {
        return through(frontEnd(more));
    }
}

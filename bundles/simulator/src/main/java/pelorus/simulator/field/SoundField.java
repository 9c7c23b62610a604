package pelorus.simulator.field;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.api.space.Vector3;
import pelorus.numerics.kernel.PlainKernel;
import pelorus.numerics.kernel.Transforms;
import pelorus.simulator.random.SeededRandom;

/**
 * What an array hears, summed as spectra. Time wraps round, so a sound that fills the whole length has the
 * reverberation of its own end before it. Spectra are packed as real transforms, and their first pair is left at zero.
 */
public final class SoundField {
    /** Smooth functions of frequency are taken as constant over this share of the bins. */
    private static final int BLOCKS = 512;

    private static final int PHASES = 4096;
    private static final float[] SINES = new float[PHASES + PHASES / 4];
    private static final int MOVING_BLOCK = 16;
    private static final int DIFFUSE_WAVES = 1024;

    static {
        for (int step = 0; step < SINES.length; step++) {
            SINES[step] = (float) Math.sin(2 * Math.PI * step / PHASES);
        }
    }

    public final SensorArray array;
    public final double rateHz;
    public final double speedMPerS;
    public final int length;

    private final FloatFFT_1D transform;
    private final float[][] spectra;
    private final int block;

    /** The length is a power of two. */
    public SoundField(SensorArray array, double rateHz, double speedMPerS, int length) {
        this.array = array;
        this.rateHz = rateHz;
        this.speedMPerS = speedMPerS;
        this.length = length;
        transform = Transforms.ofLength(length);
        spectra = new float[array.sensors()][length];
        block = Math.max(2, length / BLOCKS);
    }

    public ImpulseResponses silence() {
        return new ImpulseResponses(array, rateHz, speedMPerS, length);
    }

    private double hz(double at) {
        return at / 2 * rateHz / length;
    }

    /** Turns a signal into its spectrum, in place. */
    public float[] spectrum(float[] signal) {
        transform.realForward(signal);
        signal[0] = 0;
        signal[1] = 0;
        return signal;
    }

    public float[] filter(float[] spectrum, DoubleUnaryOperator gain) {
        float from = (float) gain.applyAsDouble(0);
        for (int start = 0; start < length; start += block) {
            float to = (float) gain.applyAsDouble(hz(start + block));
            for (int at = 0; at < block; at++) {
                spectrum[start + at] *= from + (to - from) * (at & ~1) / block;
            }
            from = to;
        }
        return spectrum;
    }

    /** Scales a spectrum to an rms within a band. */
    public float[] level(float[] spectrum, double lowHz, double highHz, double rms) {
        double sum = Double.MIN_NORMAL;
        for (int at = 2 * (int) (lowHz / hz(2)); at < Math.min(length, 2 * highHz / hz(2)); at++) {
            sum += (double) spectrum[at] * spectrum[at];
        }
        float scale = (float) Math.min(1e20, rms * length / Math.sqrt(2 * sum));
        PlainKernel.scale(spectrum, scale);
        return spectrum;
    }

    /**
     * Adds the spherical wave of a source, which passes the array's centre at a time.
     *
     * @param slowness at each frequency, the time that the wave takes as a multiple of what the speed says
     * @param errors what this wave alone meets, such as the array's own shadow
     */
    public void addDirect(
            float[] spectrum, Vector3 source, double timeS, DoubleUnaryOperator slowness, SensorErrors errors) {
        double distanceM = source.distance(array.centre());
        for (int sensor = 0; sensor < spectra.length; sensor++) {
            double ownM = source.distance(array.places().get(sensor));
            double lateS = (ownM - distanceM) / speedMPerS;
            for (int start = 0; start < length; start += block) {
                double place = (start + block / 2.0) / length;
                double delayS = timeS + lateS * slowness.applyAsDouble(hz(start));
                double gain = distanceM / ownM * Math.exp(Curves.at(errors.gains()[sensor], place));
                double rad = Curves.at(errors.phasesRad()[sensor], place) - 2 * Math.PI * hz(start) * delayS;
                addTurning(spectrum, start, gain, rad, -2 * Math.PI * hz(2) * delayS, spectra[sensor]);
            }
        }
    }

    private void addTurning(float[] spectrum, int start, double gain, double rad, double stepRad, float[] sum) {
        double re = gain * Math.cos(rad);
        double im = gain * Math.sin(rad);
        double cos = Math.cos(stepRad);
        double sin = Math.sin(stepRad);
        for (int at = start; at < start + block; at += 2) {
            sum[at] += (float) (spectrum[at] * re - spectrum[at + 1] * im);
            sum[at + 1] += (float) (spectrum[at] * im + spectrum[at + 1] * re);
            double turned = re * cos - im * sin;
            im = re * sin + im * cos;
            re = turned;
        }
    }

    /** Adds the wave of a source that has a place at each sample. */
    public void addMoving(float[] spectrum, IntFunction<Vector3> path) {
        List<Vector3> places = IntStream.range(0, length / MOVING_BLOCK)
                .mapToObj(step -> path.apply(step * MOVING_BLOCK))
                .toList();
        float[] signal = spectrum.clone();
        transform.realInverse(signal, true);
        for (int sensor = 0; sensor < spectra.length; sensor++) {
            float[] heard = new float[length];
            for (int start = 0; start < length; start += MOVING_BLOCK) {
                Vector3 source = places.get(start / MOVING_BLOCK);
                double lateM = source.distance(array.places().get(sensor)) - source.distance(array.centre());
                for (int n = start; n < start + MOVING_BLOCK; n++) {
                    ImpulseResponses.add(heard, n + lateM / speedMPerS * rateHz, signal[n]);
                }
            }
            PlainKernel.addRow(spectrum(heard), 1, spectra[sensor]);
        }
    }

    /** Shares a signal out by the cosine and the sine of an angle that grows with time, and returns the sine's part. */
    public float[] handOver(float[] spectrum, double turnRad) {
        transform.realInverse(spectrum, true);
        float[] part = new float[length];
        for (int n = 0; n < length; n++) {
            int step = (int) (turnRad / (2 * Math.PI) * PHASES * n / length) & (PHASES - 1);
            part[n] = spectrum[n] * SINES[step];
            spectrum[n] *= SINES[step + PHASES / 4];
        }
        spectrum(spectrum);
        return spectrum(part);
    }

    /** The responses are used up. */
    public void addEchoes(float[] spectrum, ImpulseResponses responses) {
        for (int sensor = 0; sensor < spectra.length; sensor++) {
            float[] response = spectrum(responses.taps[sensor]);
            float[] sum = spectra[sensor];
            for (int at = 0; at < length; at += 2) {
                sum[at] += spectrum[at] * response[at] - spectrum[at + 1] * response[at + 1];
                sum[at + 1] += spectrum[at] * response[at + 1] + spectrum[at + 1] * response[at];
            }
        }
    }

    /** The spectrum of white noise with an rms of 1. */
    public float[] noise(SeededRandom random) {
        float[] spectrum = new float[length];
        double deviation = Math.sqrt(length / 2.0);
        for (int at = 2; at < length; at++) {
            spectrum[at] = (float) random.normal(deviation);
        }
        return spectrum;
    }

    /** Each of the many bins comes from a direction of its own. */
    public void addDiffuse(SeededRandom random, float[] spectrum, Arrivals arrivals) {
        double[][] waves = Stream.generate(() -> arrivals.draw(random))
                .limit(DIFFUSE_WAVES)
                .map(from -> array.places().stream()
                        .mapToDouble(place -> place.minus(array.centre()).dot(from) / speedMPerS)
                        .toArray())
                .toArray(double[][]::new);
        for (int at = 2; at < length; at += 2) {
            double[] leadsS = waves[random.integer(0, DIFFUSE_WAVES - 1)];
            double stepsPerS = PHASES * hz(at);
            float re = spectrum[at];
            float im = spectrum[at + 1];
            for (int sensor = 0; sensor < spectra.length; sensor++) {
                int step = (int) (stepsPerS * leadsS[sensor]) & (PHASES - 1);
                spectra[sensor][at] += re * SINES[step + PHASES / 4] - im * SINES[step];
                spectra[sensor][at + 1] += re * SINES[step] + im * SINES[step + PHASES / 4];
            }
        }
    }

    public void addToAll(float[] spectrum) {
        for (float[] sum : spectra) {
            PlainKernel.addRow(spectrum, 1, sum);
        }
    }

    /** Passes all that has been added through the sensors. */
    public void distort(SensorErrors errors) {
        float[] heard = new float[length];
        for (int sensor = 0; sensor < spectra.length; sensor++) {
            System.arraycopy(spectra[sensor], 0, heard, 0, length);
            Arrays.fill(spectra[sensor], 0);
            for (int start = 0; start < length; start += block) {
                double place = (start + block / 2.0) / length;
                double gain = Math.exp(Curves.at(errors.gains()[sensor], place));
                addTurning(heard, start, gain, Curves.at(errors.phasesRad()[sensor], place), 0, spectra[sensor]);
            }
        }
    }

    /** Adds each sensor's own noise, white unless a colour is given. A share of it leaks to the other channel of its codec. */
    public void addSensorNoise(
            SeededRandom random, double rms, double spreadDb, @Nullable DoubleUnaryOperator colour, double crosstalk) {
        for (int sensor = 0; sensor < spectra.length; sensor++) {
            float[] noise = colour == null ? noise(random) : filter(noise(random), colour);
            float gain = (float) (rms * SeededRandom.amplitude(random.normal(spreadDb)));
            PlainKernel.addRow(noise, gain, spectra[sensor]);
            if (crosstalk != 0 && (sensor ^ 1) < spectra.length) {
                PlainKernel.addRow(noise, gain * (float) crosstalk, spectra[sensor ^ 1]);
            }
        }
    }

    public void filterAll(DoubleUnaryOperator gain) {
        float[] gains = new float[length];
        Arrays.fill(gains, 1);
        filter(gains, gain);
        for (float[] spectrum : spectra) {
            for (int at = 0; at < length; at++) {
                spectrum[at] *= gains[at];
            }
        }
    }

    /** The first samples, interleaved. The field is used up. */
    public float[] render(int samples) {
        float[] out = new float[samples * spectra.length];
        for (int sensor = 0; sensor < spectra.length; sensor++) {
            transform.realInverse(spectra[sensor], true);
            for (int n = 0; n < samples; n++) {
                out[n * spectra.length + sensor] = spectra[sensor][n];
            }
        }
        return out;
    }
}

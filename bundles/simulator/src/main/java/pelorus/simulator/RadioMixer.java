package pelorus.simulator;

import java.util.List;
import java.util.SplittableRandom;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.api.space.Vector3;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.kernel.Transforms;

/**
 * Turns transmissions into the samples of a flawed array. The frames of one seed share the array and the paths, and
 * differ in their noise and in how the response wanders. For one thread.
 */
public final class RadioMixer {
    private static final int MOVING_REFLECTORS = 3;
    private static final int WAVES_PER_REFLECTOR = 2;
    private static final int CLUTTER_SIGNALS = 4;

    /** A source that moves does so in this many steps to a frame. */
    private static final int DRIFT_STEPS = 16;

    private final Flaws channels;
    private final RadioFlaws flaws;
    private final RadioArray array;
    private final long seed;
    private final int bins;
    private final FloatFFT_1D transform;

    public RadioMixer(List<Vector3> pointsWavelengths, Flaws channels, RadioFlaws flaws, int bins, long seed) {
        this.channels = channels;
        this.flaws = flaws;
        this.bins = bins;
        this.seed = seed;
        array = new RadioArray(pointsWavelengths, channels, flaws.antennas(), Seeds.FLAWS.of(seed, 1));
        transform = Transforms.ofLength(bins);
    }

    /** Interleaved I/Q. The noise's power is that of one sample. */
    public float[] mix(List<Transmission> sources, double noisePower, long frame) {
        SplittableRandom random = Seeds.NOISE.of(seed, frame);
        SplittableRandom fixed = Seeds.FLAWS.of(seed, 2);
        RadioFlaws.Interference interference = flaws.interference();
        float[] samples = noise(noisePower, random);
        for (int signal = 0; signal < CLUTTER_SIGNALS && interference.clutterPower() > 0; signal++) {
            float[] waveform = new float[2 * bins];
            RadioArray.gaussians(bins, 1, noisePower, random).copyColumnsTo(waveform);
            double power = interference.clutterPower() / CLUTTER_SIGNALS;
            add(waveform, array.scatter(array.sensors(), power, fixed), 0, bins, samples);
        }
        double strongest = 0;
        for (int source = 0; source < sources.size(); source++) {
            addSource(sources.get(source), Seeds.ECHOES.of(seed, source), random, samples);
            strongest = Math.max(strongest, sources.get(source).power());
        }
        if (interference.spurPower() > 0) {
            float[] tone = new float[2 * bins];
            tone[2 * fixed.nextInt(1, bins)] = 1;
            double power = interference.spurPower() * (sources.isEmpty() ? noisePower : strongest);
            add(delayed(tone, 0), RadioArray.gaussians(array.sensors(), 1, power, fixed), 0, bins, samples);
        }
        if (interference.imagePower() > 0) {
            addImage(Math.sqrt(interference.imagePower()), fixed, samples);
        }
        return samples;
    }

    /** A source's mean signature: its direct wave, and the reflections that are coherent with it. */
    public ComplexMatrix signature(int source, Vector3 direction) {
        ComplexMatrix signature = prompt(direction, Seeds.ECHOES.of(seed, source));
        signature.addToColumn(0, 1, 0, array.response(direction, 1, 0), 0);
        return signature;
    }

    private ComplexMatrix prompt(Vector3 direction, SplittableRandom fixed) {
        RadioFlaws.Paths paths = flaws.paths();
        if (paths.wallDeg() == 0 || paths.prompt() == 0) {
            return array.scatter(paths.prompt(), paths.promptPower(), fixed);
        }
        Vector3 wall = Vector3.towards(direction.azimuthDeg() + paths.wallDeg(), direction.elevationDeg());
        return array.response(wall, Math.sqrt(paths.promptPower()), fixed.nextDouble(2 * Math.PI));
    }

    private void addSource(Transmission source, SplittableRandom fixed, SplittableRandom random, float[] samples) {
        RadioFlaws.Wander wander = flaws.wander();
        ComplexMatrix prompt = prompt(source.direction(), fixed);
        ComplexMatrix reflectors = RadioArray.zeros(array.sensors(), MOVING_REFLECTORS);
        for (int reflector = 0; reflector < MOVING_REFLECTORS; reflector++) {
            reflectors.setColumn(reflector, array.scatter(WAVES_PER_REFLECTOR, fixed.nextExponential(), fixed), 0);
        }
        double[] unsteadiness = fixed.doubles(array.sensors(), 0.3, 1.5).toArray();
        int packet =
                Math.min(wander.packetSamples(), source.drift().length() == 0 ? bins : Math.max(1, bins / DRIFT_STEPS));
        double[] gate = gate((bins + packet - 1) / packet, random);
        float[] waveform = gated(delayed(source.spectrum(), 0), gate, packet);
        for (int start = 0; start < bins; start += packet) {
            Vector3 direction = source.direction().plus(source.drift(), (start + packet / 2.0) / bins - 0.5);
            ComplexMatrix signature = array.response(direction, 1, 0);
            if (wander.jitterCosine() > 0) {
                array.addRamp(signature, random.nextGaussian(0, wander.jitterCosine()));
            }
            signature.addToColumn(0, 1, 0, prompt, 0);
            ComplexMatrix fading =
                    RadioArray.gaussians(1, MOVING_REFLECTORS, wander.scatterPower() / MOVING_REFLECTORS, random);
            signature.addOuterProduct(1, reflectors, fading);
            for (int sensor = 0; sensor < array.sensors() && wander.channelPower() > 0; sensor++) {
                double size = unsteadiness[sensor] * Math.sqrt(wander.channelPower() / 2);
                RadioArray.turn(signature, sensor, 1 + size * random.nextGaussian(), size * random.nextGaussian());
            }
            add(waveform, signature, start, Math.min(bins, start + packet), samples);
        }
        addLateCopies(source, gate, packet, fixed, samples);
    }

    private void addLateCopies(
            Transmission source, double[] gate, int packet, SplittableRandom fixed, float[] samples) {
        RadioFlaws.Paths paths = flaws.paths();
        for (int path = 0; path < paths.delayed() && paths.delayedPower() > 0; path++) {
            float[] late = delayed(source.spectrum(), paths.longestDelaySamples() * fixed.nextDouble(0.2, 1));
            ComplexMatrix signature = array.scatter(1, paths.delayedPower() / paths.delayed(), fixed);
            add(gated(late, gate, packet), signature, 0, bins, samples);
        }
        if (paths.cablePower() > 0) {
            float[] late = delayed(source.spectrum(), paths.longestDelaySamples());
            ComplexMatrix signature = RadioArray.gaussians(array.sensors(), 1, paths.cablePower(), fixed);
            add(gated(late, gate, packet), signature, 0, bins, samples);
        }
    }

    /** An amplitude for each packet, such that the mean power stays as it was. */
    private double[] gate(int packets, SplittableRandom random) {
        double[] gate = new double[packets];
        int sent = (int) Math.ceil(flaws.wander().duty() * packets);
        for (int packet = 0, left = sent; packet < packets; packet++) {
            if (random.nextInt(packets - packet) < left) {
                gate[packet] = Math.sqrt((double) packets / sent);
                left--;
            }
        }
        return gate;
    }

    private static float[] gated(float[] waveform, double[] gate, int packetSamples) {
        for (int at = 0; at < waveform.length; at++) {
            waveform[at] *= (float) gate[at / (2 * packetSamples)];
        }
        return waveform;
    }

    /** The waveform of a spectrum. */
    private float[] delayed(float[] spectrum, double delaySamples) {
        ComplexMatrix turned = RadioArray.zeros(bins, 1);
        turned.setColumns(spectrum, bins, 1);
        for (int bin = 0; bin < bins && delaySamples > 0; bin++) {
            RadioArray.turn(turned, bin, 1, -2 * Math.PI * delaySamples * (2 * bin < bins ? bin : bin - bins) / bins);
        }
        float[] waveform = new float[2 * bins];
        turned.copyColumnsTo(waveform);
        transform.complexInverse(waveform, false);
        return waveform;
    }

    /** White noise stays white under the inverse FFT, so it is drawn in time. */
    private float[] noise(double power, SplittableRandom random) {
        int width = 2 * array.sensors();
        double kept = flaws.interference().noiseCorrelation();
        double[] values = new double[width];
        double[] deviations = new double[width];
        double[] offsets = new double[width];
        for (int part = 0; part < width; part++) {
            Flaws.Channel channel = channels.channels().get(part / 2);
            deviations[part] = channel.noiseGain() * Math.sqrt(power / 2);
            offsets[part] =
                    channel.dcOffset() * Math.sqrt(power) * Math.cos(channel.dcPhaseRad() - part % 2 * Math.PI / 2);
        }
        float[] samples = new float[width * bins];
        for (int at = 0; at < samples.length; at += width) {
            double fresh = at == 0 ? 1 : Math.sqrt(1 - kept * kept);
            for (int part = 0; part < width; part++) {
                values[part] = kept * values[part] + fresh * random.nextGaussian();
                samples[at + part] = (float) (offsets[part] + deviations[part] * values[part]);
            }
        }
        return samples;
    }

    /** Receivers of one make are out of balance much alike. */
    private void addImage(double amplitude, SplittableRandom fixed, float[] samples) {
        ComplexMatrix factors =
                RadioArray.gaussians(array.sensors(), 1, Math.pow(10, fixed.nextDouble(-4, -0.5)), fixed);
        for (int at = 0; at < samples.length; at += 2) {
            double factorRe = amplitude * (1 + factors.re(at / 2 % array.sensors(), 0));
            double factorIm = amplitude * factors.im(at / 2 % array.sensors(), 0);
            double re = samples[at];
            samples[at] += (float) (factorRe * re + factorIm * samples[at + 1]);
            samples[at + 1] += (float) (factorIm * re - factorRe * samples[at + 1]);
        }
    }

    private static void add(float[] waveform, ComplexMatrix signature, int from, int to, float[] samples) {
        float[] factors = new float[2 * signature.rows()];
        signature.copyColumnsTo(factors);
        for (int n = from; n < to; n++) {
            for (int i = 0, at = n * factors.length; i < factors.length; i += 2, at += 2) {
                samples[at] += waveform[2 * n] * factors[i] - waveform[2 * n + 1] * factors[i + 1];
                samples[at + 1] += waveform[2 * n] * factors[i + 1] + waveform[2 * n + 1] * factors[i];
            }
        }
    }
}

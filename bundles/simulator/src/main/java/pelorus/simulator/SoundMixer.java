package pelorus.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.space.Vector3;
import pelorus.simulator.field.FractionalDelay;

/**
 * Sums a {@link SoundScene}'s direct waves, its {@link Echoes} and its noise into steps of interleaved samples. The echoes are
 * convolved by overlap-save, for many steps at once, so a scene of any length takes the same memory.
 */
final class SoundMixer implements LongFunction<float[]> {
    /** A source stands still for so many samples. */
    private static final int STEP = 128;

    private static final long MOST_ECHO_VALUES = 1 << 25;

    private final List<Flaws.Channel> channels;
    private final double rateHz;
    private final double noiseRms;
    private final Vector3[] travelSamples;
    private final double[] leadSamples;
    private final List<Wavefront> waves;
    private final @Nullable Echoes echoes;
    private final SplittableRandom random;
    private final float[] heard = new float[STEP];
    private final float[] mixed;

    /** Of a wave's history: its length, the samples before the present block, and the steps of that block. */
    private final int length;

    private final int past;
    private final int steps;
    private float[] echoed = {};

    SoundMixer(SoundScene scene, long seed, IntPredicate audible, double noiseRms) {
        this.noiseRms = noiseRms;
        rateHz = scene.format().rateHz();
        List<Vector3> pointsM = scene.format().pointsM();
        channels = scene.flaws(seed).channels();
        travelSamples = pointsM.stream()
                .map(point -> point.minus(pointsM.get(0)).times(rateHz / scene.speedMPerS()))
                .toArray(Vector3[]::new);
        leadSamples =
                channels.stream().mapToDouble(c -> scene.leadS(c) * rateHz).toArray();
        double reach = largest(Arrays.stream(travelSamples).mapToDouble(Vector3::length))
                + largest(Arrays.stream(leadSamples));
        int margin = (int) reach + FractionalDelay.TAPS;
        past = margin + (int) (Echoes.lengthS(scene) * rateHz);
        boolean dry = past == margin && scene.surroundings().equals(Surroundings.NONE);
        length = dry ? past + STEP + margin : 2 * Integer.highestOneBit((past + margin) * 3 / 2 + 8 * STEP);
        if (!dry && (long) length * channels.size() > MOST_ECHO_VALUES) {
            throw new BadInputException("The echoes are simulated in memory, and these are too much for that."
                    + " Give a shorter --reverb, fewer --sensors or a lower --rate.");
        }
        steps = (length - past - margin) / STEP;
        waves = IntStream.range(0, scene.emitters().size())
                .filter(audible)
                .mapToObj(k -> new Wavefront(scene, k, seed, length, -past - (long) steps * STEP))
                .toList();
        echoes = dry ? null : new Echoes(scene, seed, leadSamples);
        random = Seeds.NOISE.of(seed, 0);
        mixed = new float[STEP * channels.size()];
    }

    @Override
    public float[] apply(long step) {
        if (step % steps == 0) {
            waves.forEach(wave -> wave.advance(steps * STEP));
            echoed = echoes == null ? echoed : echoes.of(waves, length, step / steps);
        }
        int first = past + (int) (step % steps) * STEP;
        int width = channels.size();
        for (int d = 0; d < width; d++) {
            for (int n = 0; n < STEP; n++) {
                heard[n] = echoes == null ? 0 : echoed[(first + n) * width + d];
            }
            addDirect(d, first, (step + 0.5) * STEP / rateHz);
            Flaws.Channel channel = channels.get(d);
            double deviation = noiseRms * channel.noiseGain();
            double offset = Math.copySign(noiseRms * channel.dcOffset(), Math.cos(channel.dcPhaseRad()));
            for (int n = 0; n < STEP; n++) {
                mixed[n * width + d] = (float) (channel.gain() * heard[n] + offset + deviation * random.nextGaussian());
            }
        }
        return mixed;
    }

    private void addDirect(int sensor, int first, double timeS) {
        for (Wavefront wave : waves) {
            if (!wave.isSilent()) {
                double travel = travelSamples[sensor].dot(wave.emitter.directionAt(timeS));
                FractionalDelay.add(wave.history, first + leadSamples[sensor] + travel, heard);
            }
        }
    }

    private static double largest(DoubleStream values) {
        return values.map(Math::abs).max().orElse(0);
    }
}

package pelorus.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import pelorus.api.space.Vector3;

/** Sums a {@link SoundScene}'s waves and noise into blocks of interleaved samples. */
final class SoundMixer implements LongFunction<float[]> {
    private final List<Flaws.Channel> channels;
    private final Vector3[] travelSamples;
    private final double[] leadSamples;
    private final Wavefront[] waves;
    private final double noiseRms;
    private final SplittableRandom random;
    private final float[] heard = new float[Wavefront.BLOCK_SAMPLES];
    private final float[] block;

    SoundMixer(SoundScene scene, long seed, IntPredicate audible, double noiseRms) {
        this.noiseRms = noiseRms;
        double rateHz = scene.format().rateHz();
        List<Vector3> pointsM = scene.format().pointsM();
        channels = scene.flaws(seed).channels();
        travelSamples = pointsM.stream()
                .map(point -> point.minus(pointsM.get(0)).times(rateHz / scene.speedMPerS()))
                .toArray(Vector3[]::new);
        leadSamples =
                channels.stream().mapToDouble(c -> scene.leadS(c) * rateHz).toArray();
        double reachSamples = largest(Arrays.stream(travelSamples)
                        .mapToDouble(Vector3::length)
                        .toArray())
                + largest(leadSamples);
        List<Emitter> emitters = scene.emitters();
        waves = IntStream.range(0, emitters.size())
                .filter(audible)
                .mapToObj(k -> new Wavefront(emitters.get(k), k, seed, rateHz, scene.errors(), reachSamples))
                .toArray(Wavefront[]::new);
        random = Seeds.NOISE.of(seed, 0);
        block = new float[heard.length * channels.size()];
    }

    @Override
    public float[] apply(long index) {
        for (Wavefront wave : waves) {
            wave.advance(index);
        }
        int width = channels.size();
        for (int d = 0; d < width; d++) {
            Arrays.fill(heard, 0);
            for (Wavefront wave : waves) {
                wave.addTo(heard, travelSamples[d], leadSamples[d]);
            }
            Flaws.Channel channel = channels.get(d);
            double deviation = noiseRms * channel.noiseGain();
            double offset = Math.copySign(noiseRms * channel.dcOffset(), Math.cos(channel.dcPhaseRad()));
            for (int n = 0; n < heard.length; n++) {
                block[n * width + d] = (float) (channel.gain() * heard[n] + offset + deviation * random.nextGaussian());
            }
        }
        return block;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}

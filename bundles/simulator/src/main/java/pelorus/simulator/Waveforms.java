package pelorus.simulator;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/** Each {@link Sound} as an endless run of samples with a mean square of 1. */
final class Waveforms {
    /** The two sections of a fourth-order Butterworth filter. */
    private static final double[] BUTTERWORTH_Q = {0.5412, 1.3066};

    private Waveforms() {}

    static DoubleSupplier of(Sound sound, double rateHz, SplittableRandom random) {
        if (sound instanceof Sound.Tone tone) {
            double stepRad = 2 * Math.PI * tone.hz() / rateHz;
            double[] phaseRad = {random.nextDouble(2 * Math.PI)};
            return () -> {
                phaseRad[0] = (phaseRad[0] + stepRad) % (2 * Math.PI);
                return Math.sqrt(2) * Math.cos(phaseRad[0]);
            };
        }
        if (sound instanceof Sound.Speech speech) {
            return new Syllables(speech.pitchHz(), rateHz, random);
        }
        Sound.Noise noise = (Sound.Noise) sound;
        double gain = 1 / Math.sqrt(impulseEnergy(bandPass(noise, rateHz)));
        DoubleUnaryOperator filter = bandPass(noise, rateHz);
        return () -> gain * filter.applyAsDouble(random.nextGaussian());
    }

    private static DoubleUnaryOperator bandPass(Sound.Noise noise, double rateHz) {
        DoubleUnaryOperator filter = DoubleUnaryOperator.identity();
        for (double q : BUTTERWORTH_Q) {
            if (noise.lowHz() > 0) {
                filter = filter.andThen(Biquad.highPass(Math.min(0.49, noise.lowHz() / rateHz), q)::next);
            }
            if (noise.highHz() < rateHz / 2) {
                filter = filter.andThen(Biquad.lowPass(noise.highHz() / rateHz, q)::next);
            }
        }
        return filter;
    }

    private static double impulseEnergy(DoubleUnaryOperator filter) {
        double energy = 0;
        for (int n = 0; n < 8192; n++) {
            double response = filter.applyAsDouble(n == 0 ? 1 : 0);
            energy += response * response;
        }
        return energy;
    }
}

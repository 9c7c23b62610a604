package pelorus.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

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
        Biquad[] filter = bandPass(noise, rateHz);
        return () -> gain * through(filter, random.nextGaussian());
    }

    private static Biquad[] bandPass(Sound.Noise noise, double rateHz) {
        List<Biquad> sections = new ArrayList<>();
        for (double q : BUTTERWORTH_Q) {
            if (noise.lowHz() > 0) {
                sections.add(Biquad.highPass(Math.min(0.49, noise.lowHz() / rateHz), q));
            }
            if (noise.highHz() < rateHz / 2) {
                sections.add(Biquad.lowPass(noise.highHz() / rateHz, q));
            }
        }
        return sections.toArray(Biquad[]::new);
    }

    private static double impulseEnergy(Biquad[] filter) {
        double energy = 0;
        for (int n = 0; n < 8192; n++) {
            double response = through(filter, n == 0 ? 1 : 0);
            energy += response * response;
        }
        return energy;
    }

    private static double through(Biquad[] filter, double input) {
        double value = input;
        for (Biquad section : filter) {
            value = section.next(value);
        }
        return value;
    }
}

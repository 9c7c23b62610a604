package pelorus.simulator;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** A signal that is sparse in time and frequency as speech is. Each syllable has a mean square of 1. */
final class Syllables implements DoubleSupplier {
    private static final double[][] FORMANT_RANGES_HZ = {{350, 850}, {950, 2200}, {2300, 3200}, {3400, 4800}};
    private static final double SHORTEST_S = 0.12;
    private static final double LONGEST_S = 0.3;
    private static final double HISSED_SHARE = 0.2;

    private final double pitchHz;
    private final double rateHz;
    private final SplittableRandom random;
    private final float[] syllable;
    private int length;
    private int lengthWithPause;
    private int at;

    Syllables(double pitchHz, double rateHz, SplittableRandom random) {
        this.pitchHz = pitchHz;
        this.rateHz = rateHz;
        this.random = random;
        syllable = new float[(int) (LONGEST_S * rateHz) + 2];
    }

    @Override
    public double getAsDouble() {
        if (at == lengthWithPause) {
            length = (int) (random.nextDouble(SHORTEST_S, LONGEST_S) * rateHz) + 2;
            lengthWithPause = length + (int) (random.nextDouble(0.02, 0.1) * rateHz);
            at = 0;
            speak();
        }
        at++;
        return at <= length ? syllable[at - 1] : 0;
    }

    private void speak() {
        boolean hissed = random.nextDouble() < HISSED_SHARE;
        Biquad[] formants = new Biquad[FORMANT_RANGES_HZ.length];
        for (int f = 0; f < formants.length; f++) {
            double hz = random.nextDouble(FORMANT_RANGES_HZ[f][0], FORMANT_RANGES_HZ[f][1]);
            formants[f] = Biquad.bandPass(Math.min(0.45, hz / rateHz), hissed ? 2 : 7);
        }
        double pitch = pitchHz / rateHz * random.nextDouble(0.85, 1.2);
        double glide = pitch * random.nextDouble(-0.15, 0.15) / length;
        double cycle = 0;
        double energy = 0;
        for (int n = 0; n < length; n++) {
            cycle += pitch + glide * n;
            double pulse = hissed ? 0 : Math.floor(cycle);
            cycle -= Math.floor(cycle);
            double excitation = pulse + 0.02 * random.nextGaussian();
            double sum = 0;
            for (int f = 0; f < formants.length; f++) {
                sum += formants[f].next(excitation) * (hissed ? f : 1.0 / (1 + f));
            }
            double progress = (n + 0.5) / length;
            syllable[n] = (float) (sum * Math.min(1, 6 * Math.min(progress, 1 - progress)));
            energy += syllable[n] * syllable[n];
        }
        float gain = (float) Math.sqrt(length / energy);
        for (int n = 0; n < length; n++) {
            syllable[n] *= gain;
        }
    }
}

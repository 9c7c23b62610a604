package pelorus.lab.scene;

import pelorus.simulator.random.SeededRandom;

/** Speech-like sound from a source and filter model. Each talker has a pitch, a pace and a crispness of its own. */
final class Talker {
    private static final double[][] FORMANT_RANGES_HZ = {
        {280, 850}, {850, 2300}, {2200, 3100}, {3200, 4200}, {4300, 6000}
    };
    private static final double[] FORMANT_LEVELS_DB = {0, -7, -15, -20, -28};
    private static final int BLOCK = 32;

    private final SeededRandom random;
    private final double rateHz;
    private final double pitchHz;
    private final double syllableS;
    private final double attackS;
    private final double pauseChance;

    /** A band-pass filter with a gain of 1 at its peak. */
    private final class Resonator {
        private double feedback1;
        private double feedback2;
        private double gain;
        private double last;
        private double beforeLast;

        void tune(double hz, double widthHz) {
            double radius = Math.exp(-Math.PI * widthHz / rateHz);
            double rad = 2 * Math.PI * Math.min(hz / rateHz, 0.45);
            feedback1 = 2 * radius * Math.cos(rad);
            feedback2 = -radius * radius;
            gain = (1 - radius * radius) * Math.sin(rad);
        }

        double filter(double input) {
            double output = gain * input + feedback1 * last + feedback2 * beforeLast;
            beforeLast = last;
            last = output;
            return output;
        }
    }

    Talker(SeededRandom random, double rateHz) {
        this.random = random;
        this.rateHz = rateHz;
        pitchHz = random.logUniform(85, 260);
        syllableS = random.uniform(0.13, 0.28);
        attackS = random.logUniform(0.012, 0.06);
        pauseChance = random.uniform(0.03, 0.25);
    }

    void speak(float[] out) {
        int at = random.chance(0.5) ? 0 : samples(random.uniform(0, 0.3));
        while (at < out.length) {
            double level = SeededRandom.amplitude(random.normal(4));
            if (random.chance(0.35)) {
                at += hiss(out, at, samples(random.uniform(0.04, 0.13)), level * random.logUniform(0.02, 0.25));
            } else if (random.chance(0.4)) {
                at += samples(random.uniform(0.02, 0.07));
                SourceSignal.burst(random, out, at, level * random.logUniform(0.01, 0.1), samples(0.006));
                at += samples(random.uniform(0.01, 0.04));
            }
            at += vowel(out, at, samples(syllableS * random.logUniform(0.5, 1.6)), level);
            at += random.chance(pauseChance) ? samples(random.logUniform(0.1, 0.8)) : 0;
        }
    }

    private int samples(double seconds) {
        return (int) (seconds * rateHz) + 1;
    }

    private int hiss(float[] out, int start, int length, double level) {
        Resonator resonator = new Resonator();
        resonator.tune(random.uniform(2500, 6500), random.uniform(800, 3000));
        for (int n = 0; n < length && start + n < out.length; n++) {
            out[start + n] += (float) (resonator.filter(random.normal(level)) * Math.sin(Math.PI * n / length));
        }
        return length;
    }

    private int vowel(float[] out, int start, int length, double level) {
        int end = Math.min(length, out.length - start);
        double[] buzz = buzz(Math.max(0, end), length, level);
        for (int formant = 0; formant < FORMANT_LEVELS_DB.length; formant++) {
            double[] range = FORMANT_RANGES_HZ[formant];
            double fromHz = random.uniform(range[0], range[1]);
            double glideHz = 0.6 * (random.uniform(range[0], range[1]) - fromHz);
            double gain =
                    SeededRandom.amplitude(FORMANT_LEVELS_DB[formant] + random.normal(4)) * (formant % 2 == 0 ? 1 : -1);
            Resonator resonator = new Resonator();
            for (int n = 0; n < end; n++) {
                if (n % BLOCK == 0) {
                    resonator.tune(fromHz + glideHz * n / length, 90 + 60 * formant);
                }
                out[start + n] += (float) (gain * resonator.filter(buzz[n]));
            }
        }
        return length;
    }

    private double[] buzz(int count, int length, double level) {
        double[] buzz = new double[count];
        double hz = pitchHz * Math.exp(random.normal(0.1));
        double glide = random.normal(0.12);
        double attack = samples(attackS * random.logUniform(0.5, 2));
        double release = length * random.uniform(0.2, 0.6);
        double breath = random.logUniform(0.005, 0.04);
        double next = 0;
        for (int n = 0; n < count; n++) {
            double envelope = Math.min(1, Math.min(n / attack, (length - n) / release));
            double pulse = random.normal(breath);
            if (n >= next) {
                pulse += 1;
                next += rateHz / (hz * (1 + glide * n / length + random.normal(0.008)));
            }
            buzz[n] = 15 * level * pulse * envelope * Math.sqrt(envelope);
        }
        return buzz;
    }
}

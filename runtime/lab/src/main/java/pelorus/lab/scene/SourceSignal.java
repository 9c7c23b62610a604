package pelorus.lab.scene;

import java.util.List;
import pelorus.simulator.field.Curves;
import pelorus.simulator.random.SeededRandom;

/** What a source sends out, before any colouring. */
enum SourceSignal {
    /** Syllables of a buzz through moving formants, with hisses, bursts and pauses. */
    TALKER {
        @Override
        void write(SeededRandom random, double rateHz, float[] out) {
            new Talker(random, rateHz).speak(out);
        }
    },
    NOISE {
        @Override
        void write(SeededRandom random, double rateHz, float[] out) {
            double depth = random.chance(0.7) ? 0 : random.uniform(0, 0.7);
            double stepRad = random.uniform(1, 25) / rateHz;
            for (int n = 0; n < out.length; n++) {
                out[n] = (float) random.normal(depth == 0 ? 1 : 1 + depth * Math.sin(stepRad * n));
            }
        }
    },
    /** A comb of lines whose pitch wavers, over noise. A drone has one for each rotor. */
    ENGINE {
        @Override
        void write(SeededRandom random, double rateHz, float[] out) {
            double usualPitch = random.logUniform(50, 400) / rateHz;
            double hiss = random.logUniform(0.02, 0.8);
            for (int rotor = random.oneOf(1, 1, 2, 4); rotor > 0; rotor--) {
                double pitch = usualPitch * random.logUniform(0.8, 1.25);
                double[] cycle = cycle(random, (int) Math.min(30, 0.45 / pitch), 0.7);
                double waver = random.uniform(0, 0.03);
                double waverRad = random.uniform(1, 9) / rateHz;
                double turns = 0;
                for (int n = 0; n < out.length; n++) {
                    turns += pitch * (1 + waver * Math.sin(waverRad * n));
                    out[n] += (float) (Curves.at(cycle, turns % 1) + random.normal(hiss));
                }
            }
        }
    },
    /** Notes that are struck or held, often several at once. */
    MUSIC {
        @Override
        void write(SeededRandom random, double rateHz, float[] out) {
            double attack = random.logUniform(0.002, 0.08) * rateHz;
            double decay = Math.exp(-1 / (random.logUniform(0.08, 0.6) * rateHz));
            double drums = random.chance(0.5) ? 0 : random.logUniform(0.1, 1);
            for (int note = (int) (random.uniform(3, 9) * out.length / rateHz) + 2; note > 0; note--) {
                double pitch = random.logUniform(100, 1000) / rateHz;
                double[] cycle = cycle(random, (int) Math.min(16, 0.45 / pitch), random.uniform(0.6, 1.6));
                int start = random.integer(0, out.length - 1);
                double level = random.uniform(0.3, 1);
                int length = (int) Math.min(out.length, random.uniform(0.2, 0.9) * rateHz);
                for (int age = 0; age < length; age++) {
                    level *= decay;
                    double envelope = level * Math.min(1, Math.min(age, length - age) / attack);
                    out[(start + age) % out.length] += (float) (envelope * Curves.at(cycle, pitch * age % 1));
                }
                burst(random, out, start, drums, 0.02 * rateHz);
            }
        }
    },
    /** Clicks, claps and knocks. */
    CLICKS {
        @Override
        void write(SeededRandom random, double rateHz, float[] out) {
            double lengthS = random.logUniform(0.0005, 0.05);
            for (int click = (int) (random.logUniform(0.3, 8) * out.length / rateHz) + 1; click > 0; click--) {
                burst(random, out, random.integer(0, out.length - 1), random.uniform(0.4, 1), lengthS * rateHz);
            }
        }
    },
    /** Birdsong: short whistles that sweep, in phrases. */
    CHIRPS {
        @Override
        void write(SeededRandom random, double rateHz, float[] out) {
            double pitch = random.logUniform(0.1, 0.4);
            double depth = random.logUniform(0.04, 0.3);
            double syllable = random.logUniform(0.03, 0.2) * rateHz;
            double turns = 0;
            for (int start = random.integer(0, (int) syllable); start < out.length; ) {
                int length = (int) (syllable * random.logUniform(0.6, 1.6));
                double from = pitch * (1 + random.uniform(-depth, depth));
                double to = pitch * (1 + random.uniform(-depth, depth));
                for (int n = 0; n < length && start + n < out.length; n++) {
                    turns += Math.min(0.49, from + (to - from) * n / length);
                    out[start + n] = (float) (Math.sin(Math.PI * n / length) * Math.sin(2 * Math.PI * turns));
                }
                start += length + (int) (syllable * random.logUniform(0.2, random.chance(0.8) ? 1 : 8));
            }
        }
    };

    /** In the order in which scenes give their chances. */
    static final List<SourceSignal> ALL = List.of(values());

    private static final int CYCLE_POINTS = 512;

    abstract void write(SeededRandom random, double rateHz, float[] out);

    /** Writes a tone of whole cycles from well within a band, and returns its frequency. */
    static double tone(SeededRandom random, double lowHz, double highHz, double rateHz, float[] out) {
        double cycles = Math.rint(random.logUniform(lowHz + 50, highHz - 50) * out.length / rateHz);
        double startRad = random.uniform(0, 2 * Math.PI);
        for (int n = 0; n < out.length; n++) {
            out[n] = (float) Math.sin(2 * Math.PI * cycles * n / out.length + startRad);
        }
        return cycles * rateHz / out.length;
    }

    /** One period of harmonics that fall off with a power of their number. */
    static double[] cycle(SeededRandom random, int harmonics, double fall) {
        double[] cycle = new double[CYCLE_POINTS + 1];
        for (int harmonic = 1; harmonic <= Math.max(1, harmonics); harmonic++) {
            double scale = Math.pow(harmonic, -fall);
            double re = random.normal(scale);
            double im = random.normal(scale);
            double cos = Math.cos(2 * Math.PI * harmonic / CYCLE_POINTS);
            double sin = Math.sin(2 * Math.PI * harmonic / CYCLE_POINTS);
            for (int point = 0; point <= CYCLE_POINTS; point++) {
                cycle[point] += re;
                double turned = re * cos - im * sin;
                im = re * sin + im * cos;
                re = turned;
            }
        }
        return cycle;
    }

    /** Adds noise that dies away, wrapping round the end. */
    static void burst(SeededRandom random, float[] out, int start, double level, double decaySamples) {
        for (int age = 0; level > 0 && age < 6 * decaySamples; age++) {
            out[(start + age) % out.length] += (float) random.normal(level * Math.exp(-age / decaySamples));
        }
    }
}

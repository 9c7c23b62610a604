package pelorus.simulator.field;

import java.util.function.DoubleUnaryOperator;
import pelorus.simulator.random.SeededRandom;

/** Random smooth functions of frequency. */
public final class Curves {
    private Curves() {}

    /** Joins evenly spaced knots over 0 to 1 by straight lines. */
    public static double at(double[] knots, double place) {
        double scaled = Math.max(0, Math.min(1, place)) * (knots.length - 1);
        int below = Math.min((int) scaled, knots.length - 2);
        return knots[below] + (scaled - below) * (knots[below + 1] - knots[below]);
    }

    /** A gain with about one knot an octave, and a slope that starts at a fortieth of the rate. */
    public static DoubleUnaryOperator colour(SeededRandom random, double rateHz, double rippleDb, double dbPerOctave) {
        double[] knots = random.normals(8, rippleDb);
        return hz -> {
            double octaves = Math.log(hz / rateHz * 256 + 1) / Math.log(2);
            return SeededRandom.amplitude(at(knots, octaves / 7) + dbPerOctave * Math.max(0, octaves - 2.7));
        };
    }

    /** A steep filter. */
    public static DoubleUnaryOperator band(double lowHz, double highHz) {
        return band(lowHz, 16, highHz, 40);
    }

    /** Each edge falls by 6 dB an octave for each of its order. */
    public static DoubleUnaryOperator band(double lowHz, double lowOrder, double highHz, double highOrder) {
        return hz -> 1 / ((1 + Math.pow(lowHz / (hz + 1e-9), lowOrder)) * (1 + Math.pow(hz / highHz, highOrder)));
    }
}

package pelorus.frontend.health;

/** Watches one row of samples for a pile-up at its highest or lowest value, which is what clipping leaves. */
final class Extremes {
    private static final float NEAR_FULL_SCALE = 0.98f;
    private static final float FINE_STEP = 1f / 16;
    private static final int MIN_PILE = 4;

    private final Side top = new Side();
    private final Side bottom = new Side();
    private long seen;

    /** The highest value, how often it came, and the next one below. */
    private static final class Side {
        float peak;
        float next;
        long pile;

        void clear() {
            peak = Float.NEGATIVE_INFINITY;
            next = Float.NEGATIVE_INFINITY;
            pile = 0;
        }

        void offer(float value) {
            if (value > peak) {
                next = peak;
                peak = value;
                pile = 1;
            } else if (value == peak) {
                pile++;
            } else {
                next = value;
            }
        }

        long pileAtFullScale() {
            return peak >= NEAR_FULL_SCALE && peak <= 1 ? pile : 0;
        }

        /** A weak signal piles up on its few quantisation steps, which is not clipping. */
        long pileOfFineSteps() {
            return peak - next < FINE_STEP * Math.abs(peak) ? pile : 0;
        }
    }

    void clear() {
        top.clear();
        bottom.clear();
        seen = 0;
    }

    void observe(float[] row, int count, int stride) {
        float high = top.next;
        float low = -bottom.next;
        for (int n = 0; n < count; n += stride) {
            float value = row[n];
            if (value > high) {
                top.offer(value);
                high = top.next;
            }
            if (value < low) {
                bottom.offer(-value);
                low = -bottom.next;
            }
        }
        seen += (count + stride - 1) / stride;
    }

    float peak() {
        return Math.max(0, Math.max(top.peak, bottom.peak));
    }

    boolean isFlat() {
        return top.peak == -bottom.peak;
    }

    /** The share of the samples that sit at full scale. */
    double shareAtFullScale() {
        return share(top.pileAtFullScale() + bottom.pileAtFullScale());
    }

    /** The share of the samples that sit at the row's own limits, wherever those are. */
    double shareAtLimits() {
        return share(top.pileOfFineSteps() + bottom.pileOfFineSteps());
    }

    private double share(long pile) {
        return pile < MIN_PILE ? 0 : (double) pile / seen;
    }
}

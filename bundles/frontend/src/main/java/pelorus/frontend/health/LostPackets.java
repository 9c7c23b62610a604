package pelorus.frontend.health;

import java.util.Optional;

/**
 * Finds the zeros that a driver puts into all channels in place of a lost packet. On microphones with a DC offset such a
 * gap is a loud click that all hear at once, as if from broadside, so it is filled with the offsets.
 */
public final class LostPackets {
    /** A USB packet holds 1 ms, which is at least so many samples. */
    private static final int SHORTEST = 8;
    /** A longer gap is a pause, as a noise gate or an editor leaves it. */
    private static final int LONGEST = 1024;

    private static final Optional<String> WARNING = Optional.of("all channels are zero at once in short runs, as when"
            + " packets are lost; check the USB cable and hub, and the gateway's load");

    private int run;
    private boolean afterSignal;
    private long samples;
    private long zeros;
    private long gaps;
    private long chanceRuns;

    public void clear() {
        run = 0;
        afterSignal = false;
        samples = 0;
        zeros = 0;
        gaps = 0;
        chanceRuns = 0;
    }

    /** Takes the start of each row, which the meter has seen. */
    public void mend(float[][] rows, int count, ChannelMeter meter) {
        samples += count;
        for (int n = 0; n < count; n++) {
            zeros += isZero(rows, n) ? 1 : 0;
        }
        // The meter's means include the zeros.
        double scale = (double) samples / Math.max(1, samples - zeros);
        for (int n = 0; n < count; n++) {
            if (isZero(rows, n)) {
                run += run <= LONGEST ? 1 : 0;
                for (int row = 0; row < rows.length && afterSignal; row++) {
                    rows[row][n] = (float) (scale * meter.mean(row));
                }
            } else {
                gaps += afterSignal && run >= SHORTEST && run <= LONGEST ? 1 : 0;
                chanceRuns += run > 0 && run < SHORTEST ? 1 : 0;
                afterSignal = true;
                run = 0;
            }
        }
    }

    private static boolean isZero(float[][] rows, int n) {
        for (float[] row : rows) {
            if (row[n] != 0) {
                return false;
            }
        }
        return true;
    }

    /** A signal of a few quantisation steps has long runs of zeros too, but more short ones. */
    public Optional<String> warning() {
        return gaps > chanceRuns ? WARNING : Optional.empty();
    }
}

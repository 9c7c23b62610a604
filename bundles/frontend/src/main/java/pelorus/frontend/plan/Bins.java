package pelorus.frontend.plan;

import static pelorus.frontend.keys.ArrayKeys.BAND;
import static pelorus.frontend.keys.ArrayKeys.FRAME;
import static pelorus.support.settings.Parsers.plain;

import pelorus.api.BadInputException;
import pelorus.support.settings.Interval;

/** A run of a transform's bins. Those below 0 are the negative frequencies of I/Q samples. */
public record Bins(int transformLength, int first, int last) {
    private static final double ROUNDING_BINS = 1e-9;

    /** The bins whose centres lie in the band, from a lowest one up. Refuses a band that holds none. */
    static Bins within(Interval bandHz, double rateHz, int transformLength, int lowestBin) {
        double binsPerHz = transformLength / rateHz;
        int first = Math.max(lowestBin, (int) Math.ceil(bandHz.low() * binsPerHz - ROUNDING_BINS));
        int last = Math.min(transformLength / 2 - 1, (int) Math.floor(bandHz.high() * binsPerHz + ROUNDING_BINS));
        if (last < first) {
            throw new BadInputException("The band " + Planner.describe(bandHz) + " Hz holds no bin: they are "
                    + plain((float) (rateHz / transformLength)) + " Hz apart. Give a wider "
                    + BAND.label() + " or a longer " + FRAME.label() + ".");
        }
        return new Bins(transformLength, first, last);
    }

    public int count() {
        return last - first + 1;
    }

    public boolean isEveryBin() {
        return count() == transformLength;
    }

    public boolean holdsDc() {
        return first <= 0 && last >= 0;
    }
}

package pelorus.frontend.plan;

import pelorus.support.settings.Interval;

/** A run of a transform's bins. Those below 0 are the negative frequencies of I/Q samples. */
public record Bins(int transformLength, int first, int last) {
    private static final double ROUNDING_BINS = 1e-9;

    /** The bins whose centres lie in the band, and that the kind of samples has. May be empty. */
    static Bins within(Interval bandHz, double rateHz, int transformLength, int lowestBin) {
        double binsPerHz = transformLength / rateHz;
        return new Bins(
                transformLength,
                Math.max(lowestBin, (int) Math.ceil(bandHz.low() * binsPerHz - ROUNDING_BINS)),
                Math.min(transformLength / 2 - 1, (int) Math.floor(bandHz.high() * binsPerHz + ROUNDING_BINS)));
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

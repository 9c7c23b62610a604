package pelorus.support.settings;

/** {@code LO:HI}, with the low end below the high one. */
public record Interval(double low, double high) {
    public boolean contains(double value) {
        return value >= low && value <= high;
    }
}

package pelorus.support.settings;

/** {@code LO:HI}, with the low end below the high one. Only a span of azimuths that crosses 0 has it above. */
public record Interval(double low, double high) {
    public boolean contains(double value) {
        return low <= high ? value >= low && value <= high : value >= low || value <= high;
    }
}

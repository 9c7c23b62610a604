package pelorus.support.settings;

/** {@code LO:HI}, with the low end below the high one. */
public record Interval(double low, double high) {}

package pelorus.api.tuning;

/** What a {@link pelorus.api.source.SampleSource} also is if its carrier can change while its format stays. */
public interface Retunable {
    /** The carrier of the last read, over that of the format. */
    double carrierRatio();
}

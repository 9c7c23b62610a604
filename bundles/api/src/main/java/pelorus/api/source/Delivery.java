package pelorus.api.source;

/** Who sets the pace of a stream, which decides what a gateway does when it cannot keep up. */
public enum Delivery {
    /** A file or a simulation: played at its own rate, and it waits for a slow estimator. */
    RECORDED,
    /** Standard input: read as fast as it comes, and it waits for a slow estimator. */
    PIPED,
    /** A device: it never waits, so whole frames are dropped, and it is reopened when it ends or stalls. */
    LIVE
}

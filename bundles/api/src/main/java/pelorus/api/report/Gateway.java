package pelorus.api.report;

/** The pipeline's service to the bundles that report on it. */
public interface Gateway {
    /** Cheap, and never waits for a frame. */
    GatewayState state();

    /** Passes an event to every listener. It may be called from within a listener. */
    void publish(TrackEvent event);
}

package pelorus.api.health;

import java.util.List;

/** What the {@link pelorus.api.report.Gateway} service also is, unless it comes from the pipeline of release 1. */
public interface ListenerQueues {
    /** Cheap, and never waits for a listener. */
    List<ListenerState> listeners();
}

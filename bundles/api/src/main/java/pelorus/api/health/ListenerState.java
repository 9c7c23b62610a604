package pelorus.api.health;

import java.util.Optional;

/**
 * One listener at one moment.
 *
 * @param waiting reports in its queue
 * @param dropped reports that it has lost in this run, because its queue was full
 * @param blocked whether a call to it has not returned for seconds
 * @param failure what it threw on the last frame, if anything
 */
public record ListenerState(String name, int waiting, long dropped, boolean blocked, Optional<String> failure) {}

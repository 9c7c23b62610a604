package pelorus.host;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/** A sign of life, registered as a service. One that was good before a change must be good again after it. */
public interface Vital {
    String name();

    /** What is wrong at this moment, if anything. */
    Optional<String> fault();

    /** A count that keeps rising while all is well, where there is one. */
    default OptionalLong progress() {
        return OptionalLong.empty();
    }

    /** The time that one step of progress should take. */
    default Duration period() {
        return Duration.ZERO;
    }
}

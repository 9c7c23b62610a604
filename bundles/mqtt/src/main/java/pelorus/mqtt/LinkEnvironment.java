package pelorus.mqtt;

import java.time.Clock;
import java.util.Map;
import java.util.function.LongSupplier;
import pelorus.host.Host;

/** What the link takes from its process. The wall clock only stamps messages; every timer runs on the other. */
record LinkEnvironment(Host host, Map<String, String> environment, Clock clock, LongSupplier nanoClock) {
    /** The monotonic clock's time. */
    long nanos() {
        return nanoClock.getAsLong();
    }

    /** Shows none of the environment, which may hold the password. */
    @Override
    public String toString() {
        return "LinkEnvironment";
    }
}

package pelorus.mqtt.outbox;

import java.util.List;
import java.util.Optional;

/**
 * The outbox at one moment.
 *
 * @param dropped messages lost in this run, to a bound or to damage
 * @param fault why it cannot write now, if so
 * @param warnings the fault, and what else the gateway's owner should know
 */
public record OutboxState(long messages, long bytes, long dropped, Optional<String> fault, List<String> warnings) {}

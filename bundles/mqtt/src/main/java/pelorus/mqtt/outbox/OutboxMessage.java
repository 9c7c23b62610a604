package pelorus.mqtt.outbox;

/**
 * A message that waits.
 *
 * @param serial its place in the outbox; not stored, so it holds only while that outbox is open
 * @param topic relative to the gateway's prefix, in ASCII
 */
@SuppressWarnings("ArrayRecordComponent") // handed on, never compared
public record OutboxMessage(long serial, String topic, byte[] payload) {}

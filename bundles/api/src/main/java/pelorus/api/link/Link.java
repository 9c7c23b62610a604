package pelorus.api.link;

/** The MQTT bundle's service. Topics are relative to {@code pelorus/<gateway>/}. */
public interface Link {
    /**
     * Sends with QoS 1, past the outbox and without waiting.
     *
     * @return false if the message was not taken, because the broker is away or too much is waiting
     */
    boolean send(String topic, byte[] payload, boolean retained);

    LinkState state();
}

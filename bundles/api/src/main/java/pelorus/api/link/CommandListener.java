package pelorus.api.link;

/** Register one as a service to receive messages under {@code pelorus/<gateway>/}. Calls must not block. */
public interface CommandListener {
    /** A topic filter relative to the gateway's prefix, subscribed anew after each connect. */
    String filter();

    /** Retained messages are never passed on, since they would come back at each connect. */
    void onCommand(String topic, byte[] payload);

    /** The filter has been subscribed. */
    default void onConnected() {}
}

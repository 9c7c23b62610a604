package pelorus.protocol.client;

/** A message from the broker. It is retained if the broker sends it because of a new subscription. */
@SuppressWarnings("ArrayRecordComponent") // handed on, never compared
public record IncomingMessage(String topic, byte[] payload, boolean retained) {}

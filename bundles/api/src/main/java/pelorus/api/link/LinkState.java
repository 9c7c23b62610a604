package pelorus.api.link;

import java.util.Optional;

/**
 * The broker and the outbox at one moment.
 *
 * @param broker its address, free of secrets
 * @param fault what is wrong with the broker or the outbox, if anything
 * @param waiting messages that the broker has not yet acknowledged
 * @param dropped messages lost to the outbox's bound or to damage
 */
public record LinkState(
        String broker, boolean connected, Optional<String> fault, long waiting, long waitingBytes, long dropped) {}

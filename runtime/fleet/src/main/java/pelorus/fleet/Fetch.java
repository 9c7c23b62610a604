package pelorus.fleet;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import pelorus.protocol.client.BrokerSession;
import pelorus.protocol.messages.Topics;
import pelorus.protocol.update.GetReply;
import pelorus.protocol.update.GetRequest;
import pelorus.protocol.update.SigningKey;
import pelorus.support.io.Sizes;

/** Pulls one download from a gateway, piece by piece. It asks again for what gets lost, so a cut link only delays it. */
public final class Fetch {
    private static final int LEAST_PIECE_BYTES = 2 << 10;
    private static final Duration ASK_AGAIN = Duration.ofSeconds(2);
    private static final Duration WAIT = Duration.ofMillis(500);
    private static final Duration BETWEEN_COUNTS = Duration.ofSeconds(5);

    private final BrokerSession session;
    private final String gateway;
    private final SigningKey key;
    private final Consumer<String> notes;
    private final String id = UUID.randomUUID().toString();
    private String challenge = "";
    private String version = "";
    private String lastNote = "";
    private long countedNanos = System.nanoTime();
    private long counter;
    private int pieceBytes = 2 * LEAST_PIECE_BYTES;

    /** The session must be subscribed to {@link #replyTopic}. {@code notes} is told each new sentence, and a long download's progress. */
    public Fetch(BrokerSession session, String gateway, SigningKey key, Consumer<String> notes) {
        this.session = session;
        this.gateway = gateway;
        this.key = key;
        this.notes = notes;
    }

    public static String replyTopic(String gateway) {
        return Topics.prefix(gateway) + GetReply.TOPIC;
    }

    /** Returns when the file is whole. It fails once the gateway has been silent for the length of its patience. */
    public void into(RandomAccessFile file, String what, String argument, Patience patience)
            throws IOException, InterruptedException {
        try {
            long giveUpNanos = System.nanoTime() + patience.atFirst().toNanos();
            while (giveUpNanos - System.nanoTime() > 0) {
                long askedNanos = System.nanoTime();
                ask(what, argument, file.length(), pieceBytes);
                Optional<GetReply> reply = awaitReply(file.length());
                // A piece should take a fraction of the wait, so that a slow link is not filled with repeats.
                boolean quick = System.nanoTime() - askedNanos < ASK_AGAIN.toNanos() / 4;
                pieceBytes = quick
                        ? Math.min(GetRequest.MAX_PIECE_BYTES, 2 * pieceBytes)
                        : reply.isEmpty() ? Math.max(LEAST_PIECE_BYTES, pieceBytes / 2) : pieceBytes;
                if (reply.isPresent()) {
                    giveUpNanos = System.nanoTime() + patience.later().toNanos();
                    if (take(reply.get(), file)) {
                        return;
                    }
                }
            }
            throw new IOException(
                    gateway + " does not answer. It may be offline, older than release 3, or not have this key in"
                            + " update.keys. The broker must also let it write to " + replyTopic(gateway) + ".");
        } finally {
            ask(what, argument, 0, 0);
        }
    }

    /** Returns whether the file is whole. */
    private boolean take(GetReply reply, RandomAccessFile file) throws IOException, InterruptedException {
        if (reply.state() == GetReply.State.FAILED) {
            throw new IOException(gateway + ": " + reply.text());
        } else if (reply.state() == GetReply.State.CHALLENGE) {
            challenge = reply.text();
            return false;
        }
        if (!reply.text().isEmpty() && !reply.text().equals(lastNote)) {
            lastNote = reply.text();
            notes.accept(lastNote);
        }
        if (reply.state() == GetReply.State.WAITING) {
            Thread.sleep(WAIT.toMillis());
            return false;
        }
        if (!reply.version().equals(version)) {
            version = reply.version();
            file.setLength(0);
        }
        if (reply.offset() == file.length()) {
            file.write(reply.piece());
        }
        if (System.nanoTime() - countedNanos > BETWEEN_COUNTS.toNanos()) {
            countedNanos = System.nanoTime();
            notes.accept(
                    "Received " + Sizes.describe(file.length()) + " of " + Sizes.describe(reply.totalBytes()) + ".");
        }
        return file.length() >= reply.totalBytes();
    }

    private void ask(String what, String argument, long offset, int bytes) throws InterruptedException {
        GetRequest request = new GetRequest(gateway, id, challenge, ++counter, what, argument, offset, bytes);
        session.publish(Topics.prefix(gateway) + GetRequest.TOPIC, request.signedBy(key));
    }

    /** A late answer to an earlier request counts too, unless it only repeats a piece. */
    private Optional<GetReply> awaitReply(long offset) throws InterruptedException {
        long endNanos = System.nanoTime() + ASK_AGAIN.toNanos();
        while (endNanos - System.nanoTime() > 0) {
            Optional<GetReply> reply = session.poll(Duration.ofNanos(endNanos - System.nanoTime()))
                    .flatMap(message -> GetReply.parse(message.payload()))
                    .filter(own -> own.id().equals(id))
                    .filter(own ->
                            own.counter() == counter || own.state() != GetReply.State.DATA || own.offset() == offset);
            if (reply.isPresent()) {
                return reply;
            }
        }
        return Optional.empty();
    }
}

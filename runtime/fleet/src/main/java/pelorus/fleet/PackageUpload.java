package pelorus.fleet;

import java.time.Duration;
import java.util.Optional;
import pelorus.protocol.update.Chunk;
import pelorus.protocol.update.UpdateReply;
import pelorus.support.settings.Parsers;

/**
 * One package on its way to one gateway: a chunk at a time, each sent again until it is answered, and then a question
 * until the state is final. So any message may be lost, and either end of the connection may restart.
 */
final class PackageUpload {
    private static final long MIN_RESEND_NANOS = Duration.ofSeconds(2).toNanos();
    private static final long MAX_FIRST_RESEND_NANOS = Duration.ofSeconds(8).toNanos();
    private static final long MAX_RESEND_NANOS = Duration.ofSeconds(30).toNanos();

    final String gateway;
    final String id;
    private final byte[] file;
    private final Patience patience;
    private Optional<UpdateReply> last = Optional.empty();
    private int offset;
    private int furthestOffset = -1;
    private long heardNanos;
    private long changedNanos;
    private long dueNanos;
    private long resendNanos = MIN_RESEND_NANOS;

    PackageUpload(String gateway, String id, byte[] file, Patience patience, long nowNanos) {
        this.gateway = gateway;
        this.id = id;
        this.file = file;
        this.patience = patience;
        heardNanos = nowNanos;
        changedNanos = nowNanos;
        dueNanos = nowNanos;
    }

    /** The chunk to send now, if one is due. */
    Optional<Chunk> due(long nowNanos) {
        if (nowNanos - dueNanos < 0) {
            return Optional.empty();
        }
        dueNanos = nowNanos + resendNanos;
        if (offset < file.length) {
            resendNanos = Math.min(2 * resendNanos, last.isEmpty() ? MAX_FIRST_RESEND_NANOS : MAX_RESEND_NANOS);
        }
        return Optional.of(Chunk.of(file, offset));
    }

    void hear(UpdateReply reply, long nowNanos) {
        if (last.filter(UpdateReply::isFinal).isPresent()) {
            return;
        }
        last = Optional.of(reply);
        if (reply.state() == UpdateReply.State.EXECUTING) {
            heardNanos = nowNanos;
            offset = file.length;
            resendNanos = MIN_RESEND_NANOS;
            dueNanos = Math.min(dueNanos - nowNanos, MIN_RESEND_NANOS) + nowNanos;
        } else if (reply.state() == UpdateReply.State.WAITING) {
            resendNanos = MIN_RESEND_NANOS;
        } else if (reply.state() == UpdateReply.State.RECEIVING) {
            goOnAt(reply.receivedBytes(), nowNanos);
        }
    }

    /** What to tell a person who is watching. */
    String progress() {
        return last.map(reply -> switch (reply.state()) {
                    case RECEIVING -> "receiving, " + 10L * offset / Math.max(1, file.length) * 10 + "%";
                    case WAITING -> "waiting for another change to end";
                    default -> reply.state().word();
                })
                .orElse("sending");
    }

    Optional<PushResult> result(long nowNanos) {
        if (last.filter(UpdateReply::isFinal).isPresent()) {
            return last.map(reply -> PushResult.of(gateway, reply));
        }
        Duration limit = last.isEmpty() ? patience.atFirst() : patience.later();
        if (nowNanos - heardNanos <= limit.toNanos()) {
            return Optional.empty();
        }
        String time = Parsers.plain(limit.toMillis() / 1e3) + " s";
        return Optional.of(new PushResult(
                gateway,
                "unknown",
                last.isEmpty()
                        ? "No answer in " + time + ". Check the gateway's name, and that it is online."
                        : "Nothing new for " + time + " after \"" + progress() + "\". Look at its status."));
    }

    /** An answer to a chunk that was sent twice asks for nothing new, or every later chunk would be doubled too. */
    private void goOnAt(long wanted, long nowNanos) {
        if (wanted != offset && wanted >= 0 && wanted < file.length) {
            offset = (int) wanted;
            // On a slow line a chunk must not be sent again while it is still on its way.
            resendNanos = Math.min(Math.max(MIN_RESEND_NANOS, 3 * (nowNanos - changedNanos)), MAX_RESEND_NANOS);
            changedNanos = nowNanos;
            dueNanos = nowNanos;
            if (offset > furthestOffset) {
                furthestOffset = offset;
                heardNanos = nowNanos;
            }
        }
    }
}

package pelorus.updater;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.protocol.health.StallTimer;
import pelorus.protocol.update.GetReply;
import pelorus.protocol.update.GetRequest;
import pelorus.support.io.Failures;
import pelorus.support.settings.Quoted;

/**
 * Answers {@code get}, one download at a time and one piece for each request. So at most one piece is ever ahead of a
 * detection, and a download resumes wherever its link was cut. No clock is trusted, and no serial is used. For one thread.
 */
final class GetServer {
    private static final Logger LOG = LoggerFactory.getLogger(GetServer.class);

    /** With more waiting in the outbox than this, it goes first. */
    private static final int MAX_BACKLOG = 16;

    private final Downloads downloads;
    private final Supplier<UpdatePolicy> policy;
    private final LongSupplier backlog;
    private final StallTimer sinceChallenge;
    private final StallTimer sinceRequest;
    private final RateLimiter fruitlessChecks;
    private String challenge = "";
    private @Nullable Open open;

    /** The open download, with the last request for it. */
    private record Open(String version, GetRequest last) {}

    /** {@code backlog} gives the messages that wait in the outbox. */
    GetServer(Downloads downloads, Supplier<UpdatePolicy> policy, LongSupplier backlog, LongSupplier nanoClock) {
        this.downloads = downloads;
        this.policy = policy;
        this.backlog = backlog;
        sinceChallenge = new StallTimer(nanoClock);
        sinceRequest = new StallTimer(nanoClock);
        fruitlessChecks = new RateLimiter(20, Duration.ofMillis(200), nanoClock);
    }

    /** A request that is unsigned, foreign or meant for another gateway gets no answer. */
    Optional<GetReply> receive(byte[] payload) {
        UpdatePolicy rules = policy.get();
        return GetRequest.verify(payload, signer -> rules.trusts(signer) && fruitlessChecks.take())
                .filter(request -> request.gateway().equals(rules.gateway()))
                .flatMap(this::answer);
    }

    /** Gives up a download whose receiver has gone. */
    void expire() {
        if (open != null && sinceRequest.hasLasted(Receiver.ABANDON_AFTER)) {
            discard();
        }
    }

    void discard() {
        open = null;
        try {
            downloads.clear();
        } catch (IOException e) {
            LOG.debug("A capture cannot be deleted.", e);
        }
    }

    private Optional<GetReply> answer(GetRequest request) {
        try {
            if (open != null && open.last().id().equals(request.id())) {
                return request.counter() > open.last().counter() ? serve(open.version(), request) : Optional.empty();
            }
            if (challenge.isEmpty() || sinceChallenge.hasLasted(Receiver.ABANDON_AFTER)) {
                renewChallenge();
            }
            if (!request.challenge().equals(challenge)) {
                return Optional.of(GetReply.to(request, GetReply.State.CHALLENGE, challenge));
            }
            renewChallenge();
            if (open != null && !sinceRequest.hasLasted(Receiver.YIELD_AFTER)) {
                return Optional.of(GetReply.to(request, GetReply.State.WAITING, "Another download is under way."));
            }
            discard();
            LOG.info("An operator asks for {}.", Quoted.of((request.what() + " " + request.argument()).strip()));
            downloads.open(request.what(), request.argument());
            return serve(request.challenge(), request);
        } catch (IOException | BadInputException e) {
            discard();
            return Optional.of(GetReply.to(request, GetReply.State.FAILED, Failures.reason(e)));
        }
    }

    private Optional<GetReply> serve(String version, GetRequest request) throws IOException {
        fruitlessChecks.giveBack();
        open = new Open(version, request);
        sinceRequest.start();
        if (request.pieceBytes() == 0) {
            discard();
            return Optional.empty();
        }
        Download download = downloads.current().orElse(null);
        if (download == null || backlog.getAsLong() > MAX_BACKLOG) {
            String cause =
                    download == null ? "The gateway is recording." : "The gateway sends its stored detections first.";
            return Optional.of(GetReply.to(request, GetReply.State.WAITING, cause));
        }
        long total = download.totalBytes();
        long offset = Math.min(request.offset(), total);
        byte[] piece = download.pieces().read(offset, request.pieceBytes());
        return Optional.of(new GetReply(
                request.id(),
                request.counter(),
                GetReply.State.DATA,
                download.advice(),
                version,
                offset,
                total,
                piece));
    }

    private void renewChallenge() {
        challenge = UUID.randomUUID().toString();
        sinceChallenge.start();
    }
}

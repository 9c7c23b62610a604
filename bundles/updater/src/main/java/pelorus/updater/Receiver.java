package pelorus.updater;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.host.Change;
import pelorus.host.Installer;
import pelorus.host.Outcome;
import pelorus.protocol.health.StallTimer;
import pelorus.protocol.update.Chunk;
import pelorus.protocol.update.PackageContents;
import pelorus.protocol.update.PackageHeader;
import pelorus.protocol.update.Refusal;
import pelorus.protocol.update.UpdateReply;
import pelorus.support.io.Failures;
import pelorus.support.io.Folders;

/**
 * Answers chunks, and hands whole, verified packages to the installer. Anyone may be sending, so all that does not
 * advance a verified package is rationed: signature checks, answers and log lines. For one thread.
 */
final class Receiver {
    /** A transfer that has been quiet for this long gives way to another. */
    static final Duration YIELD_AFTER = Duration.ofSeconds(10);

    static final Duration ABANDON_AFTER = Duration.ofMinutes(10);

    private static final Logger LOG = LoggerFactory.getLogger(Receiver.class);

    private final Installer installer;
    private final Supplier<UpdatePolicy> policy;
    private final Path folder;
    private final StallTimer quiet;
    private final RateLimiter signatureChecks;
    private final RateLimiter answersToStrangers;
    private final RateLimiter repeatedAnswers;
    private final RateLimiter logLines;
    private @Nullable Transfer transfer;
    private Optional<UpdateReply> lastBreakdown = Optional.empty();

    Receiver(Installer installer, Supplier<UpdatePolicy> policy, Path folder, LongSupplier nanoClock) {
        this.installer = installer;
        this.policy = policy;
        this.folder = folder;
        quiet = new StallTimer(nanoClock);
        signatureChecks = new RateLimiter(10, Duration.ofMillis(500), nanoClock);
        answersToStrangers = new RateLimiter(20, Duration.ofMillis(200), nanoClock);
        repeatedAnswers = new RateLimiter(20, Duration.ofMillis(100), nanoClock);
        logLines = new RateLimiter(10, Duration.ofMinutes(1), nanoClock);
    }

    Optional<UpdateReply> receive(String id, Chunk chunk) {
        Optional<UpdateReply> known = installer
                .outcome(id)
                .map(UpdateReply::of)
                .or(() -> lastBreakdown.filter(reply -> reply.id().equals(id)));
        if (known.isPresent()) {
            return known.filter(reply -> repeatedAnswers.take());
        }
        try {
            return transfer != null && transfer.id.equals(id) ? advance(transfer, chunk) : consider(id, chunk);
        } catch (Refusal refusal) {
            return refuse(id, refusal.getMessage());
        } catch (IOException e) {
            return refuse(id, "The gateway cannot store the package: " + Failures.reason(e) + ".");
        }
    }

    /** Gives up a transfer whose sender has gone. */
    Optional<UpdateReply> expire() {
        if (transfer == null || !quiet.hasLasted(ABANDON_AFTER)) {
            return Optional.empty();
        }
        return refuse(
                transfer.id, "The package is incomplete: nothing came after byte " + transfer.receivedBytes() + ".");
    }

    /** Deletes what has been received, here or by an earlier process. */
    void discard() {
        transfer = null;
        try {
            Folders.remove(folder);
        } catch (IOException e) {
            LOG.debug("Cannot empty {}.", folder, e);
        }
    }

    private Optional<UpdateReply> consider(String id, Chunk chunk) throws Refusal, IOException {
        UpdatePolicy rules = policy.get();
        rules.requireOn();
        if (chunk.offset() != 0) {
            return Optional.of(UpdateReply.receiving(id, 0)).filter(reply -> answersToStrangers.take());
        }
        PackageHeader header = PackageHeader.locate(chunk.piece());
        rules.requireTrusted(header);
        if (!signatureChecks.take()) {
            return Optional.empty();
        }
        PackageContents contents = header.verify();
        rules.requireFit(header, contents, chunk.totalBytes());
        Optional<String> objection = installer.objectionTo(new Change.Signed(contents.serial(), header.digest()));
        // The recovery key has serials of its own, which the installer checks once the package is whole.
        if (objection.isPresent() && !rules.isRecovery(header)) {
            throw new Refusal(objection.get());
        }
        if (transfer != null && !quiet.hasLasted(YIELD_AFTER)) {
            return Optional.of(UpdateReply.waiting(id));
        }
        discard();
        transfer = new Transfer(id, header, contents, folder);
        return advance(transfer, chunk);
    }

    private Optional<UpdateReply> advance(Transfer current, Chunk chunk) throws Refusal, IOException {
        if (current.accept(chunk)) {
            quiet.start();
        } else if (!(current.isComplete() ? signatureChecks : repeatedAnswers).take()) {
            return Optional.empty();
        }
        return Optional.of(
                current.isComplete() ? submit(current) : UpdateReply.receiving(current.id, current.receivedBytes()));
    }

    private UpdateReply submit(Transfer whole) throws Refusal, IOException {
        Change change = whole.verified(policy.get());
        policy.get().requireTrusted(whole.header); // its key may have been retired while it was on its way
        Optional<Outcome> outcome = installer.submit(change);
        if (outcome.isEmpty()) {
            return UpdateReply.waiting(whole.id);
        }
        discard();
        UpdateReply reply = UpdateReply.of(outcome.get());
        lastBreakdown = Optional.of(reply).filter(UpdateReply::isFinal);
        return reply;
    }

    private Optional<UpdateReply> refuse(String id, String reason) {
        if (logLines.take()) {
            LOG.warn("A package was refused. {}", reason);
        }
        Optional<UpdateReply> reply = Optional.of(UpdateReply.failed(id, reason));
        if (transfer != null && transfer.id.equals(id)) {
            discard();
            lastBreakdown = reply;
            return reply;
        }
        return reply.filter(answer -> answersToStrangers.take());
    }
}

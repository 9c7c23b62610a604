package pelorus.launcher.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.host.Outcome;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Failures;
import pelorus.support.io.Folders;
import pelorus.support.io.Sha256;

/** The truth about what a gateway runs: jars named by their digests, and a ledger that is kept twice. */
public final class BundleStore {
    private static final Logger LOG = LoggerFactory.getLogger(BundleStore.class);
    private static final int MAX_LEDGER_BYTES = 4 << 20;

    private final Path folder;
    private final Path first;
    private final Path second;
    private volatile Ledger ledger = Ledger.EMPTY;
    private boolean needsRepair;

    /** Reads the store, and writes nothing. */
    public BundleStore(Path dataFolder) {
        folder = dataFolder.resolve("store");
        first = folder.resolve("ledger");
        second = folder.resolve("ledger.copy");
        if (Files.exists(first) || Files.exists(second)) {
            Optional<Ledger> one = read(first);
            Optional<Ledger> other = read(second);
            needsRepair = one.isEmpty() || !one.equals(other);
            ledger = withoutUnfinished(one.or(() -> other).orElseGet(BundleStore::lost));
        }
    }

    public Ledger ledger() {
        return ledger;
    }

    /** Changes nothing unless the new ledger is safely on disk. */
    public void save(Ledger next) throws IOException {
        byte[] bytes = LedgerFormat.write(next);
        makeFolder();
        if (needsRepair) {
            setAsideIfDamaged(first);
            setAsideIfDamaged(second);
        }
        DurableFiles.replace(first, bytes);
        ledger = next;
        needsRepair = false;
        try {
            DurableFiles.replace(second, bytes);
        } catch (IOException e) {
            LOG.warn("Cannot write {}: {}.", second, Failures.reason(e));
        }
    }

    /** For what the next start would work out again: it holds for this run even if the disk refuses it. */
    public void note(Ledger next) {
        try {
            if (needsRepair || !next.equals(ledger)) {
                save(next);
            }
        } catch (IOException e) {
            LOG.warn("Cannot write {}: {}.", first, Failures.reason(e));
            ledger = next;
        }
    }

    /** Moves a file into the store for good, and returns its digest. */
    public String take(Path file) throws IOException {
        String digest = Sha256.of(file);
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.getFD().sync();
        }
        makeFolder();
        Files.move(file, jarFile(digest), ATOMIC_MOVE);
        DurableFiles.syncFolder(folder);
        return digest;
    }

    /** The overlay's jars, each checked against its digest. */
    public List<BundleJar> jars(Overlay overlay) throws IOException {
        List<BundleJar> jars = new ArrayList<>();
        for (String digest : overlay.bundles().values()) {
            Path file = jarFile(digest);
            if (!Files.isRegularFile(file) || !Sha256.of(file).equals(digest)) {
                throw new IOException(file + " is missing or damaged");
            }
            jars.add(BundleJar.read(file));
        }
        return jars;
    }

    /** Deletes the jars that the good set does not use. Not while a change is on probation. */
    public void sweep() {
        List<Path> used =
                ledger.good().bundles().values().stream().map(this::jarFile).toList();
        try {
            for (Path file : Folders.list(folder)) {
                if (file.toString().endsWith(".jar") && !used.contains(file)) {
                    Files.delete(file);
                }
            }
        } catch (NoSuchFileException neverUpdated) {
            LOG.debug("There is no bundle store yet.");
        } catch (IOException e) {
            LOG.warn("Cannot tidy {}: {}.", folder, Failures.reason(e));
        }
    }

    private Path jarFile(String digest) {
        return folder.resolve(digest + ".jar");
    }

    /** Private, since settings from packages may be secrets. */
    private void makeFolder() throws IOException {
        if (!Files.isDirectory(folder)) {
            Folders.makePrivate(folder);
            DurableFiles.syncFolder(folder.resolveSibling(""));
        }
    }

    private static Optional<Ledger> read(Path file) {
        try {
            return Optional.of(parse(file));
        } catch (IOException e) {
            LOG.warn("Cannot use {}: {}.", file, Failures.reason(e));
            return Optional.empty();
        }
    }

    private static Ledger parse(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return LedgerFormat.read(in.readNBytes(MAX_LEDGER_BYTES));
        }
    }

    private static void setAsideIfDamaged(Path file) throws IOException {
        try {
            parse(file);
        } catch (IOException damaged) {
            if (Files.exists(file)) {
                Files.move(file, file.resolveSibling(file.getFileName() + ".damaged"), REPLACE_EXISTING);
            }
        }
    }

    private static Ledger lost() {
        LOG.error("Both copies of the ledger are lost, so the shipped bundles and the local settings are in force."
                + " Push a new package: until then, an old one could be replayed.");
        return Ledger.EMPTY;
    }

    private static Ledger withoutUnfinished(Ledger read) {
        List<Ledger.Attempt> attempts = new ArrayList<>();
        for (Ledger.Attempt attempt : read.attempts()) {
            Outcome outcome = attempt.outcome();
            if (outcome.state() == Outcome.State.EXECUTING) {
                outcome = Outcome.failed(
                        outcome.id(), "The gateway died during probation, and started again with the last good set.");
            }
            attempts.add(new Ledger.Attempt(attempt.digest(), outcome));
        }
        return new Ledger(read.good(), read.serial(), attempts);
    }
}

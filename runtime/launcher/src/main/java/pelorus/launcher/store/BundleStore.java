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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.host.Outcome;
import pelorus.protocol.update.PackageContents;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Failures;
import pelorus.support.io.Folders;
import pelorus.support.io.Sha256;

/**
 * The truth about what a gateway runs: jars named by their digests, and a ledger that is kept twice. What it trusts is
 * kept a third time, outside the store.
 */
public final class BundleStore {
    private static final Logger LOG = LoggerFactory.getLogger(BundleStore.class);
    private static final int MAX_LEDGER_BYTES = 4 << 20;

    private final Path folder;
    private final Path first;
    private final Path second;
    private final Path trustFile;
    private volatile Ledger ledger = Ledger.EMPTY;
    private boolean needsRepair;

    /** Reads the store, and writes nothing. */
    public BundleStore(Path dataFolder) {
        folder = dataFolder.resolve("store");
        first = folder.resolve("ledger");
        second = folder.resolve("ledger.copy");
        trustFile = dataFolder.resolve("trust");
        Optional<Ledger> one = read(first);
        Optional<Ledger> other = read(second);
        Optional<Ledger> trusted = read(trustFile);
        Optional<Ledger> found = one.or(() -> other);
        if (found.isPresent() || trusted.isPresent() || Files.exists(first) || Files.exists(second)) {
            Ledger read = found.orElseGet(() -> lost(trusted));
            ledger = withoutUnfinished(read.with(
                    usable(trusted.map(Ledger::trust).map(read.trust()::merge).orElse(read.trust()))));
            needsRepair = one.isEmpty() || !holds(other, one.get()) || !holds(trusted, trustOf(ledger));
        }
    }

    private static boolean holds(Optional<Ledger> copy, Ledger expected) {
        return copy.isPresent() && LedgerFormat.same(copy.get(), expected);
    }

    public Ledger ledger() {
        return ledger;
    }

    /** Changes nothing unless the new ledger is safely on disk. */
    public synchronized void save(Ledger next) throws IOException {
        byte[] bytes = LedgerFormat.write(next);
        makeFolder();
        if (needsRepair) {
            setAsideIfDamaged(first);
            setAsideIfDamaged(second);
        }
        DurableFiles.replace(first, bytes);
        needsRepair = false;
        try {
            DurableFiles.replace(trustFile, LedgerFormat.write(trustOf(next)));
            DurableFiles.replace(second, bytes);
        } catch (IOException e) {
            LOG.warn("Cannot write the ledger's copies: {}.", Failures.reason(e));
            needsRepair = true;
        }
        ledger = next; // only now may an update be reported as done
    }

    /** Writes what the disk has refused so far, if it takes it now. */
    public synchronized void repair() {
        try {
            if (needsRepair) {
                save(ledger);
            }
        } catch (IOException e) {
            LOG.debug("The ledger still cannot be written.", e);
        }
    }

    /** For what the next start would work out again: it holds for this run even if the disk refuses it. */
    public synchronized void note(Ledger next) {
        try {
            if (needsRepair || !LedgerFormat.same(next, ledger)) {
                save(next);
            }
        } catch (IOException e) {
            LOG.warn("Cannot write {}: {}.", first, Failures.reason(e));
            ledger = next;
            needsRepair = true;
        }
    }

    /** Moves a jar, or a file of this name, into the store for good, and returns its digest. */
    public String take(Path file, Optional<String> name) throws IOException {
        String digest = Sha256.of(file);
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.getFD().sync();
        }
        makeFolder();
        Files.move(file, name.map(plain -> plainFile(plain, digest)).orElse(jarFile(digest)), ATOMIC_MOVE);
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

    /** Where each of the overlay's files lies, by its name. */
    public Map<String, Path> files(Overlay overlay) {
        Map<String, Path> files = new HashMap<>();
        overlay.files().forEach((name, digest) -> files.put(name, plainFile(name, digest)));
        return files;
    }

    /** Deletes the jars and files that no generation uses. Not while a change is on probation. */
    public void sweep() {
        Set<Path> used = ledger.overlays()
                .flatMap(each -> Stream.concat(
                        each.bundles().values().stream().map(this::jarFile), files(each).values().stream()))
                .collect(Collectors.toSet());
        try {
            for (Path file : Folders.list(folder)) {
                if (file.getFileName().toString().matches("\\p{XDigit}{64}[.-].*") && !used.contains(file)) {
                    Files.delete(file);
                }
            }
        } catch (NoSuchFileException neverUpdated) {
            LOG.debug("There is no bundle store yet.");
        } catch (IOException e) {
            LOG.warn("Cannot tidy {}: {}.", folder, Failures.reason(e));
        }
    }

    /** Another content gets another path, which is how the bundle that reads it learns of it. */
    private Path plainFile(String name, String digest) {
        return folder.resolve(digest + "-" + name);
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
            return Files.exists(file) ? Optional.of(parse(file)) : Optional.empty();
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

    private static Ledger lost(Optional<Ledger> trusted) {
        LOG.error(
                "The bundle store is lost, so the shipped bundles and the local settings are in force. {}",
                trusted.isPresent()
                        ? "The serial and the trusted keys are kept."
                        : "So is the file trust. Push a new package: until then, an old one could be replayed.");
        return trusted.orElse(Ledger.EMPTY);
    }

    private static Ledger trustOf(Ledger whole) {
        return Ledger.EMPTY.with(Overlay.NONE.withTrustOf(whole.good())).with(whole.trust());
    }

    /** Release 1 took any serial, also one that leaves no room above it. */
    private static Trust usable(Trust trust) {
        if (trust.serial() < PackageContents.ABSURD_SERIAL) {
            return trust;
        }
        LOG.warn(
                "The serial {} is absurd, and is forgotten. Push a new package: until then, an old one could be replayed.",
                trust.serial());
        return trust.after(0, false);
    }

    private static Ledger withoutUnfinished(Ledger read) {
        List<Ledger.Attempt> attempts = new ArrayList<>();
        String deferredId = read.deferred().map(Ledger.Deferred::id).orElse(null);
        for (Ledger.Attempt attempt : read.attempts()) {
            Outcome outcome = attempt.outcome();
            if (outcome.state() == Outcome.State.EXECUTING && !outcome.id().equals(deferredId)) {
                outcome = Outcome.failed(
                        outcome.id(), "The gateway died during probation, and started again with the last good set.");
            }
            attempts.add(new Ledger.Attempt(attempt.digest(), outcome));
        }
        return new Ledger(read.good(), read.trust(), attempts, read.earlier(), read.notice(), read.deferred());
    }
}

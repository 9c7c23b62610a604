package pelorus.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.host.BundleInfo;
import pelorus.launcher.control.ControlConnection;
import pelorus.launcher.store.BundleJar;
import pelorus.launcher.store.BundleStore;
import pelorus.launcher.store.DataFolder;
import pelorus.launcher.store.HeapLimit;
import pelorus.launcher.store.Ledger;
import pelorus.launcher.store.Overlay;
import pelorus.launcher.store.Trust;
import pelorus.launcher.supervision.RestartHistory;
import pelorus.support.io.Failures;

/** What its owner can do, on the same machine, to the gateway that keeps its data in this folder. */
public record LocalGateway(Path dataFolder) {
    /** How many settings and bundles a reset took away. */
    public record Dropped(int settings, int bundles) {}

    /** The gateway in the user's XDG state folder. */
    public static LocalGateway usual() {
        Path state = Path.of(System.getenv().getOrDefault("XDG_STATE_HOME", ""));
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return new LocalGateway((state.isAbsolute() ? state : Path.of(home, ".local", "state")).resolve("pelorus"));
    }

    /** A jar's bundle name and version. */
    public static String describe(Path jar) {
        try {
            BundleJar bundle = BundleJar.read(jar);
            return bundle.name() + " " + bundle.version();
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot install " + jar + ": " + Failures.reason(e) + ". Give the jar of an OSGi bundle.", e);
        }
    }

    public List<BundleInfo> bundles() throws IOException {
        try (ControlConnection running = ControlConnection.to(dataFolder)) {
            return running.list();
        }
    }

    /** Waits until the change holds, or fails with the reason why it has been taken back. */
    public void change(List<Path> jars, List<String> removed) throws IOException {
        try (ControlConnection running = ControlConnection.to(dataFolder)) {
            String failure = running.change(jars, removed);
            if (!failure.isEmpty()) {
                throw new IOException(failure);
            }
        }
    }

    /** Waits for as long as no disk takes the few files that a start needs. */
    public void awaitRoom() throws InterruptedException {
        DataFolder.awaitRoom(dataFolder);
    }

    /** The JVM option by which the next start learns of a crash. In it, {@code %} begins a placeholder. */
    public String crashOption() {
        Path report = dataFolder.toAbsolutePath().resolve(RestartHistory.NEW_REPORT);
        return "-XX:ErrorFile=" + report.toString().replace("%", "%%");
    }

    /** The JVM options that bound the heap of the next start with these local settings. */
    public List<String> heapOptions(Settings local) throws IOException {
        return HeapLimit.optionsForStart(local, dataFolder);
    }

    /** Takes from a stopped gateway what updates have brought, apart from the serial and the keys unless they are to go too. */
    public Dropped reset(boolean keepBundles, boolean forgetTrust) throws IOException {
        requireOwner();
        try (DataFolder folder = DataFolder.claim(dataFolder)) {
            BundleStore store = new BundleStore(folder.path());
            Overlay before = store.ledger().good();
            Overlay bare = keepBundles ? Overlay.NONE.withBundlesOf(before).withPackages(List.of()) : Overlay.NONE;
            Overlay after = forgetTrust ? bare : bare.withTrustOf(before);
            Ledger ledger = store.ledger().succeededBy(after, "").with(Optional.empty());
            store.save(forgetTrust ? ledger.with(Trust.NONE) : ledger);
            store.sweep();
            return new Dropped(
                    before.settings().size() - after.settings().size(),
                    before.bundles().size() - after.bundles().size());
        }
    }

    /** Files that root wrote there could not be replaced by the gateway later. */
    private void requireOwner() throws IOException {
        if (!Files.isDirectory(dataFolder)) {
            throw new BadInputException("There is no data folder " + dataFolder + ". Give the gateway's with --data.");
        }
        Path store = dataFolder.resolve("store");
        String owner = Files.getOwner(Files.exists(store) ? store : dataFolder).getName();
        if (System.getProperty("user.name").equals("root") && !owner.equals("root")) {
            throw new BadInputException(dataFolder + " belongs to " + owner + ". Run this with sudo -u " + owner + ".");
        }
    }
}

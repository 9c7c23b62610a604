package pelorus.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import pelorus.host.BundleInfo;
import pelorus.host.Host;
import pelorus.launcher.change.Signals;
import pelorus.launcher.felix.Container;
import pelorus.launcher.store.RandomIds;

/** The launcher as the bundles see it. */
final class GatewayHost implements Host {
    private final String run = RandomIds.next();
    private final Map<String, String> carried;
    private final Path dataFolder;
    private final Container container;
    private final Signals signals;
    private volatile boolean stopping;

    GatewayHost(Path dataFolder, Container container, Signals signals, Map<String, String> carried) {
        this.carried = carried;
        this.dataFolder = dataFolder;
        this.container = container;
        this.signals = signals;
    }

    void beginStop() {
        stopping = true;
    }

    @Override
    public String run() {
        return run;
    }

    @Override
    public Path dataFolder() {
        return dataFolder;
    }

    @Override
    public Map<String, String> carried() {
        return carried;
    }

    @Override
    public List<BundleInfo> bundles() {
        return container.list();
    }

    @Override
    public boolean stopping() {
        return stopping;
    }

    @Override
    public void refuse(String causeAndCure) {
        signals.refuse(causeAndCure);
    }

    @Override
    public void finish() {
        signals.finish();
    }
}

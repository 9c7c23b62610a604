package pelorus.mqtt;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import pelorus.host.BundleInfo;
import pelorus.host.Host;

/** The launcher's side, which a test can steer. */
record TestHost(
        Path dataFolder,
        Map<String, String> carried,
        List<BundleInfo> bundles,
        List<String> refusals,
        AtomicBoolean ending)
        implements Host {
    TestHost(Path dataFolder) {
        this(
                dataFolder,
                new ConcurrentHashMap<>(),
                new CopyOnWriteArrayList<>(List.of(new BundleInfo("pelorus.pipeline", "1.0.0", "ACTIVE"))),
                new CopyOnWriteArrayList<>(),
                new AtomicBoolean());
    }

    @Override
    public String run() {
        return "5f3a9c1e";
    }

    @Override
    public boolean stopping() {
        return ending.get();
    }

    @Override
    public void refuse(String causeAndCure) {
        refusals.add(causeAndCure);
    }

    @Override
    public void finish() {
        throw new UnsupportedOperationException();
    }
}

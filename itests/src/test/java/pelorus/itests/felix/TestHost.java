package pelorus.itests.felix;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import pelorus.host.BundleInfo;
import pelorus.host.Host;

/** The launcher's part, in a framework that Pax Exam launched. */
record TestHost(BundleContext context, Path dataFolder, Map<String, String> carried, List<String> refusals)
        implements Host {
    TestHost(BundleContext context, Path dataFolder) {
        this(context, dataFolder, new ConcurrentHashMap<>(), new CopyOnWriteArrayList<>());
    }

    @Override
    public String run() {
        return "0badcafe";
    }

    @Override
    public List<BundleInfo> bundles() {
        return Arrays.stream(context.getBundles())
                .map(bundle -> new BundleInfo(
                        bundle.getSymbolicName(),
                        bundle.getVersion().toString(),
                        bundle.getState() == Bundle.ACTIVE ? "ACTIVE" : "INSTALLED"))
                .toList();
    }

    @Override
    public boolean stopping() {
        return context.getBundle().getState() == Bundle.STOPPING;
    }

    @Override
    public void refuse(String causeAndCure) {
        refusals.add(causeAndCure);
    }

    @Override
    public void finish() {
        refusals.add("a file that loops was reported as over");
    }
}

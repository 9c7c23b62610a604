package pelorus.host;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The process that the bundles run in. It outlives every one of them. */
public interface Host {
    /** New at each start of the process. */
    String run();

    /** The gateway's writable folder; a bundle keeps its files in a folder of its own below it. */
    Path dataFolder();

    /** Small notes that a bundle leaves for its successor. They survive a swap but not a restart. Thread-safe. */
    Map<String, String> carried();

    List<BundleInfo> bundles();

    /** Whether bundles are being stopped because the process ends, and not for a swap. */
    boolean stopping();

    /**
     * Reports settings that cannot work, and returns at once. At the first start the gateway ends with exit 2; a change
     * on probation is rolled back; at other times it is only logged.
     */
    void refuse(String causeAndCure);

    /** Reports that the input is over and all is delivered, and returns at once. The gateway ends with exit 0. */
    void finish();
}

package pelorus.host;

/** An installed bundle; the state is OSGi's name for it, such as {@code ACTIVE}. */
public record BundleInfo(String name, String version, String state) {}

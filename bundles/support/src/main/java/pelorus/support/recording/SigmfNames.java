package pelorus.support.recording;

/** The names that readers and writers of SigMF share. */
public final class SigmfNames {
    public static final String META = ".sigmf-meta";
    public static final String DATA = ".sigmf-data";
    public static final String GEOMETRY = "spatial:element_geometry";

    private SigmfNames() {}

    /** The name that a recording's two files have in common. */
    public static String baseOf(String name) {
        return name.replaceFirst("\\.sigmf-(meta|data)$", "");
    }
}

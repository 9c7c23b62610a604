package pelorus.protocol.messages;

/** The names of a gateway's topics. */
public final class Topics {
    public static final String DETECTIONS = "detections";
    public static final String TRACKS = "tracks";
    public static final String FIXES = "fixes";
    public static final String STATUS = "status";
    public static final String HEALTH = "health";
    public static final String SUMMARY = "summary";

    private Topics() {}

    /** What each of a gateway's topics starts with; {@code +} stands for any gateway in a filter. */
    public static String prefix(String gateway) {
        return "pelorus/" + gateway + "/";
    }
}

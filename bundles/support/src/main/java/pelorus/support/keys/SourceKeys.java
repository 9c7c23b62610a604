package pelorus.support.keys;

import java.util.List;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys of acquisition. */
public final class SourceKeys {
    public static final Key<String> TYPE = Key.of("source.type", Parsers.text()).orElse("file");
    public static final Key<List<String>> PATH = Key.of("source.path", Parsers.listOf(Parsers.text()));
    public static final Key<String> RAW = Key.of("source.raw", Parsers.text()).option("--raw");
    public static final Key<Integer> RAW_CHANNELS =
            Key.of("source.raw.channels", Parsers.integer(1, 1024)).option("--raw-channels");
    public static final Key<Double> RATE =
            Key.of("source.rate", Parsers.number(1, 1e10)).option("--rate");
    public static final Key<Boolean> LOOP =
            Key.of("source.loop", Parsers.flag()).option("--loop").orElse("false");

    static final List<Key<?>> ALL = List.of(TYPE, PATH, RAW, RAW_CHANNELS, RATE, LOOP);

    private SourceKeys() {}

    /** The value of {@link #PATH} that names exactly these files. */
    public static String pathValue(List<String> files) {
        return String.join(",", files);
    }
}

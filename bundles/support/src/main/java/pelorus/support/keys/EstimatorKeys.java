package pelorus.support.keys;

import java.util.List;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys that every method reads. */
public final class EstimatorKeys {
    public static final Key<String> METHOD =
            Key.of("estimator.method", Parsers.text()).option("--method").orElse("auto");
    public static final Key<Integer> SOURCES =
            Key.of("estimator.sources", Parsers.integer(0, 1023)).option("--sources");
    public static final Key<Integer> MAX_SOURCES =
            Key.of("estimator.sources.max", Parsers.integer(1, 1023)).option("--max-sources");

    static final List<Key<?>> ALL = List.of(METHOD, SOURCES, MAX_SOURCES);

    private EstimatorKeys() {}
}

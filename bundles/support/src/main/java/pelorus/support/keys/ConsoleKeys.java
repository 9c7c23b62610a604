package pelorus.support.keys;

import java.util.List;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys of the console. */
public final class ConsoleKeys {
    public static final Key<Integer> PORT = Key.of("console.port", Parsers.integer(0, 65535));

    static final List<Key<?>> ALL = List.of(PORT);

    private ConsoleKeys() {}
}

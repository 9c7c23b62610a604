package pelorus.support.keys;

import java.nio.file.Path;
import java.util.List;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys of remote updates. */
public final class UpdateKeys {
    public static final Key<List<Path>> KEYS = Key.of("update.keys", Parsers.listOf(Parsers.path()));

    static final List<Key<?>> ALL = List.of(KEYS);

    private UpdateKeys() {}
}

package pelorus.support.keys;

import java.util.List;
import pelorus.support.settings.Key;

/** The keys of the tracker. */
public final class TrackerKeys {
    static final List<Key<?>> ALL = List.of();

    private TrackerKeys() {}
}

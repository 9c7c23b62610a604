package pelorus.support.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import pelorus.api.Settings;
import pelorus.api.keys.KeyOwner;

/**
 * Keys that are checked by their parsers, and explained in {@code keys.properties} beside the subclass. A running bundle
 * does not import {@link KeyOwner}, so the keys that it reads must be declared outside the subclass.
 */
public abstract class DeclaredKeys implements KeyOwner {
    private final Map<String, Key<?>> byName = new HashMap<>();

    protected DeclaredKeys(Key<?>... keys) {
        Stream.of(keys).forEach(key -> byName.put(key.name(), key));
    }

    public final Collection<Key<?>> declared() {
        return List.copyOf(byName.values());
    }

    @Override
    public final Set<String> keys() {
        return Set.copyOf(byName.keySet());
    }

    @Override
    public final void check(String key, String value) {
        Optional.<Key<?>>ofNullable(byName.get(key))
                .orElseGet(() ->
                        Objects.requireNonNull(byName.get(Key.familyOf(key))).member(key))
                .find(Settings.EMPTY.with(key, value));
    }

    @Override
    public final String documentation() {
        try (InputStream in = getClass().getResourceAsStream("keys.properties")) {
            return in == null ? "" : new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

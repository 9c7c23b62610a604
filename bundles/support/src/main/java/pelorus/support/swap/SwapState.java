package pelorus.support.swap;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/**
 * What a bundle hands to its successor in a swap. The two share no class, so the value travels as named entries of text,
 * with a version. An entry may be added at any time; the version rises when one changes its meaning.
 *
 * @param name the prefix of its entries
 * @param reader gives the state of a first start when there are no entries
 */
public record SwapState<T>(String name, int version, Function<Entries, T> reader, BiConsumer<Entries, T> writer) {
    private static final String VERSION = "version";

    /** The entries of one state, within the host's map. */
    public record Entries(Map<String, String> carried, String name) {
        public Optional<String> get(String entry) {
            return Optional.ofNullable(carried.get(name + "." + entry));
        }

        public long getLong(String entry) {
            return get(entry).map(Long::parseLong).orElse(0L);
        }

        public void put(String entry, Object value) {
            carried.put(name + "." + entry, value.toString());
        }
    }

    /** A state of a later version is not guessed at. Release 1 wrote version 1 without saying so. */
    public T load(Map<String, String> carried) {
        Entries entries = new Entries(carried, name);
        if (entries.getLong(VERSION) > version) {
            LoggerFactory.getLogger(SwapState.class)
                    .warn("The state of {} comes from a newer bundle, so it starts afresh.", name);
            return reader.apply(new Entries(Map.of(), name));
        }
        return reader.apply(entries);
    }

    public void save(Map<String, String> carried, T state) {
        Entries entries = new Entries(carried, name);
        entries.put(VERSION, version);
        writer.accept(entries, state);
    }
}

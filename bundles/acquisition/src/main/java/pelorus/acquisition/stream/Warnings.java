package pelorus.acquisition.stream;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The warnings that a source has not handed over yet: a few, each once. For any thread. */
public final class Warnings {
    private static final int MAX_HELD = 16;

    private final Set<String> held = new LinkedHashSet<>();

    public synchronized void add(String sentence) {
        if (held.size() < MAX_HELD) {
            held.add(sentence);
        }
    }

    public synchronized List<String> take() {
        if (held.isEmpty()) {
            return List.of();
        }
        List<String> taken = List.copyOf(held);
        held.clear();
        return taken;
    }
}

package pelorus.acquisition.stream;

import java.io.Closeable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;

/** A source's format, and the warnings that it has not handed over yet: a few, each once. */
public abstract class SourceBase implements SampleSource, Closeable {
    private static final int MAX_WARNINGS = 16;

    protected final StreamFormat format;
    private final Set<String> warnings = new LinkedHashSet<>();

    protected SourceBase(StreamFormat format) {
        this.format = format;
    }

    @Override
    public final StreamFormat format() {
        return format;
    }

    public final synchronized void warn(String sentence) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(sentence);
        }
    }

    @Override
    public final synchronized List<String> takeWarnings() {
        List<String> taken = warnings.isEmpty() ? List.of() : List.copyOf(warnings);
        warnings.clear();
        return taken;
    }
}

package pelorus.pipeline;

import java.util.Optional;
import pelorus.api.source.SourceFactory;
import pelorus.pipeline.chain.Framer;

/**
 * Where capture goes on after the pipeline itself was swapped or reconfigured.
 *
 * @param input identifies the source settings that the bookmark belongs to
 * @param awaySinceNanos since when samples are being lost, if they are
 */
record ResumePoint(Framer.Position position, String input, String bookmark, Optional<Long> awaySinceNanos) {
    /** Frames go on counting, but another input is read from its start. */
    ResumePoint on(String newInput) {
        return newInput.equals(input)
                ? this
                : new ResumePoint(position, newInput, SourceFactory.START, Optional.empty());
    }
}

package pelorus.pipeline;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pelorus.api.report.FrameCounts;
import pelorus.api.source.SourceFactory;
import pelorus.pipeline.chain.Framer;
import pelorus.support.swap.SwapState;

/**
 * What a pipeline leaves to the next, in a swap or when its settings change.
 *
 * @param counts empty at the first start of the process
 * @param droppedByListener the listeners that it knew, and the reports that each has lost
 */
record PipelineSwapState(ResumePoint resumePoint, Optional<FrameCounts> counts, Map<String, Long> droppedByListener) {
    static final SwapState<PipelineSwapState> FORMAT =
            new SwapState<>("pipeline", 1, PipelineSwapState::read, PipelineSwapState::write);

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

    private static PipelineSwapState read(SwapState.Entries entries) {
        ResumePoint point = new ResumePoint(
                new Framer.Position(
                        entries.getLong("seq"),
                        Double.parseDouble(entries.get("offset_s").orElse("0"))),
                entries.get("input").orElse(""),
                entries.get("bookmark").orElse(SourceFactory.START),
                entries.get("away_since_ns").filter(text -> !text.isEmpty()).map(Long::parseLong));
        Optional<FrameCounts> counts = entries.get("counts")
                .map(text -> Stream.of(text.split(" ", -1)).map(Long::parseLong).toList())
                .map(three -> new FrameCounts(three.get(0), three.get(1), three.get(2), 0));
        Map<String, Long> dropped = new LinkedHashMap<>();
        entries.get("listeners")
                .orElse("")
                .lines()
                .forEach(name -> dropped.put(name, entries.getLong("dropped." + name)));
        return new PipelineSwapState(point, counts, dropped);
    }

    private static void write(SwapState.Entries entries, PipelineSwapState state) {
        ResumePoint point = state.resumePoint;
        entries.put("seq", point.position().seq());
        entries.put("offset_s", point.position().offsetS());
        entries.put("input", point.input());
        entries.put("bookmark", point.bookmark());
        entries.put("away_since_ns", point.awaySinceNanos().map(String::valueOf).orElse(""));
        state.counts.ifPresent(
                frames -> entries.put("counts", frames.done() + " " + frames.dropped() + " " + frames.failed()));
        entries.put("listeners", String.join("\n", state.droppedByListener.keySet()));
        state.droppedByListener.forEach((name, dropped) -> entries.put("dropped." + name, dropped));
    }
}

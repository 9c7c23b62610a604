package pelorus.pipeline;

import java.util.Map;
import java.util.OptionalLong;
import pelorus.api.source.SourceFactory;
import pelorus.pipeline.chain.Framer;

/**
 * Where capture goes on after the pipeline itself was swapped or reconfigured.
 *
 * @param input identifies the source settings that the bookmark belongs to
 * @param awaySinceNanos since when samples are being lost, if they are
 */
record Handover(Framer.Position position, String input, String bookmark, OptionalLong awaySinceNanos) {
    /** The notes' names are read by later versions of this bundle too. */
    static Handover from(Map<String, String> carried, String input) {
        Framer.Position position = new Framer.Position(
                Long.parseLong(carried.getOrDefault("pipeline.seq", "0")),
                Double.parseDouble(carried.getOrDefault("pipeline.offset_s", "0")));
        if (!input.equals(carried.get("pipeline.input"))) {
            return new Handover(position, input, SourceFactory.START, OptionalLong.empty());
        }
        String away = carried.getOrDefault("pipeline.away_since_ns", "");
        return new Handover(
                position,
                input,
                carried.getOrDefault("pipeline.bookmark", SourceFactory.START),
                away.isEmpty() ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(away)));
    }

    void saveTo(Map<String, String> carried) {
        carried.put("pipeline.seq", Long.toString(position.seq()));
        carried.put("pipeline.offset_s", Double.toString(position.offsetS()));
        carried.put("pipeline.input", input);
        carried.put("pipeline.bookmark", bookmark);
        carried.put("pipeline.away_since_ns", awaySinceNanos.isPresent() ? "" + awaySinceNanos.getAsLong() : "");
    }
}

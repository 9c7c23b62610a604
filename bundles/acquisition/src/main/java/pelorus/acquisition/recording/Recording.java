package pelorus.acquisition.recording;

import java.util.List;
import java.util.stream.Stream;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.api.Settings;
import pelorus.api.space.Vector3;

/**
 * One file's samples, and what is known about them.
 *
 * @param spans at least one, in the file's order
 * @param points each channel's place, or empty
 */
public record Recording(Blob data, PcmFormat format, List<Span> spans, List<Vector3> points, List<String> warnings) {
    public static Recording of(Blob data, PcmFormat format, long firstByte, long samples) {
        return new Recording(data, format, List.of(new Span(firstByte, samples, 0, null, 0, 0)), List.of(), List.of());
    }

    public long lengthSamples() {
        return spans.stream().mapToLong(Span::samples).sum();
    }

    /** The first that is stated, or 0. */
    public double carrierHz() {
        return spans.stream()
                .mapToDouble(Span::carrierHz)
                .filter(hz -> hz > 0)
                .findFirst()
                .orElse(0);
    }

    public Recording checkedAgainst(Settings settings) {
        return format.conflict(data.name(), settings).map(this::withWarning).orElse(this);
    }

    public Recording withWarning(String sentence) {
        List<String> all = Stream.concat(warnings.stream(), Stream.of(sentence)).toList();
        return new Recording(data, format, spans, points, all);
    }
}

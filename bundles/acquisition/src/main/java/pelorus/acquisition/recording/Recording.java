package pelorus.acquisition.recording;

import java.util.List;
import java.util.stream.Stream;
import pelorus.acquisition.pcm.PcmFormat;

/**
 * One file's samples, and what is known about them.
 *
 * @param spans at least one, in the file's order
 * @param points each channel's place, or empty
 */
public record Recording(Blob data, PcmFormat format, List<Span> spans, List<Point> points, List<String> warnings) {
    public static Recording of(Blob data, PcmFormat format, Span span, List<String> warnings) {
        return new Recording(data, format, List.of(span), List.of(), warnings);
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

    public Recording withWarning(String sentence) {
        return new Recording(
                data,
                format,
                spans,
                points,
                Stream.concat(warnings.stream(), Stream.of(sentence)).toList());
    }
}

package pelorus.acquisition.recording;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.api.Settings;
import pelorus.api.space.Vector3;

/**
 * One file's samples, and what is known about them.
 *
 * @param name what messages call it
 * @param spans at least one, in the file's order
 * @param points each channel's place, or empty
 */
public record Recording(
        String name,
        PcmFormat format,
        SampleReader.Opener reader,
        List<Span> spans,
        List<Vector3> points,
        List<String> warnings) {
    public static Recording of(Blob data, PcmFormat format, long firstByte, long samples) {
        return of(data.name(), format, data.asPcm(format), firstByte, samples);
    }

    public static Recording of(String name, PcmFormat format, SampleReader.Opener reader, long place, long samples) {
        List<Span> whole = List.of(new Span(place, samples, 0, null, 0, 0));
        return new Recording(name, format, reader, whole, List.of(), List.of());
    }

    public long lengthSamples() {
        return spans.stream().mapToLong(Span::samples).sum();
    }

    /** The first that is stated. */
    OptionalDouble carrierHz() {
        return spans.stream().mapToDouble(Span::carrierHz).filter(hz -> hz > 0).findFirst();
    }

    public Recording checkedAgainst(Settings settings) {
        return format.conflict(name, settings).map(this::withWarning).orElse(this);
    }

    public Recording withWarning(String sentence) {
        List<String> all = Stream.concat(warnings.stream(), Stream.of(sentence)).toList();
        return new Recording(name, format, reader, spans, points, all);
    }
}

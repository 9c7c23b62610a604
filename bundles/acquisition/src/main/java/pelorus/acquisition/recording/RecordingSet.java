package pelorus.acquisition.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.support.settings.Parsers;

/** Recordings that were made together. Their channels, in order, are the array's. */
public record RecordingSet(List<Recording> parts, StreamFormat format, List<String> warnings) {
    /** {@code usedChannels} are those that must lie on a line for the stated geometry to count; empty means all. */
    public static RecordingSet of(List<Recording> parts, List<Integer> usedChannels) {
        Recording first = parts.get(0);
        List<String> warnings = new ArrayList<>();
        int channels = 0;
        for (Recording part : parts) {
            requireAlike(first, part);
            warnings.addAll(part.warnings());
            channels += part.format().channels();
        }
        if (channels > SourceKeys.MAX_CHANNELS) {
            throw tooManyChannels();
        }
        LongSummaryStatistics lengths =
                parts.stream().mapToLong(Recording::lengthSamples).summaryStatistics();
        if (lengths.getMin() != lengths.getMax()) {
            warnings.add("the files hold from " + lengths.getMin() + " to " + lengths.getMax()
                    + " samples; all are read to the length of the shortest");
        }
        StreamFormat format = new StreamFormat(
                channels,
                first.format().rateHz(),
                first.format().type().complex(),
                Delivery.RECORDED,
                OptionalLong.of(lengths.getMin()),
                first.carrierHz() > 0 ? OptionalDouble.of(first.carrierHz()) : OptionalDouble.empty(),
                positionsM(parts, channels, usedChannels, warnings));
        return new RecordingSet(parts, format, warnings);
    }

    public static BadInputException tooManyChannels() {
        return new BadInputException("The input's files have more than " + SourceKeys.MAX_CHANNELS
                + " channels in all, the most that Pelorus reads. Give only those of one array.");
    }

    private static List<Double> positionsM(
            List<Recording> parts, int channels, List<Integer> usedChannels, List<String> warnings) {
        List<Point> points =
                parts.stream().flatMap(part -> part.points().stream()).toList();
        if (points.size() != channels || channels < 2) {
            return List.of();
        }
        List<Point> used =
                usedChannels.stream().filter(c -> c < channels).map(points::get).toList();
        List<Double> positions = Point.alongLine(points, used.size() < 2 ? points : used);
        if (positions.isEmpty()) {
            warnings.add("the metadata puts the sensors on no straight line; choose some that are with --channels");
        }
        return positions;
    }

    private static void requireAlike(Recording first, Recording other) {
        PcmFormat one = first.format();
        PcmFormat two = other.format();
        if (one.rateHz() != two.rateHz() || one.type().complex() != two.type().complex()) {
            throw new BadInputException(describe(first) + ", but " + describe(other)
                    + ". Several files are the channels of one take: give files that were recorded together.");
        }
    }

    private static String describe(Recording part) {
        return part.data().name() + " holds " + (part.format().type().complex() ? "I/Q" : "real") + " samples at "
                + Parsers.plain(part.format().rateHz()) + " Hz";
    }
}

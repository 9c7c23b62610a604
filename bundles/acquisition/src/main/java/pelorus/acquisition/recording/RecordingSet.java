package pelorus.acquisition.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.support.settings.Parsers;

/** Recordings that were made together. Their channels, in order, are the array's. */
public record RecordingSet(List<Recording> parts, StreamFormat format, List<String> warnings) {
    /** How far a sensor of a line may lie off it, as a share of the array's length. */
    private static final double STRAIGHT_ENOUGH = 0.02;

    private static final double MAX_LENGTH_M = 1e6;

    /** {@code usedChannels} decide whether the stated geometry is a line; empty means all. */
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
                        List.of())
                .withPoints(pointsM(parts, channels, usedChannels));
        return new RecordingSet(parts, format, warnings);
    }

    public static BadInputException tooManyChannels() {
        return new BadInputException("The input's files have more than " + SourceKeys.MAX_CHANNELS
                + " channels in all, the most that Pelorus reads. Give only those of one array.");
    }

    private static List<Vector3> pointsM(List<Recording> parts, int channels, List<Integer> usedChannels) {
        List<Vector3> points =
                parts.stream().flatMap(part -> part.points().stream()).toList();
        if (points.size() != channels || channels < 2) {
            return List.of();
        }
        List<Vector3> used =
                usedChannels.stream().filter(c -> c < channels).map(points::get).toList();
        return straightened(points, used.size() < 2 ? points : used);
    }

    /** If the used points lie on a line, all are laid along x, rising towards the last of those. */
    private static List<Vector3> straightened(List<Vector3> all, List<Vector3> used) {
        Vector3 origin = used.get(0);
        Vector3 span = used.stream()
                .map(point -> point.minus(origin))
                .max(Comparator.comparingDouble(Vector3::length))
                .orElseThrow();
        if (span.length() == 0 || span.length() > MAX_LENGTH_M) {
            return List.of();
        }
        if (used.stream()
                .anyMatch(point -> point.minus(origin).cross(span).length() > STRAIGHT_ENOUGH * span.dot(span))) {
            return all;
        }
        double lengthM = Math.copySign(
                span.length(), used.get(used.size() - 1).minus(origin).dot(span));
        // Adding 0 turns -0 into 0.
        return Vector3.alongX(all.stream()
                .map(point -> point.minus(origin).dot(span) / lengthM + 0.0)
                .toList());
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

package pelorus.acquisition.recording;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.PcmReader;
import pelorus.acquisition.stream.Blocking;
import pelorus.acquisition.stream.SourceBase;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.api.tuning.Retunable;
import pelorus.support.settings.Parsers;

/** One pass through recordings that were made together. Their channels, in order, are the array's. */
public final class RecordingSet extends SourceBase implements Retunable {
    /** How far a sensor of a line may lie off it, as a share of the array's length. */
    private static final double STRAIGHT_ENOUGH = 0.02;

    private static final double MAX_LENGTH_M = 1e6;

    /** A change of carrier below this share moves no bearing noticeably. */
    private static final double SAME_CARRIER = 1e-3;

    private final List<Cursor> cursors = new ArrayList<>();
    private final float[] partSamples;
    private final int blockSamples;
    private long samplesLeft;

    /** {@code usedChannels} decide whether the stated geometry is a line; empty means all. */
    public RecordingSet(List<Recording> parts, List<Integer> usedChannels, long firstSample) throws IOException {
        super(formatOf(parts, usedChannels));
        long shortest = format.lengthSamples().orElseThrow();
        long longest = parts.stream().mapToLong(Recording::lengthSamples).max().orElseThrow();
        samplesLeft = shortest - firstSample;
        if (firstSample == 0) {
            parts.forEach(part -> part.warnings().forEach(this::warn));
            if (shortest != longest) {
                warn("the files hold from " + shortest + " to " + longest
                        + " samples; all are read to the length of the shortest");
            }
        }
        int bufferBytes = Math.max(2048, PcmReader.BUFFER_BYTES / parts.size());
        int widest = parts.stream()
                .mapToInt(part -> part.format().floatsPerSample())
                .max()
                .orElseThrow();
        blockSamples = parts.size() == 1 ? Integer.MAX_VALUE : Math.max(1, bufferBytes / 2 / widest);
        partSamples = new float[parts.size() == 1 ? 0 : blockSamples * widest];
        for (Recording part : parts) {
            cursors.add(Blocking.orClose(this, () -> new Cursor(part, firstSample, bufferBytes)));
        }
    }

    @Override
    public int read(float[] into, int firstSample, int maxSamples) throws IOException {
        if (samplesLeft <= 0) {
            return END;
        }
        int samples = (int) Math.min(samplesLeft, Math.min(maxSamples, blockSamples));
        for (int i = 0; i < cursors.size(); i++) {
            samples = (int) Math.min(samples, cursors.get(i).available());
        }
        int column = firstSample * format.floatsPerSample();
        boolean alone = cursors.size() == 1;
        for (int i = 0; i < cursors.size(); i++) {
            Cursor cursor = cursors.get(i);
            if (!cursor.read(alone ? into : partSamples, alone ? firstSample : 0, samples)) {
                warn(cursor.recording.name() + " became shorter while it was read");
                samplesLeft = 0;
                return END;
            }
            column += alone ? 0 : spread(cursor.recording.format().floatsPerSample(), samples, into, column);
            checkAgainstFirst(cursor);
        }
        samplesLeft -= samples;
        return samples;
    }

    /** Copies one file's channels into their columns, and returns how many those are. */
    private int spread(int width, int samples, float[] into, int column) {
        int stride = format.floatsPerSample();
        for (int value = 0; value < width; value++) {
            for (int n = 0; n < samples; n++) {
                into[column + value + n * stride] = partSamples[value + n * width];
            }
        }
        return width;
    }

    private void checkAgainstFirst(Cursor cursor) {
        double carrierHz = cursor.span().carrierHz();
        double assumedHz = format.carrierHz().orElse(carrierHz);
        if (carrierHz > 0 && Math.abs(carrierHz - assumedHz) > SAME_CARRIER * assumedHz) {
            warn(cursor.recording.name() + " is tuned to " + Parsers.plain(carrierHz)
                    + " Hz here, not to the first carrier of " + Parsers.plain(assumedHz) + " Hz");
        }
        if (cursor.lostBeforeLastRead() != samplesLostBeforeLastRead()) {
            warn("the files skip different samples here, so their channels are no longer in step");
        }
    }

    @Override
    public double carrierRatio() {
        double carrierHz = cursors.get(0).span().carrierHz();
        return carrierHz > 0 ? carrierHz / format.carrierHz().orElse(carrierHz) : 1;
    }

    @Override
    public long samplesLostBeforeLastRead() {
        return cursors.get(0).lostBeforeLastRead();
    }

    @Override
    public Optional<Instant> timeOfLastRead() {
        return cursors.get(0).timeOfLastRead();
    }

    @Override
    public void close() {
        cursors.forEach(Blocking::close);
    }

    public static int channelsOf(List<Recording> parts) {
        return parts.stream().mapToInt(part -> part.format().channels()).sum();
    }

    private static StreamFormat formatOf(List<Recording> parts, List<Integer> usedChannels) {
        Recording first = parts.get(0);
        parts.forEach(part -> requireAlike(first, part));
        int channels = channelsOf(parts);
        if (channels > SourceKeys.MAX_CHANNELS) {
            throw tooManyChannels();
        }
        return new StreamFormat(
                        channels,
                        first.format().rateHz(),
                        first.format().type().complex(),
                        Delivery.RECORDED,
                        parts.stream().mapToLong(Recording::lengthSamples).min(),
                        first.carrierHz(),
                        List.of())
                .withPoints(pointsM(parts, channels, usedChannels));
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
        return part.name() + " holds " + (part.format().type().complex() ? "I/Q" : "real") + " samples at "
                + Parsers.plain(part.format().rateHz()) + " Hz";
    }
}

package pelorus.acquisition.recording;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Samples that follow each other both in time and in their file.
 *
 * @param lostBefore samples that the recorder missed just before these
 * @param start when the first was taken
 * @param carrierHz 0 where none is stated
 * @param phaseOffsetDeg to be taken out of I/Q samples
 */
public record Span(
        long firstByte,
        long samples,
        long lostBefore,
        @Nullable Instant start,
        double carrierHz,
        double phaseOffsetDeg) {}

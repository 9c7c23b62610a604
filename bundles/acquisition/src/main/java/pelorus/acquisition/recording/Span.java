package pelorus.acquisition.recording;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Samples that follow each other both in time and in their file.
 *
 * @param place where the first lies: at which byte of PCM, or else at which sample
 * @param lostBefore samples that the recorder missed just before these
 * @param start when the first was taken
 * @param carrierHz 0 where none is stated
 * @param phaseOffsetDeg to be taken out of I/Q samples
 */
public record Span(
        long place, long samples, long lostBefore, @Nullable Instant start, double carrierHz, double phaseOffsetDeg) {}

package pelorus.api.report;

import java.time.Instant;
import java.util.Optional;

/**
 * Which frame this is, and when.
 *
 * @param run new at each start of the process
 * @param seq counts the run's frames from 0, across swaps; a gap is a dropped frame
 * @param time the frame's start, where it is known
 * @param offsetS the frame's start from the start of the stream, by sample count
 */
public record FrameStamp(
        String gateway, String run, long seq, Optional<Instant> time, double offsetS, double durationS) {}

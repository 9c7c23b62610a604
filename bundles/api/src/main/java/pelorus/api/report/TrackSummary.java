package pelorus.api.report;

import java.util.Optional;

/**
 * A track's life so far.
 *
 * @param heardS from when its source was first heard to when it was last heard
 * @param maxPowerDb in its loudest frame
 * @param clip the name of the recording that is kept of it
 */
public record TrackSummary(double heardS, double maxPowerDb, double firstAngleDeg, Optional<String> clip) {}

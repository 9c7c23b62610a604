package pelorus.api.report;

/**
 * What became of the run's frames.
 *
 * @param dropped lost to a full queue, or to a gap in the input
 * @param failed skipped for bad samples, or for an error in a stage
 * @param queued waiting for the worker now
 */
public record FrameCounts(long done, long dropped, long failed, int queued) {}

package pelorus.api.report;

import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;

/**
 * What the pipeline is running.
 *
 * @param memoryBytes the queue and the workspaces together
 */
public record Setup(
        String sourceType, StreamFormat format, Layout layout, String method, String kernel, long memoryBytes) {}

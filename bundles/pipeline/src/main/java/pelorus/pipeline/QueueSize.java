package pelorus.pipeline;

import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.pipeline.chain.ChainPlan;

/** How many frames the queue holds, and of what length. */
record QueueSize(Layout layout, int frames, int samplesPerFrame) {
    /** One being filled and one being computed. */
    private static final int MIN_FRAMES = 2;

    private static final int MAX_FRAMES = 1024;

    /** A live source must outlast a swap, which takes under a second, on a board several times as slow. */
    private static final double LIVE_COVER_S = 4;

    /** Refuses settings whose shortest queue does not fit beside the workspaces. */
    static QueueSize of(ChainPlan plan) {
        StreamFormat format = plan.format();
        long samples = frameSamples(plan.layout(), format);
        double frameBytes = (double) Float.BYTES * samples * format.floatsPerSample();
        plan.requireRoom((long) Math.min(MIN_FRAMES * frameBytes, 1L << 60));
        if (frameBytes / Float.BYTES > Integer.MAX_VALUE - 8) {
            throw new BadInputException("A gateway's frame holds at most 8 GB. Shorten frame.length.");
        }
        double wanted = format.delivery() == Delivery.LIVE ? Math.ceil(LIVE_COVER_S * format.rateHz() / samples) : 1;
        // A quarter is left, so that a method with larger workspaces can be chosen without reopening the source.
        double affordable = 0.75 * plan.spareBytes() / frameBytes;
        double frames = Math.min(Math.min(MIN_FRAMES + wanted, affordable), MAX_FRAMES);
        return new QueueSize(plan.layout(), Math.max(MIN_FRAMES, (int) frames), (int) samples);
    }

    private static long frameSamples(Layout layout, StreamFormat format) {
        if (layout.frameSamples() != Layout.WHOLE_INPUT) {
            return layout.frameSamples();
        }
        if (format.lengthSamples().isEmpty()) {
            throw new BadInputException(
                    "frame.length is all, but this input's length is not known. Give a length, such as 0.25s.");
        }
        return Math.max(1, format.lengthSamples().orElseThrow());
    }
}

package pelorus.api.subchannel;

import pelorus.api.spectra.NarrowbandSpectra;

/**
 * {@link NarrowbandSpectra} that can be taken apart by frequency. The parts are tapered, so that a strong signal stays
 * out of its neighbours, and they hold no DC offset and no I/Q image. Each is valid until the next one is asked for.
 */
public interface SubChannels {
    /** The chosen band as one, without what lies outside it. It may be these spectra themselves. */
    NarrowbandSpectra band();

    /** How many sub-channels the frame has; none where the band is not to be split. */
    int subChannelCount();

    NarrowbandSpectra subChannel(int index);

    /** Whether the user has listed them. Otherwise they were found, and one emitter may fill several. */
    boolean areListed();
}

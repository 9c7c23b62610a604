package pelorus.api.spectra;

/**
 * One channel during one frame.
 *
 * @param channel its number in the stream, from 0
 * @param levelDb its mean square; 0 dB is full scale, and silence is a finite floor
 */
public record ChannelHealth(int channel, State state, double levelDb) {
    /** What is wrong with a channel, if anything. */
    public enum State {
        OK,
        SILENT,
        CLIPPED,
        STUCK,
        DUPLICATED
    }
}

package pelorus.api.spectra;

import java.util.Locale;

/**
 * One channel during one frame.
 *
 * @param channel its number in the stream, from 0
 * @param levelDb its mean square; 0 dB is full scale, and silence is a finite floor
 */
public record ChannelHealth(int channel, State state, double levelDb, Agreement agreement) {
    public ChannelHealth(int channel, State state, double levelDb) {
        this(channel, state, levelDb, Agreement.OK);
    }

    /** How a channel's signal stands to those of the others. */
    public enum Agreement {
        OK,
        UNRELATED,
        INVERTED,
        DEPHASED,
        DELAYED
    }

    public boolean isOk() {
        return state == State.OK && agreement == Agreement.OK;
    }

    /** The one word for it in messages. */
    public String word() {
        return (agreement == Agreement.OK ? state.name() : agreement.name()).toLowerCase(Locale.ROOT);
    }

    /** What is wrong with a channel's own samples, if anything. */
    public enum State {
        OK,
        SILENT,
        CLIPPED,
        STUCK,
        DUPLICATED
    }
}

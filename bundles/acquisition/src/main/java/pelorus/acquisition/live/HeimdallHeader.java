package pelorus.acquisition.live;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import pelorus.acquisition.keys.SourceKeys;

/** The header of a frame from the KrakenSDR's Heimdall firmware. One instance is filled again for each frame. */
final class HeimdallHeader {
    static final int BYTES = 1024;

    private static final int SYNC_WORD = 0x2BF7_B95A;
    private static final int DATA_FRAME = 0;
    private static final int DUMMY_FRAME = 1;
    private static final int MAX_CHANNELS = 32;
    private static final long MAX_PAYLOAD_BYTES = 1L << 30;
    private static final long MAX_CARRIER_HZ = 1_000_000_000_000L;
    /** The end of the year 9999. */
    private static final long MAX_TIME_MS = 253_402_300_799_999L;

    // The C struct is not packed: bytes 36 to 39 and 68 to 71 are padding.
    private static final int FRAME_TYPE = 4;
    private static final int ACTIVE_ANT_CHS = 28;
    private static final int RF_CENTER_FREQ = 40;
    private static final int SAMPLING_FREQ = 56;
    private static final int CPI_LENGTH = 64;
    private static final int TIME_STAMP = 72;
    private static final int CPI_INDEX = 84;
    private static final int SAMPLE_BIT_DEPTH = 100;
    private static final int ADC_OVERDRIVE_FLAGS = 104;
    private static final int IF_GAINS = 108;
    private static final int DELAY_SYNC_FLAG = 236;
    private static final int IQ_SYNC_FLAG = 240;
    private static final int NOISE_SOURCE_STATE = 248;

    private final ByteBuffer fields = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);

    byte[] bytes() {
        return fields.array();
    }

    /** Throws unless the frame's length can be trusted, and for a usable frame, what it says of its samples. */
    void check(String server) throws IOException {
        if (fields.getInt(0) != SYNC_WORD) {
            throw new IOException(server + " sent something that is no Heimdall frame. Check that source.url names the"
                    + " data port, which is usually 5000.");
        }
        boolean sized = isDummy()
                || (unsigned(ACTIVE_ANT_CHS) <= MAX_CHANNELS
                        && unsigned(SAMPLE_BIT_DEPTH) <= Double.SIZE
                        && payloadBytes() <= MAX_PAYLOAD_BYTES);
        if (!sized || (isUsable() && !describesSamples())) {
            throw new IOException(server + " sent a frame of " + unsigned(ACTIVE_ANT_CHS) + " channels by "
                    + unsigned(CPI_LENGTH) + " samples of " + unsigned(SAMPLE_BIT_DEPTH) + " bits, at " + rateHz()
                    + " Hz around " + carrierHz() + " Hz. Pelorus reads up to " + MAX_CHANNELS
                    + " channels of 32-bit I/Q, and 1 GB a frame. Check daq_chain_config.ini.");
        }
    }

    private boolean describesSamples() {
        return unsigned(SAMPLE_BIT_DEPTH) == Float.SIZE
                && rateHz() >= 1
                && rateHz() <= (long) SourceKeys.MAX_RATE_HZ
                && carrierHz() >= 1
                && carrierHz() <= MAX_CARRIER_HZ;
    }

    /** Only these frames hold the antennas' signals with the channels in step. */
    boolean isUsable() {
        return fields.getInt(FRAME_TYPE) == DATA_FRAME
                && fields.getInt(DELAY_SYNC_FLAG) == 1
                && fields.getInt(IQ_SYNC_FLAG) == 1
                && fields.getInt(NOISE_SOURCE_STATE) == 0
                && payloadBytes() > 0;
    }

    long payloadBytes() {
        return isDummy() ? 0 : unsigned(CPI_LENGTH) * unsigned(ACTIVE_ANT_CHS) * 2 * unsigned(SAMPLE_BIT_DEPTH) / 8;
    }

    int channels() {
        return fields.getInt(ACTIVE_ANT_CHS);
    }

    int samples() {
        return fields.getInt(CPI_LENGTH);
    }

    long rateHz() {
        return fields.getLong(SAMPLING_FREQ);
    }

    long carrierHz() {
        return fields.getLong(RF_CENTER_FREQ);
    }

    int index() {
        return fields.getInt(CPI_INDEX);
    }

    /** About the frame's end, in Unix milliseconds; 0 if it is not given. */
    long endMs() {
        long stamp = fields.getLong(TIME_STAMP);
        return stamp > 0 && stamp <= MAX_TIME_MS ? stamp : 0;
    }

    boolean hasGainEverywhere(int tenthsOfDb) {
        return IntStream.range(0, channels())
                .allMatch(channel -> fields.getInt(IF_GAINS + Integer.BYTES * channel) == tenthsOfDb);
    }

    boolean isOverdriven(int channel) {
        return (fields.getInt(ADC_OVERDRIVE_FLAGS) >>> channel & 1) != 0;
    }

    private boolean isDummy() {
        return fields.getInt(FRAME_TYPE) == DUMMY_FRAME;
    }

    private long unsigned(int offset) {
        return Integer.toUnsignedLong(fields.getInt(offset));
    }
}

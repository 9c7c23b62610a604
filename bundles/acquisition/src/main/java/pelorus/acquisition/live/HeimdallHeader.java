package pelorus.acquisition.live;

import java.io.IOException;
import java.nio.ByteBuffer;
import pelorus.acquisition.keys.SourceKeys;

/**
 * The header of a frame from the KrakenSDR's Heimdall firmware.
 *
 * @param usable whether the frame holds the antennas' signals, with the channels in step
 * @param endMs about the frame's end, in Unix milliseconds; 0 if it is not given
 * @param gain in tenths of a dB, or -1 unless all channels have the same
 * @param overdriven a bit for each channel
 */
record HeimdallHeader(
        boolean usable,
        int index,
        int channels,
        int samples,
        long payloadBytes,
        long rateHz,
        long carrierHz,
        long endMs,
        int gain,
        int overdriven) {
    static final int BYTES = 1024;
    static final HeimdallHeader NONE = new HeimdallHeader(false, 0, 0, 0, 0, 0, 0, 0, -1, 0);

    private static final int SYNC_WORD = 0x2BF7_B95A;
    private static final int DATA_FRAME = 0;
    private static final int DUMMY_FRAME = 1;
    private static final int MAX_CHANNELS = 32;
    private static final long MAX_PAYLOAD_BYTES = 1L << 30;
    private static final long MAX_CARRIER_HZ = 1_000_000_000_000L;
    /** The end of the year 9999. */
    private static final long MAX_TIME_MS = 253_402_300_799_999L;

    /**
     * Throws unless the frame's length can be trusted, and for a usable frame, what it says of its samples. The
     * comments name the fields of the C struct, which is not packed: bytes 36 to 39 and 68 to 71 are padding.
     */
    static HeimdallHeader parse(ByteBuffer fields, String server) throws IOException {
        if (fields.getInt(0) != SYNC_WORD) {
            throw new IOException(server + " sent something that is no Heimdall frame. Check that source.url names the"
                    + " data port, which is usually 5000.");
        }
        int type = fields.getInt(4); // frame_type
        long channels = Integer.toUnsignedLong(fields.getInt(28)); // active_ant_chs
        long carrierHz = fields.getLong(40); // rf_center_freq
        long rateHz = fields.getLong(56); // sampling_freq
        long samples = Integer.toUnsignedLong(fields.getInt(64)); // cpi_length
        long stampMs = fields.getLong(72); // time_stamp
        int index = fields.getInt(84); // cpi_index
        long bits = Integer.toUnsignedLong(fields.getInt(100)); // sample_bit_depth
        int overdriven = fields.getInt(104); // adc_overdrive_flags
        int gain = fields.getInt(108); // if_gains, one for each channel
        for (int channel = 1; channel < Math.min(channels, MAX_CHANNELS); channel++) {
            gain = fields.getInt(108 + Integer.BYTES * channel) == gain ? gain : -1;
        }
        boolean inStep = fields.getInt(236) == 1 && fields.getInt(240) == 1; // delay_sync_flag, iq_sync_flag
        boolean noiseSource = fields.getInt(248) != 0; // noise_source_state

        long bytes = type == DUMMY_FRAME ? 0 : samples * channels * 2 * bits / 8;
        boolean usable = type == DATA_FRAME && inStep && !noiseSource && bytes > 0;
        boolean sized =
                type == DUMMY_FRAME || (channels <= MAX_CHANNELS && bits <= Double.SIZE && bytes <= MAX_PAYLOAD_BYTES);
        boolean tuned =
                rateHz >= 1 && rateHz <= (long) SourceKeys.MAX_RATE_HZ && carrierHz >= 1 && carrierHz <= MAX_CARRIER_HZ;
        if (!sized || (usable && !(bits == Float.SIZE && tuned))) {
            throw new IOException(server + " sent a frame of " + channels + " channels by " + samples + " samples of "
                    + bits + " bits, at " + rateHz + " Hz around " + carrierHz + " Hz. Pelorus reads up to "
                    + MAX_CHANNELS + " channels of 32-bit I/Q, and 1 GB a frame. Check daq_chain_config.ini.");
        }
        long endMs = stampMs > 0 && stampMs <= MAX_TIME_MS ? stampMs : 0;
        return new HeimdallHeader(
                usable, index, (int) channels, (int) samples, bytes, rateHz, carrierHz, endMs, gain, overdriven);
    }
}

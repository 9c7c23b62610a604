package pelorus.cli.options;

import pelorus.frontend.keys.ArrayKeys;

/** The options that describe the array, the band and the frame. */
public final class ArrayOptions extends KeyOptions {
    public ArrayOptions() {
        offer(20, ArrayKeys.SPACING, "M", "Metres between neighbouring sensors.");
        offer(21, ArrayKeys.POSITIONS, "M,M,...", "Uneven spacing: metres along the axis.");
        offer(
                22,
                ArrayKeys.SPACING_WAVELENGTHS,
                "X",
                "Narrowband: one steering vector for all bins. The paper has 0.5.");
        offer(23, ArrayKeys.CHANNELS, "0,1,...", "Which channels, from 0, in array order. Default: all.");
        offer(24, ArrayKeys.CARRIER, "HZ", "The centre frequency of I/Q samples.");
        offer(25, ArrayKeys.SPEED, "M/S", "The waves' speed. Default: 343, or that of light with a carrier.");
        offer(
                26,
                ArrayKeys.SECTOR,
                "LO:HI",
                "Search only these angles. 0 lies beyond the last channel, 90 is broadside.");
        offer(27, ArrayKeys.CALIBRATION, "FILE", "A file from 'pelorus calibrate'.");
        offer(
                28,
                ArrayKeys.BAND,
                "LO:HI",
                "Hz; for I/Q, offsets from the carrier. Default: 300:7000 for sound, all for I/Q.");
        offer(29, ArrayKeys.FRAME, "N|0.5s|all", "Samples or seconds behind one detection, or the whole input.");
    }
}

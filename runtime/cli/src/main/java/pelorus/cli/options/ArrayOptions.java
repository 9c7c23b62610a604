package pelorus.cli.options;

import pelorus.frontend.keys.ArrayKeys;
import picocli.CommandLine.Option;

/** The options that describe the array, the band and the frame. */
public final class ArrayOptions extends KeyOptions {
    @Option(names = "--spacing", paramLabel = "M", order = 20, description = "Metres between neighbouring sensors.")
    void spacing(String text) {
        set(ArrayKeys.SPACING, text);
    }

    @Option(
            names = "--positions",
            paramLabel = "M,M,...",
            order = 21,
            description = "Uneven spacing: metres along the axis.")
    void positions(String text) {
        set(ArrayKeys.POSITIONS, text);
    }

    @Option(
            names = "--spacing-wavelengths",
            paramLabel = "X",
            order = 22,
            description = "Narrowband: one steering vector for all bins. The paper has 0.5.")
    void spacingWavelengths(String text) {
        set(ArrayKeys.SPACING_WAVELENGTHS, text);
    }

    @Option(
            names = "--channels",
            paramLabel = "0,1,...",
            order = 23,
            description = "Which channels, from 0, in array order. Default: all.")
    void channels(String text) {
        set(ArrayKeys.CHANNELS, text);
    }

    @Option(names = "--carrier", paramLabel = "HZ", order = 24, description = "The centre frequency of I/Q samples.")
    void carrier(String text) {
        set(ArrayKeys.CARRIER, text);
    }

    @Option(
            names = "--speed",
            paramLabel = "M/S",
            order = 25,
            description = "The waves' speed. Default: 343, or that of light with a carrier.")
    void speed(String text) {
        set(ArrayKeys.SPEED, text);
    }

    @Option(
            names = "--sector",
            paramLabel = "LO:HI",
            order = 26,
            description = "Search only these angles. 0 lies beyond the last channel, 90 is broadside.")
    void sector(String text) {
        set(ArrayKeys.SECTOR, text);
    }

    @Option(names = "--calibration", paramLabel = "FILE", order = 27, description = "A file from 'pelorus calibrate'.")
    void calibration(String text) {
        set(ArrayKeys.CALIBRATION, text);
    }

    @Option(
            names = "--band",
            paramLabel = "LO:HI",
            order = 28,
            description = "Hz; for I/Q, offsets from the carrier. Default: 300:7000 for sound, all for I/Q.")
    void band(String text) {
        set(ArrayKeys.BAND, text);
    }

    @Option(
            names = "--frame",
            paramLabel = "N|0.5s|all",
            order = 29,
            description = "Samples or seconds behind one detection, or the whole input.")
    void frame(String text) {
        set(ArrayKeys.FRAME, text);
    }
}

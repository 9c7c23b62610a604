package pelorus.acquisition.sigmf;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code captures}.
 *
 * @param globalIndex the first sample's number in the recorder's own stream, or {@link #NO_INDEX}
 * @param frequencyHz 0 where none is stated
 * @param calibration whether it holds a test signal in place of the antennas'
 */
record Capture(
        long sampleStart,
        long headerBytes,
        long globalIndex,
        double frequencyHz,
        double phaseOffsetDeg,
        @Nullable Instant time,
        boolean calibration) {

    static final long NO_INDEX = -1;
    static final Capture BARE = new Capture(0, 0, NO_INDEX, 0, 0, null, false);

    private static final double MAX_CARRIER_HZ = 1e12;

    static Capture of(Fields fields) {
        double frequencyHz = fields.number("core:frequency").orElse(0.0);
        if (Math.abs(frequencyHz) > MAX_CARRIER_HZ) {
            throw fields.bad("core:frequency", "at most 1e12 Hz");
        }
        return new Capture(
                fields.count("core:sample_start").orElse(0L),
                fields.count("core:header_bytes").orElse(0L),
                fields.count("core:global_index").orElse(NO_INDEX),
                Math.max(0, frequencyHz),
                fields.number("spatial:phase_offset").orElse(0.0),
                fields.text("core:datetime").map(Capture::time).orElse(null),
                fields.has("spatial:calibration"));
    }

    /** Takes what recorders write: any number of decimals, an offset, or no zone for UTC. Null if it is no time. */
    private static @Nullable Instant time(String text) {
        String time = text.strip()
                .toUpperCase(Locale.ROOT)
                .replace(' ', 'T')
                .replaceFirst("(\\.\\d{9})\\d+", "$1")
                .replaceFirst("(T.*[+-]\\d\\d)(\\d\\d)$", "$1:$2");
        if (!time.matches("\\d{4}-.*")) {
            return null;
        }
        try {
            return time.matches(".*T.*[Z+-].*")
                    ? OffsetDateTime.parse(time).toInstant()
                    : LocalDateTime.parse(time).toInstant(ZoneOffset.UTC);
        } catch (DateTimeParseException noTime) {
            return null;
        }
    }
}

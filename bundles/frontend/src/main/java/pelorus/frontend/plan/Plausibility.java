package pelorus.frontend.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.support.settings.Parsers;

/** Notices an array that nobody would build, which is what a number in the wrong unit gives. */
public final class Plausibility {
    /** A shorter array's beam is wider than all of its sector. */
    private static final double SHORTEST_WAVELENGTHS = 0.05;

    /** From here on, a tone has twenty bearings. */
    private static final double WIDEST_GAP_WAVELENGTHS = 10;

    /** A gap of this many metres is as likely to be a bar's gap in centimetres. */
    private static final double SUSPECT_GAP_M = 1;

    private Plausibility() {}

    public static Optional<String> warning(Layout layout) {
        double gapM = SensorPositions.distancesM(layout.pointsM()).getMin();
        double longestWaveM = layout.speedMPerS() / layout.bandsHz().get(0);
        double shortestWaveM = layout.speedMPerS() / layout.bandsHz().get(layout.bands() - 1);
        double length = Vector3.span(layout.pointsM()) / shortestWaveM;
        String units =
                (layout.isLine() ? ": --spacing is" : ": --points and --circle are") + " in metres (3cm is 0.03), "
                        + (layout.wideband() ? "" : "--carrier in Hz (3.55GHz is 3.55e9), ") + "and --speed in m/s";
        if (length < SHORTEST_WAVELENGTHS) {
            return Optional.of(
                    "the array is only " + rounded(length) + " wavelengths long, too short for a bearing" + units);
        }
        if (gapM / longestWaveM > (layout.wideband() && gapM >= SUSPECT_GAP_M ? 1 : WIDEST_GAP_WAVELENGTHS)) {
            return Optional.of("the sensors are " + rounded(gapM) + " m or " + rounded(gapM / longestWaveM)
                    + " wavelengths apart, which is unusual" + units);
        }
        return Optional.empty();
    }

    private static String rounded(double value) {
        return Parsers.plain(new BigDecimal(value, new MathContext(2)).doubleValue());
    }
}

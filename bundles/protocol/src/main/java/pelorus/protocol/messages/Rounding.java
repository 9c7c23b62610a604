package pelorus.protocol.messages;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Shortens numbers for messages. The results are always finite: NaN gives 0, and infinity the largest float. */
public final class Rounding {
    private Rounding() {}

    /** For angles, times and decibels, whose error is absolute. */
    public static double decimals(double value, int places) {
        return finite(value).setScale(places, RoundingMode.HALF_EVEN).doubleValue();
    }

    /** For powers, which may be tiny. */
    public static double digits(double value, int significant) {
        return finite(value).round(new MathContext(significant)).doubleValue();
    }

    private static BigDecimal finite(double value) {
        if (Double.isInfinite(value)) {
            return new BigDecimal(Math.copySign(Float.MAX_VALUE, value));
        }
        return Double.isNaN(value) ? BigDecimal.ZERO : new BigDecimal(value);
    }
}

package pelorus.frontend.keys;

import java.time.Duration;
import pelorus.api.spectra.Layout;
import pelorus.support.settings.Parser;
import pelorus.support.settings.Parsers;

/** The value of {@code frame.length}: a number of samples, a time, or the whole input. */
@FunctionalInterface
public interface FrameLength {
    /** The longest frame that can be given as a number. The whole input may be longer. */
    long MAX_SAMPLES = 2_000_000_000;

    /** The length at a sample rate, or {@link Layout#WHOLE_INPUT}. */
    long samples(double rateHz);

    static FrameLength parse(String text) {
        if (text.equalsIgnoreCase("all")) {
            return rateHz -> Layout.WHOLE_INPUT;
        }
        try {
            if (text.isEmpty() || !Character.isLetter(text.charAt(text.length() - 1))) {
                int samples = Parsers.integer(1, (int) MAX_SAMPLES).parse(text);
                return rateHz -> samples;
            }
            Duration time = Parsers.duration(1e-6, 86_400).parse(text);
            return rateHz -> Math.round(time.toNanos() * 1e-9 * rateHz);
        } catch (Parser.Mismatch e) {
            throw new Parser.Mismatch("a number of samples such as 4096 (at most " + MAX_SAMPLES
                    + "), a time such as 0.5s (at most 24h), or all");
        }
    }
}

package pelorus.frontend.keys;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.support.settings.Interval;
import pelorus.support.settings.Parser;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;

/**
 * The value of {@code frontend.subchannels}.
 *
 * @param listedHz empty where the occupied frequencies are to be found
 */
public record SubChannelChoice(boolean enabled, List<Interval> listedHz) {
    /** The most sub-channels of a frame, listed or found. */
    public static final int MOST = 32;

    static SubChannelChoice parse(String text) {
        if (text.equalsIgnoreCase("auto") || text.equalsIgnoreCase("off")) {
            return new SubChannelChoice(text.equalsIgnoreCase("auto"), List.of());
        }
        String expected = "auto, off, or up to " + MOST
                + " spans LO:HI in Hz from the carrier that do not overlap, as in -25000:-12500,0:12500";
        List<Interval> spans;
        try {
            spans = Parsers.listOf(Parsers.interval(Unit.HERTZ, -1e10, 1e10)).parse(text).stream()
                    .sorted(Comparator.comparingDouble(Interval::low))
                    .toList();
        } catch (Parser.Mismatch e) {
            throw new Parser.Mismatch(expected);
        }
        if (spans.size() > MOST
                || IntStream.range(1, spans.size())
                        .anyMatch(i -> spans.get(i).low() < spans.get(i - 1).high())) {
            throw new Parser.Mismatch(expected);
        }
        return new SubChannelChoice(true, spans);
    }
}

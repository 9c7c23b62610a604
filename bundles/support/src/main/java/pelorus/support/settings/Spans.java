package pelorus.support.settings;

import pelorus.api.BadInputException;

/** Spans of angle: from a line's axis, or of azimuth, which may cross 0 as in {@code 350:10}. */
public final class Spans {
    private Spans() {}

    public static Parser<Interval> parser() {
        Parser<Double> end = Parsers.number(Unit.DEGREES, 0, 360);
        return text -> {
            try {
                String[] ends = text.split(":", -1);
                return ends.length == 2 && end.parse(ends[0].strip()) % 360 > end.parse(ends[1].strip())
                        ? new Interval(end.parse(ends[0].strip()), end.parse(ends[1].strip()))
                        : Parsers.interval(Unit.DEGREES, 0, 360).parse(text);
            } catch (Parser.Mismatch e) {
                throw new Parser.Mismatch("LO:HI in degrees, with LO below HI and both from 0 to 180;"
                        + " on an array that is no line, azimuths up to 360, as in 350:10");
            }
        };
    }

    /** Refuses a span that only an array with azimuths could have. */
    public static Interval onLine(Interval span, String label) {
        if (span.low() >= span.high() || span.high() > 180) {
            throw new BadInputException(label + " is '" + Parsers.plain(span.low()) + ":" + Parsers.plain(span.high())
                    + "', but on a line of sensors it must be LO:HI, with LO below HI and both from 0 to 180.");
        }
        return span;
    }
}

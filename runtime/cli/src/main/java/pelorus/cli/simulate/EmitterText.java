package pelorus.cli.simulate;

import java.util.List;
import java.util.Locale;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;
import pelorus.support.settings.Interval;
import pelorus.support.settings.Parser.Mismatch;
import pelorus.support.settings.Parsers;

/**
 * Parses a source of sound, such as {@code 60:90,speech,-30dB,2:8s}.
 *
 * @param index gives each source a voice or a tone of its own
 */
record EmitterText(int index, double rateHz) {
    /** A source may walk round a ring ten times. */
    static final double MOST_DEG = 3600;

    Emitter emitter(String text) {
        List<String> parts = List.of(text.toLowerCase(Locale.ROOT).split("\\s*,\\s*", -1));
        Sound sound = Sound.WHITE;
        double powerDb = Emitter.USUAL_POWER_DB;
        double elevationDeg = 0;
        Interval timeS = new Interval(0, Double.POSITIVE_INFINITY);
        try {
            for (String part : parts.subList(1, parts.size())) {
                if (part.endsWith("db")) {
                    powerDb = Parsers.number(-200, 60).parse(without("db", part));
                } else if (part.endsWith("up")) {
                    elevationDeg = Parsers.number(-90, 90).parse(without("up", part));
                } else if (part.endsWith("s")) {
                    timeS = Parsers.interval(0, 1e7).parse(without("s", part));
                } else {
                    sound = sound(part);
                }
            }
            String[] ends = parts.get(0).split(":", 2);
            double fromDeg = Parsers.number(-MOST_DEG, MOST_DEG).parse(ends[0]);
            double toDeg = Parsers.number(-MOST_DEG, MOST_DEG).parse(ends[ends.length - 1]);
            return new Emitter(sound, powerDb, fromDeg, toDeg, timeS.low(), timeS.high(), elevationDeg);
        } catch (Mismatch e) {
            throw new Mismatch("like 60 or 60:90,speech,-30dB,2:8s, where one part should be " + e.expected());
        }
    }

    Sound sound(String typed) {
        String text = typed.toLowerCase(Locale.ROOT);
        if (text.endsWith("hz") && text.contains(":")) {
            Interval band = Parsers.interval(0, rateHz / 2).parse(without("hz", text));
            return new Sound.Noise(band.low(), band.high());
        }
        if (text.endsWith("hz")) {
            return new Sound.Tone(Parsers.number(1, rateHz * 7 / 16).parse(without("hz", text)));
        }
        return switch (text) {
            case "noise" -> Sound.WHITE;
            case "speech" -> new Sound.Speech(120 + 45 * (index % 4));
            case "tone" -> new Sound.Tone(rateHz / 16 * (1 + index * 0.43 % 3));
            default -> throw new Mismatch("noise, speech, tone, a tone such as 440Hz, or a band such as 300:3000Hz");
        };
    }

    private static String without(String unit, String text) {
        return text.substring(0, text.length() - unit.length()).strip();
    }
}

package pelorus.support.settings;

import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pelorus.support.io.Sizes;
import pelorus.support.settings.Parser.Mismatch;

/** The kinds of value that settings hold. None depends on the locale. */
public final class Parsers {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern ENDING = Pattern.compile("\\h*([\\p{L}°][\\p{L}/]*)$");
    private static final Pattern BETWEEN_ENDS =
            Pattern.compile(":|\\.\\.|\\h+to\\h+|(?<=[\\p{L}\\d°])(?<!\\d[eE])\\h*[-\\u2013]");

    private Parsers() {}

    public static Parser<String> text() {
        return text -> text;
    }

    /** A name, which holds neither a comment nor quotes. */
    public static Parser<String> word() {
        return matching("(?!([\"']).*\\1$)(?!.*\\s#).*", "one name");
    }

    public static Parser<String> matching(String regex, String expected) {
        return text -> {
            if (!text.matches(regex)) {
                throw new Mismatch(expected);
            }
            return text;
        };
    }

    public static Parser<String> oneOf(String... words) {
        return text -> Arrays.stream(words)
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new Mismatch("one of " + String.join(", ", words)));
    }

    public static Parser<Boolean> flag() {
        return text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new Mismatch("true or false");
        };
    }

    public static Parser<Path> path() {
        return text -> {
            try {
                return Path.of(text);
            } catch (InvalidPathException e) {
                throw new Mismatch("a file name that this system can hold (" + e.getReason() + ")");
            }
        };
    }

    /** Unresolved, and with port 0 where none is given. Not a URI, which turns down the underscores of container names. */
    public static Parser<InetSocketAddress> address(String scheme) {
        return text -> {
            Matcher parts = Pattern.compile("(?i)" + scheme + "://([\\w.-]+|\\[[\\w:.%]+])(?::(\\d{1,5}))?/?")
                    .matcher(text);
            int port = parts.matches() && parts.group(2) != null ? Integer.parseInt(parts.group(2)) : 0;
            if (!parts.matches() || port > 0xFFFF) {
                throw new Mismatch("written as " + scheme + "://host:port");
            }
            return InetSocketAddress.createUnresolved(parts.group(1), port);
        };
    }

    public static Parser<Integer> integer(int min, int max) {
        return text -> {
            if (!text.matches("[-+]?\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
                throw new Mismatch("a whole number from " + min + " to " + max);
            }
            return Integer.parseInt(text);
        };
    }

    /** Whole numbers between commas, of which {@code 0-3} stands for 0, 1, 2 and 3, and {@code 3-0} for the reverse. */
    public static Parser<List<Integer>> indices(int max) {
        Parser<List<Integer>> range = text -> {
            String[] ends = BETWEEN_ENDS.split(text, 2);
            int first = integer(0, max).parse(ends[0].strip());
            int last = integer(0, max).parse(ends[ends.length - 1].strip());
            return IntStream.rangeClosed(0, Math.abs(last - first))
                    .mapToObj(i -> first + i * Integer.signum(last - first))
                    .toList();
        };
        return text -> listOf(range).parse(text).stream()
                .flatMap(List::stream)
                .limit(2L * (max + 1))
                .toList();
    }

    /** One number, with a decimal point or a decimal comma. */
    public static Parser<Double> number(double min, double max) {
        return number(Unit.NONE, min, max);
    }

    public static Parser<Double> number(Unit unit, double min, double max) {
        return text -> {
            String expected = "a number from " + plain(min) + " to " + plain(max) + unit.hint();
            return within(text, unit, min, max, expected);
        };
    }

    /** A unit that only the last one has is that of all, as in {@code 0,4,11cm}. */
    public static Parser<List<Double>> numbers(Unit unit, double min, double max) {
        return text -> {
            List<String> endings = listOf(Parsers::ending).parse(text);
            String shared = endings.size() - Collections.frequency(endings, "") == 1 ? ending(text) : "";
            Parser<Double> number = number(unit, min, max);
            return listOf(item -> number.parse(ending(item).isEmpty() ? item + shared : item))
                    .parse(text);
        };
    }

    public static Parser<Interval> interval(double min, double max) {
        return interval(Unit.NONE, min, max);
    }

    /** {@code LO:HI} or {@code LO-HI}. The high end's unit is the low one's too if that fits: 1-3kHz, but 300-3.4k. */
    public static Parser<Interval> interval(Unit unit, double min, double max) {
        return text -> {
            String expected = "LO:HI, with LO below HI and both from " + plain(min) + " to " + plain(max) + unit.hint();
            String[] ends = text.contains(":") ? text.split(":", -1) : BETWEEN_ENDS.split(text, 2);
            if (ends.length != 2) {
                throw new Mismatch(expected);
            }
            String lowText = ends[0].strip();
            double high = quantity(ends[1].strip(), unit, expected);
            double low = quantity(lowText + (ending(lowText).isEmpty() ? ending(ends[1].strip()) : ""), unit, expected);
            low = low < high ? low : quantity(lowText, unit, expected);
            if (low < min || low >= high || high > max) {
                throw new Mismatch(expected);
            }
            return new Interval(low, high);
        };
    }

    /** Items between commas; or between semicolons, which leaves the comma free for decimals. */
    public static <T> Parser<List<T>> listOf(Parser<T> item) {
        return text -> {
            try {
                return Arrays.stream(text.split(text.contains(";") ? ";" : ","))
                        .map(word -> item.parse(word.strip()))
                        .toList();
            } catch (Mismatch e) {
                throw new Mismatch("a list with commas between its items, each " + e.expected());
            }
        };
    }

    /** A size such as {@code 64MB}. The units are binary: a kB is 1024 bytes. */
    public static Parser<Long> bytes(long min, long max) {
        return text -> {
            String expected = "a size such as 64MB, from " + Sizes.describe(min) + " to " + Sizes.describe(max);
            return (long) within(text, Unit.BYTES, (double) min, (double) max, expected);
        };
    }

    /** A time such as {@code 10s}, {@code 250ms}, {@code 5min} or {@code 1h}; a bare number is seconds. */
    public static Parser<Duration> duration(double minS, double maxS) {
        return text -> {
            String expected = "a time such as 10s or 250ms, from " + plain(minS) + "s to " + plain(maxS) + "s";
            return Duration.ofNanos(Math.round(within(text, Unit.SECONDS, minS, maxS, expected) * 1e9));
        };
    }

    /** A number for a message: no exponent and no trailing zeros. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static String ending(String text) {
        Matcher ending = ENDING.matcher(text);
        return ending.find() ? ending.group(1) : "";
    }

    private static double quantity(String text, Unit unit, String expected) {
        double number = parseNumber(ENDING.matcher(text).replaceFirst(""), expected);
        BigDecimal factor = unit.factor(ending(text)).orElseThrow(() -> new Mismatch(expected));
        return Double.isFinite(number) && number != 0
                ? BigDecimal.valueOf(number).multiply(factor).doubleValue()
                : number;
    }

    private static double within(String text, Unit unit, double min, double max, String expected) {
        double value = quantity(text, unit, expected);
        if (value < min || value > max) {
            throw new Mismatch(expected);
        }
        return value;
    }

    private static double parseNumber(String typed, String expected) {
        String text = typed.replace('\u2212', '-'); // the minus sign of word processors
        if (THOUSANDS_OR_DECIMALS.matcher(text).matches()) {
            throw new Mismatch("written as " + text.replace(",", "") + " or as " + text.replace(',', '.')
                    + ", since that comma could mean either");
        }
        if (!NUMBER.matcher(text).matches()) {
            throw new Mismatch(expected);
        }
        return Double.parseDouble(text.replace(',', '.'));
    }
}

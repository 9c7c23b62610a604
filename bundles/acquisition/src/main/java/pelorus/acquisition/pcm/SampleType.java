package pelorus.acquisition.pcm;

import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one channel's value is stored.
 *
 * @param bytes the width of a real value, or of I and of Q
 * @param bits the low bits of those bytes that hold the value
 */
public record SampleType(Kind kind, int bytes, int bits, ByteOrder order, boolean complex) {
    public static final String NAMING = "r (real) or c (I/Q), then i8 or u8, or one of f32, f64, i16, i24, i32, u16 and"
            + " u32 with _le or _be; such as cf32_le, ri16_le or cu8; or NumPy's name, such as complex64 or int16";

    private static final Map<Kind, String> LETTERS = Map.of(Kind.SIGNED, "i", Kind.UNSIGNED, "u", Kind.FLOAT, "f");
    private static final Pattern NAME = Pattern.compile("([rc])([iuf])(8|16|24|32|40|48|56|64|24in32)(_le|_be)?");

    private static final String NUMPY_CODE = "[iu][1248]|f[48]|c8|c16";
    private static final Pattern NUMPY_NAME =
            Pattern.compile("(?:np\\.|numpy\\.)?(int|uint|float|complex)(8|16|32|64|128)");

    /** The kind of number. */
    public enum Kind {
        SIGNED,
        UNSIGNED,
        FLOAT
    }

    /** Takes SigMF's names, and by the same rule the further widths of WAV. With no ending it is little-endian. */
    public static Optional<SampleType> parse(String name) {
        Matcher parts = NAME.matcher(name.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            // A bare i8 could be eight bits or eight bytes, so a code must show its byte order.
            Matcher named = NUMPY_NAME.matcher(name.toLowerCase(Locale.ROOT));
            ByteOrder order = name.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            return named.matches()
                    ? ofNumPy(named.group(1).substring(0, 1) + Integer.parseInt(named.group(2)) / 8, order)
                    : name.matches("[<>|=].*") ? ofNumPy(name.substring(1), order) : Optional.empty();
        }
        Kind kind = switch (parts.group(2)) {
            case "i" -> Kind.SIGNED;
            case "u" -> Kind.UNSIGNED;
            default -> Kind.FLOAT;
        };
        boolean padded = parts.group(3).equals("24in32");
        int bits = padded ? 24 : Integer.parseInt(parts.group(3));
        if (kind == Kind.FLOAT && bits != 32 && bits != 64) {
            return Optional.empty();
        }
        ByteOrder order = "_be".equals(parts.group(4)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return Optional.of(new SampleType(
                kind, padded ? 4 : bits / 8, bits, order, parts.group(1).equals("c")));
    }

    /** A code of NumPy's, such as {@code f4}, whose number counts bytes. */
    public static Optional<SampleType> ofNumPy(String code, ByteOrder order) {
        if (!code.matches(NUMPY_CODE)) {
            return Optional.empty();
        }
        char letter = code.charAt(0);
        int bits = Integer.parseInt(code.substring(1)) * (letter == 'c' ? 4 : 8);
        return parse((letter == 'c' ? "cf" : "r" + letter) + bits + (order.equals(ByteOrder.BIG_ENDIAN) ? "_be" : ""));
    }

    public String name() {
        String ending = bytes == 1 ? "" : isBigEndian() ? "_be" : "_le";
        return (complex ? "c" : "r") + LETTERS.get(kind) + bits + (bits < 8 * bytes ? "in32" : "") + ending;
    }

    public boolean isBigEndian() {
        return order.equals(ByteOrder.BIG_ENDIAN);
    }
}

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
            + " u32 with _le or _be; such as cf32_le, ri16_le or cu8";

    private static final Map<Kind, String> LETTERS = Map.of(Kind.SIGNED, "i", Kind.UNSIGNED, "u", Kind.FLOAT, "f");
    private static final Pattern NAME = Pattern.compile("([rc])([iuf])(8|16|24|32|40|48|56|64|24in32)(_le|_be)?");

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
            return Optional.empty();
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

    public String name() {
        String ending = bytes == 1 ? "" : isBigEndian() ? "_be" : "_le";
        return (complex ? "c" : "r") + LETTERS.get(kind) + bits + (bits < 8 * bytes ? "in32" : "") + ending;
    }

    public boolean isBigEndian() {
        return order.equals(ByteOrder.BIG_ENDIAN);
    }
}

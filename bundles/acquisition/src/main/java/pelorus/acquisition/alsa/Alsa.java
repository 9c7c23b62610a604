package pelorus.acquisition.alsa;

import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.SampleType;
import pelorus.api.BadInputException;

/** What Pelorus relies on in {@code arecord}. */
public final class Alsa {
    public static final String ARECORD = "arecord";
    public static final String INSTALL = "Install it: apt install alsa-utils";

    /** Its messages are parsed, so they must not be translated. */
    public static final Map<String, String> ENGLISH = Map.of("LC_ALL", "C");

    /** It takes a much lower number for kHz. */
    public static final int MIN_RATE_HZ = 2000;

    private static final Map<String, String> FORMAT_BY_TYPE = Map.of(
            "ru8", "U8",
            "ri8", "S8",
            "ri16_le", "S16_LE",
            "ri16_be", "S16_BE",
            "ri24_le", "S24_3LE",
            "ri24_be", "S24_3BE",
            "ri24in32_le", "S24_LE",
            "ri32_le", "S32_LE",
            "ri32_be", "S32_BE",
            "rf32_le", "FLOAT_LE");

    private Alsa() {}

    public static String formatOf(SampleType type) {
        String format = FORMAT_BY_TYPE.get(type.name());
        if (format == null) {
            throw new BadInputException(SourceKeys.RAW.label() + " is " + type.name()
                    + ", but for a sound card it must be one of "
                    + String.join(", ", new TreeSet<>(FORMAT_BY_TYPE.keySet())) + ".");
        }
        return format;
    }

    static Optional<String> typeOf(String format) {
        return FORMAT_BY_TYPE.entrySet().stream()
                .filter(entry -> entry.getValue().equals(format))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}

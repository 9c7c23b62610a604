package pelorus.frontend.calibration;

import static pelorus.support.settings.Parsers.plain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import pelorus.api.BadInputException;
import pelorus.api.spectra.Layout;
import pelorus.frontend.calibration.Calibration.Channel;
import pelorus.support.io.TextFiles;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;
import pelorus.support.settings.Quoted;

/** The JSON file that {@code calibrate} writes and {@code array.calibration} names. */
public final class CalibrationFile {
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 256 << 10;
    private static final double MAX_GAIN_DB = 60;
    private static final double MAX_PHASE_DEG = 360;
    private static final double MAX_DELAY_US = 1e7;
    private static final List<String> CHANNEL_FIELDS = List.of("channel", "gain_db", "phase_deg", "delay_us");

    private final String name;

    private CalibrationFile(String name) {
        this.name = name;
    }

    /** One channel a line, so that people can read and edit it. */
    public static String text(Calibration calibration) {
        String channels = calibration.channels().stream()
                .map(channel -> String.format(
                        Locale.ROOT,
                        "    {\"channel\": %d, \"gain_db\": %.3f, \"phase_deg\": %.3f, \"delay_us\": %.3f}",
                        channel.channel(),
                        channel.gainDb(),
                        channel.phaseDeg(),
                        channel.delayUs()))
                .collect(Collectors.joining(",\n"));
        return "{\n  \"pelorus_calibration\": " + VERSION + ",\n  \"model\": \"" + model(calibration.wideband())
                + "\",\n  \"channels\": [\n" + channels + "\n  ]\n}\n";
    }

    /** Whether a file that exists is empty or an earlier calibration, so that nothing else is lost by writing it. */
    public static boolean mayReplace(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
            return false;
        }
        String text = TextFiles.read(file, MAX_BYTES, "calibration file");
        return text.isBlank() || text.contains("pelorus_calibration");
    }

    /** The entries of a layout's channels, in its order. */
    public static Calibration readFor(Path file, Layout layout) {
        return new CalibrationFile(file.toString()).parse(TextFiles.read(file, MAX_BYTES, "calibration file"), layout);
    }

    private Calibration parse(String text, Layout layout) {
        JsonValue root;
        try {
            root = Json.parse(text);
        } catch (IOException e) {
            throw refuse("is " + e.getMessage());
        }
        long version = root.get("pelorus_calibration")
                .integer()
                .filter(number -> number >= 1)
                .orElseThrow(() -> refuse("has no pelorus_calibration field, which gives its version"));
        if (version > VERSION) {
            throw new BadInputException(
                    "The calibration file " + name + " has version " + version + ", and this release reads up to "
                            + VERSION + ". Update Pelorus, or calibrate with this release.");
        }
        String model = root.get("model")
                .text()
                .map(word -> word.strip().toLowerCase(Locale.ROOT))
                .filter(word -> word.equals(model(true)) || word.equals(model(false)))
                .orElseThrow(() -> refuse("needs a model, wideband or narrowband"));
        Map<Integer, Channel> stored = new HashMap<>();
        for (Channel channel :
                root.get("channels").items().stream().map(this::channel).toList()) {
            if (stored.put(channel.channel(), channel) != null) {
                throw refuse("has two entries for channel " + channel.channel());
            }
        }
        if (!model.equals(model(layout.wideband()))) {
            throw refuse("was made for " + model + " input, and this input is " + model(layout.wideband()));
        }
        List<Channel> chosen = layout.channels().stream()
                .map(channel -> Optional.ofNullable(stored.get(channel))
                        .orElseThrow(() -> refuse("has no entry for channel " + channel)))
                .toList();
        return new Calibration(layout.wideband(), chosen);
    }

    private Channel channel(JsonValue entry) {
        int channel = entry.get("channel")
                .integer()
                .filter(number -> number >= 0 && number <= Integer.MAX_VALUE)
                .orElseThrow(() -> refuse("has an entry without a channel number"))
                .intValue();
        for (String field : entry.fields().keySet()) {
            if (!CHANNEL_FIELDS.contains(field)) {
                throw refuse("gives channel " + channel + " the field " + Quoted.of(field) + ", which is not one of "
                        + String.join(", ", CHANNEL_FIELDS));
            }
        }
        return new Channel(
                channel,
                number(entry, channel, "gain_db", MAX_GAIN_DB),
                number(entry, channel, "phase_deg", MAX_PHASE_DEG),
                number(entry, channel, "delay_us", MAX_DELAY_US));
    }

    private double number(JsonValue entry, int channel, String field, double limit) {
        if (!entry.fields().containsKey(field)) {
            return 0;
        }
        return entry.get(field)
                .number()
                .filter(value -> Math.abs(value) <= limit)
                .orElseThrow(() -> refuse("gives channel " + channel + " a " + field + " that is not a number from -"
                        + plain(limit) + " to " + plain(limit)));
    }

    private static String model(boolean wideband) {
        return wideband ? "wideband" : "narrowband";
    }

    private BadInputException refuse(String fault) {
        return new BadInputException("The calibration file " + name + " " + fault
                + ". Mend it, or make a new one with 'pelorus calibrate'.");
    }
}

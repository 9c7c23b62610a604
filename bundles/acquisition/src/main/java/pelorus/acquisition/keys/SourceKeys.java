package pelorus.acquisition.keys;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Collectors;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;

/** The keys of acquisition. */
public final class SourceKeys {
    public static final int MAX_CHANNELS = 1024;
    public static final double MAX_RATE_HZ = 1e10;

    public static final Key<List<String>> PATH = Key.of("source.path", QuotedItems::names);
    public static final Key<String> RAW = Key.of("source.raw", Parsers.word()).option("--raw");
    public static final Key<Integer> RAW_CHANNELS =
            Key.of("source.raw.channels", Parsers.integer(1, MAX_CHANNELS)).option("--raw-channels");
    public static final Key<Double> RATE =
            Key.of("source.rate", Parsers.number(Unit.HERTZ, 1, MAX_RATE_HZ)).option("--rate");
    public static final Key<List<String>> VARIABLE =
            Key.of("source.variable", Parsers.listOf(Parsers.word())).option("--variable");
    public static final Key<String> TIME_AXIS =
            Key.of("source.time.axis", Parsers.oneOf("rows", "columns")).option("--time-axis");
    public static final Key<Boolean> IQ_PAIRS =
            Key.of("source.iq.pairs", Parsers.flag()).option("--iq-pairs").orElse("false");
    public static final Key<String> DEVICE =
            Key.of("source.device", Parsers.word()).orElse("default");
    public static final Key<List<String>> COMMAND =
            Key.of("source.command", QuotedItems::words).secret();

    /** Unresolved, and with port 0 where none is given. */
    public static final Key<InetSocketAddress> URL = Key.of("source.url", Parsers.address("tcp"));

    /** The range of the KrakenSDR's tuners. */
    public static final Key<Double> FREQUENCY = Key.of("source.frequency", Parsers.number(Unit.HERTZ, 24e6, 1766e6));

    public static final Key<Double> GAIN = Key.of("source.gain", Parsers.number(Unit.DECIBELS, 0, 50));
    public static final Key<Integer> CONTROL_PORT = Key.of("source.control.port", Parsers.integer(1, 0xFFFF));

    private SourceKeys() {}

    /** The value of {@link #PATH} that names exactly these files. */
    public static String pathValue(List<String> files) {
        return files.stream()
                .map(name -> name.matches("[\\w./+-]+") ? name : '"' + name.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(","));
    }

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(
                    PATH,
                    RAW,
                    RAW_CHANNELS,
                    RATE,
                    VARIABLE,
                    TIME_AXIS,
                    IQ_PAIRS,
                    SharedKeys.LOOP,
                    DEVICE,
                    COMMAND,
                    URL,
                    FREQUENCY,
                    GAIN,
                    CONTROL_PORT);
        }
    }
}

package pelorus.console.keys;

import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parser;
import pelorus.support.settings.Parsers;

/** The keys of the console. */
public final class ConsoleKeys {
    /** Tried first where {@link #PORT} is unset. */
    public static final int USUAL_PORT = 8180;

    private static final Parser<String> ADDRESS = Parsers.matching(
            "localhost|((25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(25[0-5]|2[0-4]\\d|1?\\d?\\d)|\\p{XDigit}*:[\\p{XDigit}:.]+",
            "an IP address of this machine, such as 127.0.0.1, or 0.0.0.0 for all of them");

    public static final Key<Boolean> ENABLED =
            Key.of("console.enabled", Parsers.flag()).orElse("true");
    public static final Key<Integer> PORT = Key.of("console.port", Parsers.integer(0, 65535));
    public static final Key<String> BIND = Key.of("console.bind", ADDRESS).orElse("127.0.0.1");
    public static final Key<String> TOKEN = Key.of(
                    "console.token",
                    Parsers.matching("\\p{Graph}{16,256}", "16 to 256 ASCII characters without spaces"))
            .secret();

    public static final Key<String> TILES = Key.of(
                    "console.tiles",
                    Parsers.matching(
                            "https?://[\\w.-]+(:\\d+)?/(?=.*\\{z})(?=.*\\{x})(?=.*\\{y})\\p{Graph}+",
                            "a tile server, such as https://tiles.example/{z}/{x}/{y}.png"))
            .secret();
    public static final Key<Integer> KRAKEN_PORT = Key.of("console.kraken.port", Parsers.integer(1, 65535));
    public static final Key<String> KRAKEN_BIND =
            Key.of("console.kraken.bind", ADDRESS).orElse("127.0.0.1");

    private ConsoleKeys() {}

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(ENABLED, PORT, BIND, TOKEN, TILES, KRAKEN_PORT, KRAKEN_BIND);
        }
    }
}

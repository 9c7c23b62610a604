package pelorus.console.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.console.keys.ConsoleKeys;
import pelorus.support.settings.Key;
import pelorus.support.settings.Quoted;

/**
 * Where the console listens.
 *
 * @param port empty where the user chose none, so that any will do
 */
public record ConsoleAddress(InetAddress address, Optional<Integer> port, Optional<String> token) {
    private static final String PLACEHOLDER =
            "(?i).*(paste|(token|secret|password).?here|change.?me|replace.?me|your.?(token|secret|password)|placeholder).*|<.*>|\\$[({].*|(.)\\4*";

    /** Empty if the console is switched off. */
    public static Optional<ConsoleAddress> from(Settings settings) {
        if (!ConsoleKeys.ENABLED.get(settings)) {
            return Optional.empty();
        }
        String bind = ConsoleKeys.BIND.get(settings);
        InetAddress address = literal(ConsoleKeys.BIND, settings);
        Optional<String> token = ConsoleKeys.TOKEN.find(settings);
        if (!address.isLoopbackAddress() && token.isEmpty()) {
            throw new BadInputException("console.bind is " + Quoted.of(bind) + ", which other machines can reach, but"
                    + " console.token is not set. Set a token of 16 characters or more, or bind to 127.0.0.1.");
        }
        if (!address.isLoopbackAddress()
                && token.filter(text -> text.matches(PLACEHOLDER)).isPresent()) {
            throw new BadInputException("console.token is a placeholder, which anybody can guess. Set it to what"
                    + " 'openssl rand -hex 16' prints, or bind to 127.0.0.1.");
        }
        return Optional.of(new ConsoleAddress(address, ConsoleKeys.PORT.find(settings), token));
    }

    /** Where KrakenSDR's outputs are served alone. Their readers cannot show a token. */
    public static Optional<ConsoleAddress> ofKraken(Settings settings) {
        return ConsoleKeys.KRAKEN_PORT
                .find(settings)
                .map(port -> new ConsoleAddress(
                        literal(ConsoleKeys.KRAKEN_BIND, settings), Optional.of(port), Optional.empty()));
    }

    /** The address to give a browser on this machine. */
    String url(int boundPort) {
        String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + boundPort + "/";
    }

    /** Leaves out the token. */
    @Override
    public String toString() {
        return url(port.orElse(ConsoleKeys.USUAL_PORT));
    }

    /** The key admits only numeric addresses, so no name server is asked. */
    private static InetAddress literal(Key<String> key, Settings settings) {
        String bind = key.get(settings);
        try {
            return bind.equals("localhost") ? InetAddress.getLoopbackAddress() : InetAddress.getByName(bind);
        } catch (UnknownHostException e) {
            throw new BadInputException(
                    key.name() + " is " + Quoted.of(bind) + ", but it must be an IP address, such as 127.0.0.1.", e);
        }
    }
}

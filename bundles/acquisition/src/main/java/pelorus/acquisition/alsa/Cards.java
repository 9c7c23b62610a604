package pelorus.acquisition.alsa;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pelorus.api.BadInputException;

/** Lists the devices that can record, by asking {@code arecord}. */
public final class Cards {
    private static final int MAX_ANSWER_BYTES = 1 << 20;
    private static final int PATIENCE_S = 10;
    private static final Pattern CARD =
            Pattern.compile("(?m)^card \\d+: (\\S+) \\[(.*)], device (\\d+): (.*?) ?\\[.*$");
    private static final Pattern NAMED = Pattern.compile("(?m)^([\\w.-]+)$(?:\\n +(.*))?");

    /** Names that ALSA itself adds: a sink, and converters that are no inputs. */
    private static final Pattern BUILT_IN =
            Pattern.compile("null|sysdefault|lavrate|samplerate|speexrate|speex|upmix|vdownmix|oss");

    /**
     * An ALSA device that can record.
     *
     * @param device the value for {@code source.device}
     * @param offer empty if it could not be opened, which {@code problem} then explains
     */
    public record Card(String device, String description, Optional<Offer> offer, Optional<String> problem) {
        /** What a device can deliver. The types are values for {@code source.raw}. */
        public record Offer(long minChannels, long maxChannels, long minRateHz, long maxRateHz, List<String> types) {}
    }

    /** Runs {@code arecord}, and returns all that it says. */
    interface Arecord {
        String ask(String... arguments) throws IOException;
    }

    private Cards() {}

    /** The cards by names that outlast a reboot, then the devices that ALSA's configuration defines. */
    public static List<Card> list() throws IOException {
        return list(Cards::run);
    }

    static List<Card> list(Arecord arecord) throws IOException {
        List<Card> cards = new ArrayList<>();
        for (Matcher card = CARD.matcher(arecord.ask("--list-devices")); card.find(); ) {
            String device = "hw:CARD=" + card.group(1) + ",DEV=" + card.group(3);
            cards.add(probe(device, card.group(2) + ", " + card.group(4), arecord));
        }
        for (Matcher named = NAMED.matcher(arecord.ask("--list-pcms")); named.find(); ) {
            if (!BUILT_IN.matcher(named.group(1)).matches()) {
                cards.add(probe(named.group(1), named.group(2) == null ? "" : named.group(2), arecord));
            }
        }
        return cards;
    }

    private static Card probe(String device, String description, Arecord arecord) throws IOException {
        String answer =
                arecord.ask("--device=" + device, "--dump-hw-params", "--file-type=raw", "--samples=1", "/dev/null");
        long[] channels = range("CHANNELS", answer);
        long[] ratesHz = range("RATE", answer);
        Matcher formats = Pattern.compile("(?m)^FORMAT: +(.*)$").matcher(answer);
        if (channels.length == 0 || ratesHz.length == 0 || !formats.find()) {
            String lastLine = answer.strip().replaceFirst("(?s).*\\n", "").replaceFirst(".*error: ", "");
            return new Card(
                    device, description, Optional.empty(), Optional.of(lastLine.isEmpty() ? "no answer" : lastLine));
        }
        List<String> types = Stream.of(formats.group(1).split(" +", -1))
                .flatMap(format -> Alsa.typeOf(format).stream())
                .toList();
        Card.Offer offer = new Card.Offer(channels[0], channels[1], ratesHz[0], ratesHz[1], types);
        return new Card(device, description, Optional.of(offer), Optional.empty());
    }

    /** A parameter is one number, or two in brackets. */
    private static long[] range(String parameter, String answer) {
        Matcher line = Pattern.compile("(?m)^" + parameter + ": [\\[(]?(\\d{1,10})(?: (\\d{1,10}))?")
                .matcher(answer);
        if (!line.find()) {
            return new long[0];
        }
        return new long[] {Long.parseLong(line.group(1)), Long.parseLong(line.group(line.group(2) == null ? 1 : 2))};
    }

    static String run(String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(Alsa.ARECORD), Stream.of(arguments))
                        .toList())
                .redirectErrorStream(true);
        builder.environment().putAll(Alsa.ENGLISH);
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new BadInputException(
                    "Pelorus reaches sound cards through arecord, which is missing. " + Alsa.INSTALL, e);
        }
        // Harmless once it has ended.
        CompletableFuture.delayedExecutor(PATIENCE_S, TimeUnit.SECONDS).execute(process.toHandle()::destroyForcibly);
        try (InputStream answer = process.getInputStream()) {
            return new String(answer.readNBytes(MAX_ANSWER_BYTES), UTF_8);
        }
    }
}

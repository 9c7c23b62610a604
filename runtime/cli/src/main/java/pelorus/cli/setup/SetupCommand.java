package pelorus.cli.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import pelorus.acquisition.alsa.Cards;
import pelorus.acquisition.alsa.Cards.Card;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.spectra.ChannelHealth;
import pelorus.cli.options.ForceOption;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.KeyOptions;
import pelorus.cli.options.OutputFiles;
import pelorus.cli.options.Profiles;
import pelorus.cli.options.SettingsOptions;
import pelorus.cli.options.Subcommand;
import pelorus.cli.text.DetectionTable;
import pelorus.finder.ChannelOrder;
import pelorus.finder.DirectionFinder;
import pelorus.finder.RingOrder;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.SensorPositions;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.support.io.Overwrite;
import pelorus.support.io.Shell;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.SettingsFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pelorus setup}. */
@Command(
        description = {
            "Finds an array's sound card, checks its channels, learns their order from a clap, and writes a settings file.",
            "It asks for what no option gives. An INPUT is a recording of the clap, in place of listening."
        },
        footer = {
            "%nExamples:",
            "  pelorus setup",
            "  pelorus setup --profile ps3-eye --yes",
            "  pelorus setup --circle 4.63cm",
            "  pelorus setup --device hw:CARD=Array,DEV=0 --raw-channels 4 --spacing 5cm --url tcp://hub:1883 --yes"
        })
public final class SetupCommand extends Subcommand implements Callable<Integer> {
    private static final String MARK = "# Written by pelorus setup.";
    private static final long USUAL_RATE_HZ = 16_000;

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private Answers answers = new Answers();

    @Mixin
    private ForceOption force = new ForceOption();

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            order = 1,
            description = "Start from a known array, such as ps3-eye.")
    private Optional<Path> profile = Optional.empty();

    @Option(
            names = "--left",
            paramLabel = "FILE",
            order = 3,
            description = "For a ring, beside the INPUT from 0 degrees: a recording of a clap from 90 degrees.")
    private Optional<String> left = Optional.empty();

    @Option(names = "--no-clap", order = 4, description = "Do not listen; keep the channels' order as it is given.")
    private boolean noClap;

    @Option(
            names = {"-y", "--yes"},
            order = 5,
            description = "Ask nothing: take each usual answer, and listen at once.")
    private boolean yes;

    @Option(names = "--out", paramLabel = "FILE", order = 6, description = "Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("pelorus.properties");

    /** The answers that no other command has an option for. */
    static final class Answers extends KeyOptions {
        Answers() {
            offer(2, SourceKeys.DEVICE.option("--device"), "NAME", "The sound card, as 'pelorus cards' lists it.");
            offer(3, ConnectionKeys.URL, "URL", "The MQTT broker. Default: the gateway's own.");
        }
    }

    @Override
    public Integer call() throws IOException {
        force.overwrite().check(out, Overwrite.marked("\\A" + MARK));
        Questions questions = new Questions(err(), yes);
        Settings given = input.settings(answers);
        Settings settings = withCard(withProfile(given, questions), questions);
        if (!SensorPositions.isGiven(settings)) {
            settings = questions.complete(
                    settings,
                    ArrayKeys.SPACING,
                    "How far apart are neighbouring microphones, as in 4cm?",
                    Optional.empty());
        }
        if (!noClap && !PipelineKeys.SOURCE_TYPE.get(settings).equalsIgnoreCase("heimdall")) {
            settings = SensorPositions.isNoLine(settings) ? seated(settings, questions) : ordered(settings, questions);
        }
        settings = questions.complete(
                live(settings),
                ConnectionKeys.URL,
                "Which MQTT broker, as in tcp://hub:1883? Enter keeps the gateway's own.",
                Optional.of(""));
        write(settings);
        return ExitCode.OK;
    }

    private Settings withProfile(Settings given, Questions questions) throws IOException {
        Optional<Path> chosen = profile;
        if (chosen.isEmpty() && !SensorPositions.isGiven(given)) {
            String answer = questions.ask(
                    "Is the array one of these: " + String.join(", ", Profiles.names()) + "?",
                    "--profile",
                    Optional.of("no"),
                    name -> profileNamed(name).ifPresent(SettingsFile::read));
            chosen = profileNamed(answer);
        }
        return chosen.map(file -> SettingsOptions.over(file, given)).orElse(given);
    }

    private static Optional<Path> profileNamed(String answer) {
        return answer.matches("(?i)n|no|none")
                ? Optional.empty()
                : Optional.of(Profiles.fileOrProfile(Path.of(answer)));
    }

    private Settings withCard(Settings given, Questions questions) throws IOException {
        if (PipelineKeys.SOURCE_TYPE.isSet(given)
                && !PipelineKeys.SOURCE_TYPE.get(given).equalsIgnoreCase("sound")) {
            return given;
        }
        List<Card> cards = Cards.list();
        for (int i = 0; i < cards.size(); i++) {
            err().println((i + 1) + ". " + cards.get(i).device() + "  "
                    + cards.get(i).description());
        }
        Settings settings = given.with(PipelineKeys.SOURCE_TYPE.name(), "sound");
        if (!answers.values().containsKey(SourceKeys.DEVICE.name())) {
            Optional<String> usual = Optional.of(settings)
                    .filter(SourceKeys.DEVICE::isSet)
                    .map(SourceKeys.DEVICE::get)
                    .or(() -> Optional.of("1").filter(first -> cards.size() == 1));
            String answer = questions.ask(
                    cards.isEmpty()
                            ? "No sound card can record. Which ALSA device is the array?"
                            : "Which sound card is the array?",
                    "--device",
                    usual,
                    any -> {});
            int number = answer.matches("\\d{1,3}") ? Integer.parseInt(answer) : 0;
            settings = settings.with(
                    SourceKeys.DEVICE.name(),
                    number >= 1 && number <= cards.size()
                            ? cards.get(number - 1).device()
                            : answer);
        }
        String device = SourceKeys.DEVICE.get(settings);
        Optional<Card.Offer> offer = cards.stream()
                .filter(card -> card.device().equals(device))
                .flatMap(card -> card.offer().stream())
                .findFirst();
        return questions.complete(
                new Settings(usualFormat(offer)).with(settings.values()),
                SourceKeys.RAW_CHANNELS,
                "How many channels does it record?",
                offer.map(Card.Offer::maxChannels)
                        .filter(most -> most <= SourceKeys.MAX_CHANNELS)
                        .map(String::valueOf));
    }

    private static Map<String, String> usualFormat(Optional<Card.Offer> offer) {
        long rateHz = offer.map(card -> Math.max(card.minRateHz(), Math.min(card.maxRateHz(), USUAL_RATE_HZ)))
                .orElse(USUAL_RATE_HZ);
        List<String> types = offer.map(Card.Offer::types).orElse(List.of());
        return Map.of(
                SourceKeys.RATE.name(),
                Long.toString(rateHz),
                SourceKeys.RAW.name(),
                types.isEmpty() || types.contains("ri16_le") ? "ri16_le" : types.get(0));
    }

    private Settings ordered(Settings settings, Questions questions) throws IOException {
        announce("Stand in line with the array, a metre beyond the end that shall be 0 degrees.", questions);
        ChannelOrder order = ChannelOrder.find(DirectionFinder.of(settings));
        print(order.states(), order.channels());
        String channels = listed(order.channels());
        out().println("The order is " + channels + ", and 0 degrees is where the sound was.");
        Settings seated = settings.with(ArrayKeys.CHANNELS.name(), channels);
        return ArrayKeys.SPACING.isSet(settings)
                ? seated
                : seated.with(
                        ArrayKeys.POSITIONS.name(),
                        order.positionsM().stream().map(Parsers::plain).collect(Collectors.joining(",")));
    }

    private Settings seated(Settings settings, Questions questions) throws IOException {
        if (input.namesFiles() != left.isPresent()) {
            throw new BadInputException(
                    "A ring needs two recordings: INPUT of a clap from where 0 degrees shall be, and"
                            + " --left of one from a quarter turn counter-clockwise. Give both, or neither to listen.");
        }
        announce("Stand a metre from the array, where 0 degrees shall be.", questions);
        RingOrder order = RingOrder.find(DirectionFinder.of(settings), () -> {
            announce("Go a quarter turn round it, counter-clockwise as seen from above.", questions);
            return DirectionFinder.of(left.map(file -> settings.with(SourceKeys.PATH.name(), file))
                    .orElse(settings));
        });
        print(order.states(), order.channels());
        String points = order.pointsM().stream()
                .map(point -> String.format(Locale.ROOT, "%.5f,%.5f", point.x(), point.y()))
                .collect(Collectors.joining("; "));
        out().println("The channels stand at " + points + " m, and 0 degrees is where the first sound was.");
        return settings.with(Map.of(
                ArrayKeys.CHANNELS.name(),
                listed(order.channels()),
                ArrayKeys.POINTS.name(),
                points,
                ArrayKeys.CIRCLE.name(),
                ""));
    }

    private void announce(String place, Questions questions) throws IOException {
        if (!input.namesFiles()) {
            questions.ask(place + " Press Enter, and then clap or speak.", "--yes", Optional.of(""), any -> {});
            err().println((yes ? place + " " : "") + "Listening for 5 s.");
        }
    }

    private void print(List<ChannelHealth> states, List<Integer> used) {
        states.forEach(state -> out().printf(
                        Locale.ROOT,
                        "channel %d: %.0f dB, %s%s%n",
                        state.channel(),
                        state.levelDb(),
                        state.word(),
                        used.contains(state.channel()) ? "" : ", left out"));
    }

    private static String listed(List<Integer> channels) {
        return channels.stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    /** A recording of the clap stands for the card that made it. */
    private Settings live(Settings settings) {
        if (!input.namesFiles()) {
            return settings;
        }
        try (SampleSource source = DirectionFinder.of(settings).open()) {
            return settings.with(Map.of(
                    PipelineKeys.SOURCE_TYPE.name(),
                    "sound",
                    SourceKeys.PATH.name(),
                    "",
                    SourceKeys.RAW_CHANNELS.name(),
                    Integer.toString(source.format().channels()),
                    SourceKeys.RATE.name(),
                    Parsers.plain(source.format().rateHz())));
        }
    }

    private void write(Settings settings) {
        StringBuilder text = new StringBuilder(MARK + " 'pelorus keys' explains every key.\n");
        new TreeMap<>(settings.values())
                .forEach((key, value) ->
                        text.append(value.isBlank() ? "" : key + " = " + DetectionTable.printable(value) + "\n"));
        OutputFiles.replace(out, text.toString().getBytes(UTF_8), "Give --out a file in a writable folder.");
        String config = " --config " + Shell.file(out.toString());
        out().println("Wrote " + out + ". Next:");
        out().println("  pelorus analyze" + config + "    # bearings, until Ctrl-C");
        out().println("  pelorus run" + config + "        # the gateway");
    }
}

package pelorus.cli.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pelorus.acquisition.alsa.Cards;
import pelorus.acquisition.alsa.Cards.Card;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.ChannelHealth;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.UserSettings;
import pelorus.cli.options.WritingCommand;
import pelorus.cli.text.Text;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
public final class SetupCommand extends WritingCommand {
    private static final String MARK = "# Written by pelorus setup.";
    private static final long USUAL_RATE_HZ = 16_000;

    @Option(names = "--profile", paramLabel = "NAME", description = "Start from a known array, such as ps3-eye.")
    private Optional<Path> profile = Optional.empty();

    @Option(
            names = "--left",
            paramLabel = "FILE",
            description = "For a ring, beside the INPUT from 0 degrees: a recording of a clap from 90 degrees.")
    private Optional<String> left = Optional.empty();

    @Option(names = "--no-clap", description = "Do not listen; keep the channels' order as it is given.")
    private boolean noClap;

    @Option(
            names = {"-y", "--yes"},
            description = "Ask nothing: take each usual answer, and listen at once.")
    private boolean yes;

    @Option(names = "--out", paramLabel = "FILE", description = "Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("pelorus.properties");

    @Mixin
    private Answers input = new Answers();

    /** With the answers that no other command has an option for. */
    private static final class Answers extends InputOptions {
        Answers() {
            offer(SourceKeys.DEVICE.option("--device"), "NAME", "The sound card, as 'pelorus cards' lists it.");
            offer(ConnectionKeys.URL, "URL", "The MQTT broker. Default: the gateway's own.");
        }
    }

    @Override
    protected void run() throws IOException {
        overwrite().check(out, Overwrite.marked("\\A" + MARK));
        Questions questions = new Questions(err(), yes);
        Settings settings = withCard(withProfile(input.settings(), questions), questions);
        if (!SensorPositions.isGiven(settings)) {
            String question = "How far apart are neighbouring microphones, as in 4cm?";
            settings = questions.complete(settings, ArrayKeys.SPACING, question, Optional.empty());
        }
        if (!noClap && !PipelineKeys.SOURCE_TYPE.get(settings).equalsIgnoreCase("heimdall")) {
            settings = SensorPositions.isNoLine(settings)
                    ? withRingOrder(settings, questions)
                    : withLineOrder(settings, questions);
        }
        String question = "Which MQTT broker, as in tcp://hub:1883? Enter keeps the gateway's own.";
        write(questions.complete(live(settings), ConnectionKeys.URL, question, Optional.of("")));
    }

    private Settings withProfile(Settings given, Questions questions) throws IOException {
        Optional<Path> chosen = profile;
        if (chosen.isEmpty() && !SensorPositions.isGiven(given)) {
            String answer = questions.ask(
                    "Is the array one of these: " + String.join(", ", UserSettings.profiles()) + "?",
                    "--profile",
                    Optional.of("no"),
                    name -> profileNamed(name).ifPresent(SettingsFile::read));
            chosen = profileNamed(answer);
        }
        return chosen.map(file -> UserSettings.over(file, given)).orElse(given);
    }

    private static Optional<Path> profileNamed(String answer) {
        return answer.matches("(?i)n|no|none")
                ? Optional.empty()
                : Optional.of(UserSettings.fileOrProfile(Path.of(answer)));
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
        if (!input.gives(SourceKeys.DEVICE)) {
            settings = settings.with(SourceKeys.DEVICE.name(), askForDevice(settings, cards, questions));
        }
        String device = SourceKeys.DEVICE.get(settings);
        Optional<Card.Offer> offer = cards.stream()
                .filter(card -> card.device().equals(device))
                .flatMap(card -> card.offer().stream())
                .findFirst();
        Optional<String> allChannels = offer.map(Card.Offer::maxChannels)
                .filter(most -> most <= SourceKeys.MAX_CHANNELS)
                .map(String::valueOf);
        Settings withFormat = usualFormat(offer).with(settings.values());
        return questions.complete(
                withFormat, SourceKeys.RAW_CHANNELS, "How many channels does it record?", allChannels);
    }

    /** The answer is a card's number in the list, or a device's name. */
    private static String askForDevice(Settings settings, List<Card> cards, Questions questions) throws IOException {
        Optional<String> usual = SourceKeys.DEVICE.isSet(settings)
                ? SourceKeys.DEVICE.find(settings)
                : Optional.of("1").filter(first -> cards.size() == 1);
        String question = cards.isEmpty()
                ? "No sound card can record. Which ALSA device is the array?"
                : "Which sound card is the array?";
        String answer = questions.ask(question, "--device", usual, any -> {});
        int number = answer.matches("\\d{1,3}") ? Integer.parseInt(answer) : 0;
        return number >= 1 && number <= cards.size() ? cards.get(number - 1).device() : answer;
    }

    private static Settings usualFormat(Optional<Card.Offer> offer) {
        long rateHz = offer.map(card -> Math.max(card.minRateHz(), Math.min(card.maxRateHz(), USUAL_RATE_HZ)))
                .orElse(USUAL_RATE_HZ);
        List<String> types = offer.map(Card.Offer::types).orElse(List.of());
        String type = types.isEmpty() || types.contains("ri16_le") ? "ri16_le" : types.get(0);
        return new Settings(Map.of(SourceKeys.RATE.name(), Long.toString(rateHz), SourceKeys.RAW.name(), type));
    }

    private Settings withLineOrder(Settings settings, Questions questions) throws IOException {
        announce("Stand in line with the array, a metre beyond the end that shall be 0 degrees.", questions);
        ChannelOrder order = ChannelOrder.find(DirectionFinder.of(settings));
        print(order.states(), order.channels());
        String channels = listed(order.channels());
        out().println("The order is " + channels + ", and 0 degrees is where the sound was.");
        Settings ordered = settings.with(ArrayKeys.CHANNELS.name(), channels);
        return ArrayKeys.SPACING.isSet(settings)
                ? ordered
                : ordered.with(ArrayKeys.POSITIONS.name(), listed(order.positionsM()));
    }

    private Settings withRingOrder(Settings settings, Questions questions) throws IOException {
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
                .map(point -> Text.format("%.5f,%.5f", point.x(), point.y()))
                .collect(Collectors.joining("; "));
        out().println("The channels stand at " + points + " m, and 0 degrees is where the first sound was.");
        return settings.with(ArrayKeys.CHANNELS.name(), listed(order.channels()))
                .with(ArrayKeys.POINTS.name(), points)
                .with(ArrayKeys.CIRCLE.name(), "");
    }

    private void announce(String place, Questions questions) throws IOException {
        if (!input.namesFiles()) {
            questions.ask(place + " Press Enter, and then clap or speak.", "--yes", Optional.of(""), any -> {});
            err().println((yes ? place + " " : "") + "Listening for 5 s.");
        }
    }

    private void print(List<ChannelHealth> states, List<Integer> used) {
        for (ChannelHealth state : states) {
            String use = used.contains(state.channel()) ? "" : ", left out";
            out().println(Text.format(
                    "channel %d: %.0f dB, %s%s", state.channel(), state.levelDb(), state.word(), use));
        }
    }

    private static String listed(List<? extends Number> numbers) {
        return numbers.stream().map(Number::doubleValue).map(Parsers::plain).collect(Collectors.joining(","));
    }

    /** A recording of the clap stands for the card that made it. */
    private Settings live(Settings settings) {
        if (!input.namesFiles()) {
            return settings;
        }
        try (SampleSource source = DirectionFinder.of(settings).open()) {
            StreamFormat format = source.format();
            return settings.with(PipelineKeys.SOURCE_TYPE.name(), "sound")
                    .with(SourceKeys.PATH.name(), "")
                    .with(SourceKeys.RAW_CHANNELS.name(), Integer.toString(format.channels()))
                    .with(SourceKeys.RATE.name(), Parsers.plain(format.rateHz()));
        }
    }

    private void write(Settings settings) {
        StringBuilder text = new StringBuilder(MARK + " 'pelorus keys' explains every key.\n");
        Map<String, String> values = new TreeMap<>(settings.values());
        values.values().removeIf(String::isBlank);
        values.forEach((key, value) -> text.append(key + " = " + Text.printable(value) + "\n"));
        replace(out, text.toString().getBytes(UTF_8), "Give --out a file in a writable folder.");
        String config = " --config " + Shell.file(out.toString());
        out().println("Wrote " + out + ". Next:");
        out().println("  pelorus analyze" + config + "    # bearings, until Ctrl-C");
        out().println("  pelorus run" + config + "        # the gateway");
    }
}

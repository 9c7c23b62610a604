package pelorus.finder;

import pelorus.api.space.Vector3;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.Layout;
import pelorus.frontend.ArrivalTimes;
import pelorus.frontend.ChannelSurvey;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.SensorPositions;
import pelorus.support.settings.Interval;

/**
 * The order of an array's channels, found from a sound beyond one of its ends. That end becomes 0 degrees.
 *
 * @param channels in the array's order
 * @param positionsM the place of each
 * @param states each channel that was listened to, with its level and what is wrong with it
 */
public record ChannelOrder(List<Integer> channels, List<Double> positionsM, List<ChannelHealth> states) {
    private static final double LEAST_CLARITY = 0.3;

    /** How much of the array's length the sound must seem to travel. Echoes shorten it; a wrong spacing may do either. */
    private static final Interval REACH = new Interval(0.5, 1.3);

    /** How far from its place a sensor may seem, as a share of the smallest gap. */
    private static final double PLACE_TOLERANCE = 0.4;

    /** Listens to all of a recording, or to 5 s of a device. Channels with no signal of their own are left out. */
    public static ChannelOrder find(DirectionFinder finder) throws IOException {
        Settings settings = finder.settings();
        try (SampleSource source = finder.open()) {
            StreamFormat format = source.format();
            List<Integer> heard = SensorPositions.channels(settings, format);
            if (format.complex() || heard.size() > ArrivalTimes.MAX_CHANNELS) {
                throw new BadInputException("The order is found only for sound, on up to " + ArrivalTimes.MAX_CHANNELS
                        + " channels. Give it with --channels, and add --no-clap.");
            }
            ChannelSurvey survey = new ChannelSurvey(format, heard);
            ArrivalTimes times = new ArrivalTimes(format, heard);
            Excerpt.read(source, settings, false, (samples, count) -> {
                survey.add(samples, count);
                times.add(samples, count);
            });
            List<ChannelHealth> states = survey.finish(Optional.empty()).channels().stream()
                    .map(ChannelSurvey.Channel::health)
                    .toList();
            List<Integer> live = states.stream()
                    .filter(state -> state.isOk() || state.state() == ChannelHealth.State.CLIPPED)
                    .map(ChannelHealth::channel)
                    .toList();
            if (live.size() < 2) {
                throw new BadInputException(
                        "Fewer than two channels have a signal. Check the cables, and the capture levels in alsamixer.");
            }
            Layout layout = finder(settings, live).plan(format).layout();
            return seated(live, times.finish(live), layout, states);
        }
    }

    private static DirectionFinder finder(Settings settings, List<Integer> live) {
        return DirectionFinder.of(settings.with(
                ArrayKeys.CHANNELS.name(), live.stream().map(String::valueOf).collect(Collectors.joining(","))));
    }

    private static ChannelOrder seated(
            List<Integer> live, ArrivalTimes.Arrival arrival, Layout layout, List<ChannelHealth> states) {
        if (!(arrival.clarity() >= LEAST_CLARITY)) {
            throw new BadInputException(
                    "The channels heard no sound in common. Clap or speak louder, about a metre beyond one end."
                            + " If some channels are no microphones, name the others with --channels.");
        }
        List<Integer> order = IntStream.range(0, live.size())
                .boxed()
                .sorted(Comparator.comparing(i -> -arrival.delaysS().get(i)))
                .toList();
        List<Double> seemingM =
                fromZero(order.stream().map(i -> -arrival.delaysS().get(i) * layout.speedMPerS()));
        double reach = SensorPositions.apertureM(Vector3.alongX(seemingM)) / SensorPositions.apertureM(layout.pointsM());
        String seen = seemingM.stream()
                .map(metres -> String.format(Locale.ROOT, "%.1f", 100 * metres))
                .collect(Collectors.joining(", ", "By that sound, the sensors lie at ", " cm"));
        if (!REACH.contains(reach)) {
            throw new BadInputException(
                    seen + ", which is " + (reach < 1 ? "less" : "more")
                            + " than the array's length. Stand in line with"
                            + " the array, beyond one end, and check --spacing. A ring or another shape that is no line will not do.");
        }
        List<Double> placesM = Stream.of(1, -1)
                .map(sign -> fromZero(layout.positionsM().stream().map(metres -> sign * metres)))
                .min(Comparator.comparingDouble(candidate -> misfit(candidate, seemingM, reach)))
                .orElseThrow();
        if (misfit(placesM, seemingM, reach) > PLACE_TOLERANCE) {
            throw new BadInputException(
                    seen + ", which does not fit the given spacing. If it is uneven, or a microphone is dead, give"
                            + " --positions for the live ones. Otherwise try again, nearer and away from walls.");
        }
        return new ChannelOrder(order.stream().map(live::get).toList(), placesM, states);
    }

    private static List<Double> fromZero(Stream<Double> placesM) {
        List<Double> sorted = placesM.sorted().toList();
        return sorted.stream()
                .map(metres -> Math.rint(1e9 * (metres - sorted.get(0))) / 1e9)
                .toList();
    }

    private static double misfit(List<Double> placesM, List<Double> seemingM, double reach) {
        double gapM = IntStream.range(1, placesM.size())
                .mapToDouble(i -> placesM.get(i) - placesM.get(i - 1))
                .min()
                .orElseThrow();
        return IntStream.range(0, placesM.size())
                        .mapToDouble(i -> Math.abs(seemingM.get(i) / reach - placesM.get(i)))
                        .max()
                        .orElseThrow()
                / gapM;
    }
}

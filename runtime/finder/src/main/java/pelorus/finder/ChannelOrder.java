package pelorus.finder;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.Layout;

/**
 * The order of an array's channels, found from a sound beyond one of its ends. That end becomes 0 degrees.
 *
 * @param channels in the array's order
 * @param positionsM the place of each
 * @param states each channel that was listened to, with its level and what is wrong with it
 */
public record ChannelOrder(List<Integer> channels, List<Double> positionsM, List<ChannelHealth> states) {

    /** Listens to all of a recording, or to 5 s of a device. Channels with no signal of their own are left out. */
    public static ChannelOrder find(DirectionFinder finder) throws IOException {
        Clap clap = Clap.hear(finder);
        Layout layout = clap.layout();
        List<Integer> order = IntStream.range(0, clap.live().size())
                .boxed()
                .sorted(Comparator.comparing(clap.leadsM()::get))
                .toList();
        List<Double> seemingM = fromZero(order.stream().map(clap.leadsM()::get));
        double reach = Vector3.span(Vector3.alongX(seemingM)) / Vector3.span(layout.pointsM());
        String seen = seemingM.stream()
                .map(metres -> String.format(Locale.ROOT, "%.1f", 100 * metres))
                .collect(Collectors.joining(", ", "By that sound, the sensors lie at ", " cm"));
        if (!Clap.REACH.contains(reach)) {
            throw new BadInputException(seen + ", which is " + (reach < 1 ? "less" : "more")
                    + " than the array's length. Stand in line with"
                    + " the array, beyond one end, and check --spacing. For a ring, give --circle.");
        }
        List<Double> placesM = Stream.of(1, -1)
                .map(sign -> fromZero(layout.positionsM().stream().map(metres -> sign * metres)))
                .min(Comparator.comparingDouble(candidate -> misfit(candidate, seemingM, reach)))
                .orElseThrow();
        if (misfit(placesM, seemingM, reach) > Clap.PLACE_TOLERANCE) {
            throw new BadInputException(
                    seen + ", which does not fit the given spacing. If it is uneven, or a microphone is dead, give"
                            + " --positions for the live ones. Otherwise try again, nearer and away from walls.");
        }
        return new ChannelOrder(order.stream().map(clap.live()::get).toList(), placesM, clap.states());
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

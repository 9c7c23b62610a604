package pelorus.frontend.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.geometry.OrderSearch.Wave;
import pelorus.frontend.geometry.ShapeCheck.Shape;

/**
 * The wideband check. Echo and further sources lower any geometry's fit, so the given one is not held against a fixed
 * mark but against its rivals: other shapes, other channel orders, and a wider spacing.
 */
final class DelayCheck implements GeometryCheck {
    // The check costs about as much as the rest of the front end, so it is made more seldom as the frames go by.
    private static final int FRAMES_PER_CHECK = 8;
    private static final int EARLY_FRAMES = 240;
    private static final int FRAMES_PER_LATE_CHECK = 40;
    private static final int MIN_BANDS = 16;
    private static final double MIN_SHARE_OF_CEILING = 0.8;
    private static final double POSSIBLE_COSINE = 1.1;
    private static final double AS_ALIKE = 0.98;
    private static final String NO_LINE =
            "the array may be no line, but a ring or another shape, and then its bearings are wrong";
    private static final Optional<Misfit> MISPLACED =
            Optional.of(new Misfit(false, NO_LINE + "; check the sensors' places, and that they share one clock"));

    private final Layout layout;
    private final double minTellingCosine;
    private final PairCorrelations correlations;
    private Optional<Misfit> verdict = Optional.empty();
    private long frames;

    /** Swaps are judged only on a source whose |cos φ| reaches {@code minTellingCosine}. */
    DelayCheck(Layout layout, double minTellingCosine) {
        this.minTellingCosine = minTellingCosine;
        this.layout = layout;
        correlations = new PairCorrelations(layout);
    }

    @Override
    public Optional<Misfit> review(Spectra spectra) {
        if (frames % (frames < EARLY_FRAMES ? FRAMES_PER_CHECK : FRAMES_PER_LATE_CHECK) == 0 || verdict.isPresent()) {
            verdict = check(spectra);
        }
        frames++;
        return verdict;
    }

    private Optional<Misfit> check(Spectra spectra) {
        int sensors = Math.min(PairCorrelations.MAX_SENSORS, spectra.sensors());
        if (sensors < 2 || correlations.bands() < MIN_BANDS) {
            return Optional.empty();
        }
        correlations.measure(spectra, sensors);
        double[] positionsM =
                IntStream.range(0, sensors).mapToDouble(spectra::positionM).toArray();
        Shape shape = new ShapeCheck(correlations, positionsM, sensor -> channel(spectra, sensor)).shape();
        if (shape != Shape.NO_LINE) {
            return checkLine(spectra, positionsM, shape);
        }
        return sensors > ShapeCheck.FEW_SENSORS
                ? MISPLACED
                : checkLine(spectra, positionsM, shape)
                        .filter(misfit -> !misfit.ofSpacing())
                        .or(() -> MISPLACED);
    }

    private Optional<Misfit> checkLine(Spectra spectra, double[] positionsM, Shape shape) {
        OrderSearch search = new OrderSearch(correlations, positionsM, POSSIBLE_COSINE);
        Wave given = search.given();
        double ceiling = correlations.ceiling();
        double toBeat = Math.max(correlations.clearlyAbove(given.fit()), MIN_SHARE_OF_CEILING * ceiling);
        if (ceiling < toBeat) {
            return Optional.empty();
        }
        Wave stretched = new OrderSearch(correlations, positionsM, PairCorrelations.REACH).given();
        if (stretched.fit() >= toBeat) {
            double factor = Math.floor(10 * Math.abs(stretched.cosine())) / 10;
            String advice =
                    "the delays need a spacing at least " + factor + " times as wide; check the spacing and --speed";
            return Optional.of(new Misfit(true, advice));
        }
        Wave reordered = search.improved();
        if (reordered.fit() >= toBeat
                && (Math.abs(reordered.cosine()) >= minTellingCosine || isRotation(reordered.order()))
                && correlations.likeness(reordered.order()) >= AS_ALIKE * correlations.likeness(given.order())) {
            String cause =
                    shape == Shape.LINE ? "the channel order looks wrong;" : NO_LINE + "; only if it is straight,";
            return Optional.of(new Misfit(false, cause + " try --channels " + channels(spectra, reordered.order())));
        }
        return Optional.empty();
    }

    /** Swaps can sort a near wave's curve, or any skews, into a line. One rotation cannot, so it tells at any angle. */
    private static boolean isRotation(List<Integer> order) {
        return IntStream.range(0, order.size())
                .allMatch(seat -> order.get(seat) == (order.get(0) + seat) % order.size());
    }

    private String channels(Spectra spectra, List<Integer> sensors) {
        List<Integer> order = new ArrayList<>(layout.channels());
        for (int position = 0; position < sensors.size(); position++) {
            order.set(spectra.layoutIndex(position), channel(spectra, sensors.get(position)));
        }
        return order.stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    private int channel(Spectra spectra, int sensor) {
        return layout.channels().get(spectra.layoutIndex(sensor));
    }
}

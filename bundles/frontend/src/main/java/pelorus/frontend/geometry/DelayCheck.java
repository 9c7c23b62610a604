package pelorus.frontend.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;

/**
 * The wideband check. Echo and further sources lower any geometry's fit, so the given one is not held against a fixed
 * mark but against its rivals: other channel orders, and a wider spacing.
 */
final class DelayCheck implements GeometryCheck {
    // The check costs about as much as the rest of the front end.
    private static final int FRAMES_PER_CHECK = 8;
    private static final int MIN_BANDS = 16;
    private static final double CLEARLY_BETTER = 1.2;
    private static final double MIN_GAIN = 0.05;
    private static final double GAIN_OVER_NOISE = 8;
    private static final double MIN_SHARE_OF_CEILING = 0.8;
    private static final double POSSIBLE_COSINE = 1.1;
    private static final double AS_ALIKE = 0.98;

    private final Layout layout;
    private final double minTellingCosine;
    private final PairCorrelations correlations;
    private final OrderSearch search;
    private Optional<Misfit> verdict = Optional.empty();
    private long frames;

    /** The order is judged only on a source whose |cos φ| reaches {@code minTellingCosine}. */
    DelayCheck(Layout layout, double minTellingCosine) {
        this.minTellingCosine = minTellingCosine;
        this.layout = layout;
        correlations = new PairCorrelations(layout);
        search = new OrderSearch(correlations);
    }

    @Override
    public Optional<Misfit> review(Spectra spectra) {
        if (frames++ % FRAMES_PER_CHECK == 0 || verdict.isPresent()) {
            verdict = check(spectra);
        }
        return verdict;
    }

    private Optional<Misfit> check(Spectra spectra) {
        int sensors = Math.min(PairCorrelations.MAX_SENSORS, spectra.sensors());
        if (sensors < 2 || correlations.bands() < MIN_BANDS) {
            return Optional.empty();
        }
        correlations.measure(spectra, sensors);
        search.reset(spectra, sensors);
        double given = search.fit(POSSIBLE_COSINE);
        double terms = (double) spectra.snapshotCount() * correlations.bands() * sensors * (sensors - 1);
        double ceiling = correlations.ceiling(sensors);
        double toBeat = Math.max(
                Math.max(CLEARLY_BETTER * given, MIN_SHARE_OF_CEILING * ceiling),
                given + Math.max(MIN_GAIN, GAIN_OVER_NOISE / Math.sqrt(terms)));
        if (ceiling < toBeat) {
            return Optional.empty();
        }
        if (search.fit(PairCorrelations.REACH) >= toBeat) {
            double factor = Math.floor(10 * Math.abs(search.cosine())) / 10;
            String advice =
                    "the delays need a spacing at least " + factor + " times as wide; check the spacing and --speed";
            return Optional.of(new Misfit(true, advice));
        }
        double likeness = search.likenessOfNeighbours();
        search.improve(POSSIBLE_COSINE);
        if (search.fit(POSSIBLE_COSINE) >= toBeat
                && Math.abs(search.cosine()) >= minTellingCosine
                && search.likenessOfNeighbours() >= AS_ALIKE * likeness) {
            return Optional.of(new Misfit(
                    false, "the channel order looks wrong; try --channels " + betterOrder(spectra, sensors)));
        }
        return Optional.empty();
    }

    private String betterOrder(Spectra spectra, int sensors) {
        List<Integer> order = new ArrayList<>(layout.channels());
        for (int position = 0; position < sensors; position++) {
            order.set(
                    spectra.layoutIndex(position),
                    layout.channels().get(spectra.layoutIndex(search.sensorAt(position))));
        }
        return order.stream().map(String::valueOf).collect(Collectors.joining(","));
    }
}

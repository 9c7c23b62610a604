package pelorus.locator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.station.Place;
import pelorus.api.station.Station;
import pelorus.fixtures.Shared;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.map.Fix;

/** The figures of docs/figures.md, which it prints. -Dpelorus.seed=N draws other scenes, and -Dpelorus.scenes=N more. */
@Tag("slow")
class LocatorAccuracyTest {
    private static final int SCENES = Integer.getInteger("pelorus.scenes", 200);

    private static Stream<SimulatedSite> sites(int stations, int sources, Consumer<SimulatedSite> setUp) {
        return IntStream.range(0, SCENES)
                .mapToObj(seed -> new SimulatedSite(Long.getLong("pelorus.seed", 0) * SCENES + seed))
                .map(site -> {
                    setUp.accept(site);
                    return site.draw(stations, sources);
                });
    }

    private static double percent(
            String what, Stream<SimulatedSite> sites, BiPredicate<SimulatedSite, List<Fix>> good) {
        double percent = 100.0
                * sites.filter(site -> good.test(site, SimulatedSite.locate(site.events)))
                        .count()
                / SCENES;
        System.out.println(what + ": " + percent + "%");
        return percent;
    }

    /** With errors that last, the bound is that of one bearing; otherwise that of the mean of a track's 18. */
    @ParameterizedTest
    @CsvSource({"2, 0, 0.471", "0, 2, 2"})
    void oneSourceReachesTheBoundWithAnHonestEllipse(double errorDeg, double lastingDeg, double leftDeg) {
        Consumer<SimulatedSite> setUp = site -> {
            site.errorDeg = errorDeg;
            site.lastingErrorDeg = lastingDeg;
        };
        double[] squaresAndBound = new double[2];
        double covered = percent("covered", sites(3, 1, setUp), (site, fixes) -> {
            PlanePoint truth = site.sources.get(0);
            Fix fix = Collections.min(
                    fixes, Comparator.comparingDouble(each -> each.point().distanceM(truth)));
            squaresAndBound[0] += Math.pow(fix.point().distanceM(truth), 2);
            squaresAndBound[1] += bound(site, Math.toRadians(Math.hypot(leftDeg, site.axisStdDeg)));
            return SimulatedSite.holds(fix, truth);
        });
        double ratio = Math.sqrt(squaresAndBound[0] / squaresAndBound[1]);
        System.out.println("times the bound: " + ratio);
        assertThat(ratio).isLessThan(1.2);
        assertThat(covered).isBetween(90.0, 99.0);
    }

    /** The trace of the inverse of the sum of n n' / (sigma r)^2. */
    private static double bound(SimulatedSite site, double stdRad) {
        double[] sums = new double[3];
        for (Station station : site.stations) {
            double x = site.sources.get(0).eastM() - station.place().x();
            double y = site.sources.get(0).northM() - station.place().y();
            double weight = Math.pow(stdRad * (x * x + y * y), -2);
            sums[0] += weight * y * y;
            sums[1] += weight * x * y;
            sums[2] += weight * x * x;
        }
        return (sums[0] + sums[2]) / (sums[0] * sums[2] - sums[1] * sums[1]);
    }

    @ParameterizedTest
    @CsvSource({
        "3, 2, LEFT, 0, 95",
        "3, 3, LEFT, 0, 85",
        "3, 2, BOTH, 0, 95",
        "3, 3, BOTH, 0, 85",
        "3, 2, LEFT, 3, 90",
        "4, 3, BOTH, 0, 95"
    })
    void geometryAloneMatchesTheTracksOfThreeStations(
            int stations, int sources, Station.Side side, double speedMPerS, double leastPercent) {
        Consumer<SimulatedSite> setUp = site -> {
            site.side = side;
            site.speedMPerS = speedMPerS;
        };
        assertThat(percent(
                        List.of(stations, sources, side, speedMPerS) + " right",
                        sites(stations, sources, setUp),
                        SimulatedSite::isRight))
                .isGreaterThanOrEqualTo(leastPercent);
    }

    @Test
    void twoStationsNeedSignaturesOrElseSayThatTheyCannotTell() {
        assertThat(percent("unlike", sites(2, 2, site -> site.unlike = true), SimulatedSite::isRight))
                .isGreaterThanOrEqualTo(90);
        assertThat(percent(
                        "like",
                        sites(2, 2, site -> {}),
                        (site, fixes) -> site.isRight(fixes) || fixes.stream().anyMatch(Fix::ambiguous)))
                .isGreaterThanOrEqualTo(90);
        assertThat(percent(
                        "no true track in a sure fix far from every source",
                        sites(2, 2, site -> {}),
                        (site, fixes) -> fixes.stream()
                                .allMatch(fix -> fix.ambiguous()
                                        || fix.tracks().get(0).track() >= 1000
                                        || site.sources.stream()
                                                .anyMatch(source -> source.distanceM(fix.point())
                                                        < Math.max(
                                                                15,
                                                                2
                                                                        * fix.ellipse()
                                                                                .majorM())))))
                .isGreaterThanOrEqualTo(98);
    }

    @Test
    void fiftyStationsPlaceTwentySources() {
        SimulatedSite site = new SimulatedSite(Long.getLong("pelorus.seed", 0));
        site.spacingM = 15;
        site.side = Station.Side.BOTH;
        assertThat(site.isRight(SimulatedSite.locate(site.draw(50, 20).events))).isTrue();
    }

    @Test
    void theFirstFixesOfTheLargestSiteAreTrueOrMarked() {
        SimulatedSite site = new SimulatedSite(Long.getLong("pelorus.seed", 0));
        site.spacingM = 8;
        site.durationS = 1.5;
        site.side = Station.Side.BOTH;
        assertThat(SimulatedSite.locate(site.draw(64, 64).events))
                .hasSizeGreaterThan(50)
                .allMatch(fix ->
                        fix.ambiguous() || site.sources.stream().anyMatch(source -> source.distanceM(fix.point()) < 4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 5, 10})
    void lenthsWildBearingIsLeftOut(double stdDeg) throws IOException {
        List<double[]> bearings = Files.readAllLines(Shared.path("bearings/lenth.dat")).stream()
                .skip(1)
                .map(line -> numbers(line.strip(), " +", 1))
                .toList();
        List<Fix> fixes = locate(bearings, stdDeg);
        System.out.println("Lenth: " + fixes.get(0).point());
        assertThat(fixes).hasSize(1);
        assertThat(fixes.get(0).point().distanceM(new PlanePoint(7.21, 1.97))).isLessThan(0.25);
    }

    /** Each error is the one whose median is that of the data. */
    @ParameterizedTest
    @CsvSource({"collars, 21, 114", "bluetooth, 9, 0.58"})
    void realBearingsDoAsWellAsWithLeastSquares(String name, double stdDeg, double leastSquaresM) throws IOException {
        Map<String, List<String>> trials = Files.readAllLines(Shared.path("bearings/" + name + ".csv")).stream()
                .skip(1)
                .collect(Collectors.groupingBy(line -> line.split(",")[0]));
        List<Double> missesM = new ArrayList<>();
        int covered = 0;
        for (List<String> lines : trials.values()) {
            List<double[]> rows = lines.stream()
                    .map(line -> numbers(line, ",", name.equals("collars") ? 1 : 3))
                    .toList();
            PlanePoint truth = new PlanePoint(rows.get(0)[rows.get(0).length - 2], rows.get(0)[rows.get(0).length - 1]);
            Optional<Fix> fix = locate(name.equals("collars") ? rows : medianOfEachAnchor(rows), stdDeg).stream()
                    .findFirst();
            missesM.add(fix.map(found -> found.point().distanceM(truth)).orElse(Double.POSITIVE_INFINITY));
            covered += fix.filter(found -> SimulatedSite.holds(found, truth)).isPresent() ? 1 : 0;
        }
        System.out.println(name + ": median miss " + median(missesM) + ", fixes "
                + missesM.stream().filter(Double::isFinite).count() + " of " + trials.size() + ", covered " + covered);
        assertThat(median(missesM)).isLessThanOrEqualTo(1.1 * leastSquaresM);
    }

    private static List<double[]> medianOfEachAnchor(List<double[]> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row[0], row[1]),
                        Collectors.mapping(row -> 90 - row[2] + row[3], Collectors.toList())))
                .entrySet()
                .stream()
                .map(anchor ->
                        new double[] {anchor.getKey().get(0), anchor.getKey().get(1), median(anchor.getValue())})
                .toList();
    }

    private static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    /** Each bearing is x, y and a compass azimuth. */
    private static List<Fix> locate(List<double[]> bearings, double stdDeg) {
        return SimulatedSite.locate(IntStream.range(0, bearings.size())
                .mapToObj(i -> SimulatedSite.event(
                        "s" + i,
                        new Station(
                                new Place(bearings.get(i)[0], bearings.get(i)[1], false),
                                bearings.get(i)[2] + 90,
                                1,
                                Station.Side.LEFT),
                        1,
                        0,
                        new double[] {90, stdDeg, 2, Double.NaN}))
                .toList());
    }

    private static double[] numbers(String line, String separator, int skipped) {
        return Stream.of(line.split(separator))
                .skip(skipped)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}

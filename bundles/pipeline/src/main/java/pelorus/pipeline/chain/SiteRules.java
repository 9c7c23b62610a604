package pelorus.pipeline.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import pelorus.api.Settings;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Signature;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Direction;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Zones;
import pelorus.support.settings.Interval;
import pelorus.support.settings.Spans;

/** What is done to an estimate before it is reported: the correction for a retuned input, and the site's squelch and ignored spans. */
final class SiteRules {
    private final double leastPowerDb;
    private final List<Interval> ignored;
    private final boolean followsCarrier;
    private final Layout layout;

    SiteRules(Settings settings, Layout layout) {
        this.layout = layout;
        leastPowerDb = SharedKeys.MIN_POWER_DB.find(settings).orElse(Double.NEGATIVE_INFINITY);
        ignored = SharedKeys.IGNORE.find(settings).orElse(List.of());
        if (layout.isLine()) {
            ignored.forEach(span -> Spans.onLine(span, SharedKeys.IGNORE.label()));
            Zones.of(settings).byName().forEach((name, span) -> Spans.onLine(span, "zone." + name));
        }
        // A carrier that the user has given wins over the input's.
        followsCarrier = settings.values().getOrDefault("array.carrier", "").isBlank();
    }

    Estimate apply(Estimate found, double carrierRatio) {
        List<Bearing> kept = found.sources().stream()
                .map(source -> followsCarrier && carrierRatio != 1 ? retuned(source, carrierRatio) : source)
                .filter(source -> source.powerDb() >= leastPowerDb
                        && ignored.stream().noneMatch(span -> span.contains(source.bearingDeg())))
                .toList();
        return kept.equals(found.sources())
                ? found
                : new Estimate(
                        found.method(),
                        kept,
                        without(found.count() - kept.size(), found.posterior()),
                        found.noisePower(),
                        kept.isEmpty() ? 1 : found.noiseToSignal(),
                        found.credible() && !kept.isEmpty(),
                        found.warnings());
    }

    /** The chances of the count that is reported, if the sources left out are among the true ones. */
    private static List<Double> without(int leftOut, List<Double> posterior) {
        double[] chances = new double[Math.max(Math.min(1, posterior.size()), posterior.size() - leftOut)];
        for (int count = 0; count < posterior.size(); count++) {
            chances[Math.max(0, count - leftOut)] += posterior.get(count);
        }
        return Arrays.stream(chances).boxed().toList();
    }

    /** The phase step between two sensors is the carrier times the angle's cosine, and the estimator knew the wrong carrier. */
    private Bearing retuned(Bearing source, double carrierRatio) {
        if (source.direction().isPresent()) {
            Direction direction = retuned(source.direction().get(), carrierRatio);
            return new Bearing(
                    direction.angleDeg(),
                    direction.angleStdDeg(),
                    source.powerDb(),
                    source.snrDb(),
                    source.peakHz(),
                    List.of(),
                    Signature.NONE,
                    Optional.of(direction));
        }
        DoubleUnaryOperator trueDeg = deg ->
                Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, Math.cos(Math.toRadians(deg)) / carrierRatio))));
        double lowDeg = trueDeg.applyAsDouble(Math.max(0, source.angleDeg() - source.stdDeg()));
        double highDeg = trueDeg.applyAsDouble(Math.min(180, source.angleDeg() + source.stdDeg()));
        return new Bearing(
                trueDeg.applyAsDouble(source.angleDeg()),
                highDeg > lowDeg ? (highDeg - lowDeg) / 2 : source.stdDeg(),
                source.powerDb(),
                source.snrDb(),
                source.peakHz(),
                source.aliasesDeg().stream()
                        .map(trueDeg::applyAsDouble)
                        .filter(deg -> deg > 0 && deg < 180)
                        .toList());
    }

    /** A flat array's phases scale the part of a direction that lies in its plane. A solid one's leave it as it is. */
    private Direction retuned(Direction found, double carrierRatio) {
        ArrayAxes axes = ArrayAxes.of(layout.pointsM());
        Vector3 seen = axes.coordinates(found.unit());
        double x = seen.x() / carrierRatio;
        double y = seen.y() / carrierRatio;
        Vector3 unit =
                axes.dimensions() == 3 ? found.unit() : axes.vector(x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y)));
        return new Direction(unit.azimuthDeg(), unit.elevationDeg(), found.azimuthStdDeg(), found.elevationStdDeg());
    }
}

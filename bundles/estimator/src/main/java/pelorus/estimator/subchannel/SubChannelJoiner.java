package pelorus.estimator.subchannel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import pelorus.api.Settings;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.estimator.array.EstimateWarnings;
import pelorus.estimator.keys.AutoKeys;
import pelorus.estimator.keys.EstimatorKeys;

/** Makes one estimate of those of several sub-channels. */
final class SubChannelJoiner {
    static final String SPUR = "a tone fits no direction, and is left out; it may be a spur of the receiver";

    private static final int MOST_SOURCES = 64;

    /** Bearings in different sub-channels are one emitter's within so many standard errors, or within this angle. */
    private static final double SAME_STDS = 4;

    private static final double SAME_DEG = 1;

    private final int most;
    private final double dynamicRangeDb;

    private record Found(Bearing bearing, int subChannel) {}

    SubChannelJoiner(Settings settings) {
        most = EstimatorKeys.MAX_SOURCES.find(settings).orElse(MOST_SOURCES);
        dynamicRangeDb = AutoKeys.DYNAMIC_RANGE_DB.get(settings);
    }

    /** In sub-channels that were found and not listed, one direction is one emitter: it may send on several. */
    Estimate join(List<Estimate> all, boolean listed) {
        // Where one signal fits a direction, the array is not to blame for another that fits none.
        boolean arrayFits = all.stream()
                .anyMatch(part -> part.count() > 0 && !part.warnings().contains(EstimateWarnings.MISFIT));
        List<Estimate> parts = all.stream()
                .filter(part -> !arrayFits || !part.warnings().contains(SPUR))
                .toList();
        List<Bearing> sources = strongestFirst(parts, listed);

        Set<String> warnings = new LinkedHashSet<>();
        parts.forEach(part -> warnings.addAll(part.warnings()));
        if (parts.size() < all.size()) {
            warnings.add(SPUR);
        } else {
            warnings.remove(SPUR);
        }
        if (sources.size() >= most) {
            warnings.remove(EstimateWarnings.AT_MAX);
            warnings.add(sources.size() > most ? EstimateWarnings.TOO_MANY : EstimateWarnings.AT_MAX);
        }
        return new Estimate(
                all.get(0).method(),
                sources.stream()
                        .limit(most)
                        .sorted(Comparator.comparingDouble(Bearing::angleDeg))
                        .toList(),
                posterior(parts, sources.size()),
                parts.stream().mapToDouble(Estimate::noisePower).average().orElseThrow(),
                1
                        / (1
                                + sources.stream()
                                        .limit(most)
                                        .mapToDouble(source -> power(source.snrDb()))
                                        .average()
                                        .orElse(0)),
                most > 0 && !sources.isEmpty(),
                List.copyOf(warnings));
    }

    private List<Bearing> strongestFirst(List<Estimate> parts, boolean listed) {
        List<Found> found = new ArrayList<>();
        for (int part = 0; part < parts.size(); part++) {
            for (Bearing bearing : parts.get(part).sources()) {
                found.add(new Found(bearing, part));
            }
        }
        found.sort(Comparator.comparingDouble(one -> -one.bearing.powerDb()));
        List<Found> kept = new ArrayList<>();
        for (Found next : found) {
            OptionalInt same = IntStream.range(0, listed ? 0 : kept.size())
                    .filter(index -> kept.get(index).subChannel != next.subChannel
                            && isSame(kept.get(index).bearing, next.bearing))
                    .findFirst();
            if (same.isPresent()) {
                Found first = kept.get(same.getAsInt());
                kept.set(same.getAsInt(), new Found(withPowerOf(next.bearing, first.bearing), first.subChannel));
            } else if (next.bearing.powerDb() >= found.get(0).bearing.powerDb() - dynamicRangeDb) {
                kept.add(next);
            }
        }
        return kept.stream().map(Found::bearing).toList();
    }

    static boolean isSame(Bearing one, Bearing other) {
        return isSame(one.bearingDeg(), one, other);
    }

    /** The same, with the first one turned to another bearing. */
    static boolean isSame(double deg, Bearing one, Bearing other) {
        return Math.abs(Math.IEEEremainder(deg - other.bearingDeg(), 360))
                < Math.max(SAME_DEG, SAME_STDS * Math.hypot(one.bearingStdDeg(), other.bearingStdDeg()));
    }

    private static Bearing withPowerOf(Bearing part, Bearing source) {
        return source.withPowerDb(10 * Math.log10(power(source.powerDb()) + power(part.powerDb())));
    }

    private static double power(double db) {
        return Math.pow(10, db / 10);
    }

    /** Each sub-channel's count is off by its own chances, and those errors add. */
    private List<Double> posterior(List<Estimate> parts, int count) {
        int last = Math.min(most, Math.max(count + 2, parts.get(0).posterior().size() - 1));
        double[] chances = new double[last + 1];
        chances[Math.min(count, last)] = 1;
        for (Estimate part : parts) {
            double[] before = chances.clone();
            Arrays.fill(chances, 0);
            for (int sum = 0; sum <= last; sum++) {
                for (int own = 0; own < part.posterior().size(); own++) {
                    chances[Math.max(0, Math.min(last, sum + own - part.count()))] +=
                            before[sum] * part.posterior().get(own);
                }
            }
        }
        return Arrays.stream(chances).boxed().toList();
    }
}

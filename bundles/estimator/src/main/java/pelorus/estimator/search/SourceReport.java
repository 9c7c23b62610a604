package pelorus.estimator.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Signature;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aliases;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.array.Bearings;
import pelorus.estimator.array.EstimateWarnings;
import pelorus.estimator.array.SourceLimits;
import pelorus.estimator.fit.WaveFit;
import pelorus.estimator.network.Network;
import pelorus.estimator.network.Weights;
import pelorus.numerics.kernel.Kernel;

/**
 * Runs the search on a frame, and reports the sources that the settings ask for: those in the sector and the dynamic
 * range, as many as are allowed or demanded. The others stay in the fit, so that they neither bend nor feed these.
 */
public final class SourceReport {
    public static final String METHOD = "auto";

    private static final Comparator<Bearing> BY_ANGLE = Comparator.comparingDouble(Bearing::angleDeg);
    private static final Comparator<Bearing> STRONGEST_FIRST =
            Comparator.comparingDouble(Bearing::powerDb).reversed();

    /** A source within two standard errors of the sector lies on its edge, but never one that is further off than this. */
    private static final double EDGE_DEG = 5;

    private final Layout layout;
    private final AutoOptions options;
    private final Weights weights;
    private final Aperture aperture;
    private final WaveFit fit;
    private final SourceSearch search;
    private final SourceMeasures measures;
    private final SourceAliases aliases;
    private final Bearings angles;
    private final boolean flattened;
    private final double[] posterior;
    private final double[] towards = new double[3];
    private final List<Bearing> bearings = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    public SourceReport(Layout layout, AutoOptions options, DirectionMaps maps, Weights weights, Kernel kernel) {
        this.layout = layout;
        this.options = options;
        this.weights = weights;
        aperture = maps.aperture();
        fit = maps.fit();
        search = new SourceSearch(maps, options.maxSources(aperture.sensors(), layout.wideband()), kernel);
        measures = new SourceMeasures(search, options, kernel);
        aliases = new SourceAliases(layout, aperture);
        angles = new Bearings(layout, aperture);
        flattened = aperture.dimensions() < ArrayAxes.of(layout.pointsM()).dimensions();
        posterior =
                new double[options.limits().known().isEmpty() ? options.limits().max() + 1 : 0];
    }

    public static long memoryBytes(Layout layout, AutoOptions options, int bands) {
        return SourceSearch.memoryBytes(bands, options.maxSources(layout.sensors(), layout.wideband()))
                + SourceAliases.memoryBytes(layout);
    }

    /** For a frame that holds nothing at all. */
    public static Estimate ofSilence(SourceLimits limits) {
        List<Double> posterior = IntStream.range(0, limits.known().isEmpty() ? limits.max() + 1 : 0)
                .mapToObj(count -> count == 0 ? 1.0 : 0.0)
                .toList();
        return new Estimate(METHOD, List.of(), posterior, 0, 1, false, List.of());
    }

    public Estimate of(Spectra spectra, boolean follows) {
        if (!search.begin(spectra, follows)) {
            return ofSilence(options.limits());
        }
        int count = search.count(weights.get(Weights.COUNT));
        bearings.clear();
        warnings.clear();
        List<Source> sources = locate(count);
        double noise = measures.levels().noise();
        select(sources, spectra);
        int found = bearings.size();
        List<Double> probabilities = reportedPosterior(sources);
        int known = Math.min(options.limits().known().orElse(0), search.capacity());
        makeUp(count, known, noise);
        EstimateWarnings.addForCount(
                bearings.size(), aperture.sensors() - Math.max(count, known), options.limits(), warnings);
        EstimateWarnings.addIf(flattened && !bearings.isEmpty(), EstimateWarnings.FLATTENED, warnings);
        bearings.sort(STRONGEST_FIRST);
        while (bearings.size() > options.limits().max()) {
            bearings.remove(bearings.size() - 1);
        }
        bearings.sort(BY_ANGLE);
        double meanSnr = 0;
        for (int index = 0; index < bearings.size(); index++) {
            meanSnr += Math.pow(10, bearings.get(index).snrDb() / 10) / bearings.size();
        }
        double bins = layout.wideband() ? layout.bands() : fit.bands().snapshots();
        return new Estimate(
                METHOD,
                bearings,
                probabilities,
                noise / bins,
                1 / (1 + meanSnr),
                !bearings.isEmpty() && found >= known,
                warnings);
    }

    private List<Source> locate(int count) {
        List<Source> sources = measures.measure(count);
        measures.locate(weights.get(Weights.BEARINGS));
        return sources;
    }

    private void select(List<Source> sources, Spectra spectra) {
        warnings.addAll(measures.warnings());
        for (int index = 0; index < sources.size(); index++) {
            for (int earlier = 0; earlier < index; earlier++) {
                mergeIfOne(sources.get(earlier), sources.get(index), sources.get(index).partOf == earlier);
                mergeIfAlias(sources.get(earlier), sources.get(index));
            }
        }
        double strongest = 0;
        for (int index = 0; index < sources.size(); index++) {
            strongest = Math.max(strongest, sources.get(index).power);
        }
        Network network = weights.get(Weights.BEARINGS);
        for (int index = 0; index < sources.size(); index++) {
            Source source = sources.get(index);
            source.aliasesDeg = List.of();
            boolean aliased = source.wave >= 0
                    && aliases.find(
                            source, spectra, fit.bands(), measures.levels().clarities(source.wave));
            source.reported &= source.power >= options.weakestShare() * strongest
                    && Math.abs(angles.turnIntoSectorDeg(source.direction))
                            <= Math.min(EDGE_DEG, 2 * angles.stdDeg(source.direction, source.errors));
            EstimateWarnings.addIf(
                    measures.is(network, SourceMeasures.MISFIT, index), EstimateWarnings.MISFIT, warnings);
            if (source.reported) {
                bearings.add(bearing(source, measures.levels().noise()));
                EstimateWarnings.addIf(aliased, Aliases.WARNING, warnings);
                EstimateWarnings.addIf(
                        measures.is(network, SourceMeasures.MERGED, index), EstimateWarnings.MERGED, warnings);
                EstimateWarnings.addIf(
                        measures.is(network, SourceMeasures.NEAR, index), EstimateWarnings.NEAR, warnings);
            }
        }
    }

    /** Two sources within the resolution, or two parts of a way, become one, at their centre of power, with their spread as its error. */
    private void mergeIfOne(Source kept, Source part, boolean moved) {
        double gap = aperture.distance(kept.direction, part.direction);
        if (kept.reported && part.reported && (moved || gap < options.resolutionBeamwidths() * aperture.beamwidth())) {
            double share = part.power / (kept.power + part.power);
            Arrays.setAll(towards, axis -> aperture.offset(kept.direction, part.direction, axis));
            aperture.move(kept.direction, towards, share);
            Arrays.setAll(kept.errors, i -> Math.hypot(kept.errors[i], gap * Math.sqrt(share * (1 - share))));
            kept.power += part.power;
            part.reported = false;
            EstimateWarnings.addIf(!moved, EstimateWarnings.MERGED, warnings);
        }
    }

    private void mergeIfAlias(Source kept, Source alias) {
        if (layout.wideband() && alias.reported && aliases.isAliasOf(alias, kept, fit.bands())) {
            kept.power += alias.power;
            alias.reported = false;
        }
    }

    /** The user knows better. The sources that were found keep their own fit, which an added one could spoil. */
    private void makeUp(int count, int known, double noise) {
        for (int next = count; bearings.size() < known; next++) {
            if (next < search.accepted() || search.force(weights.get(Weights.COUNT), this::isFree)) {
                Source added = locate(next + 1).get(next);
                if (isInSector(added.direction) || search.capacity() - next <= known - bearings.size()) {
                    added.aliasesDeg = List.of();
                    bearings.add(bearing(added, noise));
                }
            } else {
                bearings.add(angles.of(
                        aperture.direction(Vector3.towards(layout.sector().centreDeg(), 0)),
                        new double[] {1, 1},
                        new Bearings.Levels(noise / 1e6, noise, 0, Signature.NONE),
                        List.of()));
            }
        }
    }

    /** In the sector, and not so near to a source that it would take a share of that one's power. */
    private boolean isFree(double[] direction) {
        boolean free = isInSector(direction);
        for (int index = 0; index < search.accepted() && free; index++) {
            free = aperture.distance(direction, search.source(index).proposed) > search.neighbourhood();
        }
        return free;
    }

    private boolean isInSector(double[] direction) {
        return Math.abs(angles.turnIntoSectorDeg(direction)) <= EDGE_DEG;
    }

    private Bearing bearing(Source source, double noise) {
        return angles.of(
                source.direction,
                source.errors,
                new Bearings.Levels(source.power, noise, source.peakHz, source.signature),
                source.aliasesDeg);
    }

    /**
     * The search counts all sources; this counts those that would be reported. The user's limit stands for that many or
     * more. With more sources than the array can count, every count that it could give is wrong, so none is favoured.
     */
    private List<Double> reportedPosterior(List<Source> sources) {
        Arrays.fill(posterior, 0);
        int separable = SourceLimits.mostOfAnyMethod(aperture.sensors(), layout.wideband());
        for (int count = 0, reported = 0; count < search.posterior().length && posterior.length > 0; count++) {
            if (count <= separable || posterior.length <= separable) {
                posterior[Math.min(reported, posterior.length - 1)] += search.posterior()[count];
            } else {
                for (int possible = 0; possible <= separable; possible++) {
                    posterior[possible] += search.posterior()[count] / (separable + 1);
                }
            }
            reported += count >= sources.size() || sources.get(count).reported ? 1 : 0;
        }
        Double[] boxed = new Double[posterior.length];
        for (int count = 0; count < boxed.length; count++) {
            boxed[count] = posterior[count];
        }
        return List.of(boxed);
    }
}

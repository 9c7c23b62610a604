package pelorus.estimator.search;

import java.util.ArrayList;
import java.util.List;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.fit.WaveFit;
import pelorus.estimator.fit.WaveLevels;
import pelorus.estimator.network.FeatureTable;
import pelorus.estimator.network.Network;
import pelorus.numerics.kernel.Kernel;

/**
 * Gives the accepted sources their powers, their final directions and their errors.
 *
 * <p>Each has two directions. The fit's reaches the Cramér-Rao bound in the open, and the maps' suffers less from echoes.
 * For each parameter a network says within which bound each stays 95% of the time. They are averaged with the weights
 * bound⁻¹⁰, and the standard error is half of the smaller bound. In a wide band it is no less than what the array's own
 * errors of phase would cause.
 */
public final class SourceMeasures {
    /** The network's outputs: the logarithms of the two bounds over their deviations, and three log odds. */
    public static final int FITTED_BOUND = 0;

    public static final int PROPOSED_BOUND = 1;
    public static final int MISFIT = 2;
    public static final int MERGED = 3;
    public static final int NEAR = 4;
    public static final int OUTPUTS = 5;

    /** The two directions come from the same samples, so a mean of them gains little. It only smooths the choice. */
    private static final int SHARPNESS = 10;

    /** How often an error may exceed its bound. */
    private static final double BEYOND_BOUND = 0.05;

    /** Microphones differ in phase by up to about 5°. */
    private static final double MOST_PHASE_VARIANCE = Math.pow(Math.toRadians(5), 2);

    /** Keeps a level in dB finite. */
    private static final double LEAST_POWER = 1e-6;

    private final SourceSearch search;
    private final DirectionMaps maps;
    private final Aperture aperture;
    private final AutoOptions options;
    private final Kernel kernel;
    private final WaveLevels levels;
    private final FeatureTable scene = new FeatureTable(1, Candidates.MOST_FEATURES);
    private final FeatureTable rows;
    private final List<Source> sources = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final double[] tangent = new double[3];

    public SourceMeasures(SourceSearch search, AutoOptions options, Kernel kernel) {
        this.search = search;
        this.options = options;
        this.kernel = kernel;
        maps = search.maps();
        aperture = maps.aperture();
        levels = new WaveLevels(maps.fit());
        rows = new FeatureTable(aperture.parameters() * search.capacity(), Candidates.MOST_FEATURES + 32);
    }

    /** Measures the first sources that were accepted, and fills a row for each parameter of each. */
    public List<Source> measure(int count) {
        sources.clear();
        warnings.clear();
        for (int index = 0; index < count; index++) {
            sources.add(search.source(index));
        }
        maps.settle(sources);
        levels.measure();
        for (int index = 0; index < count; index++) {
            takeWave(sources.get(index));
        }
        maps.describe(sources, levels, warnings);
        scene.clear()
                .addRow()
                .addAll("", search.scenes(), Math.min(count, search.scenes().rows() - 1));
        rows.clear();
        for (int index = 0; index < count; index++) {
            sources.get(index).power = Math.max(sources.get(index).power, LEAST_POWER * levels.noise());
            for (int parameter = 0; parameter < aperture.parameters(); parameter++) {
                addRow(index, parameter);
            }
        }
        return sources;
    }

    private void takeWave(Source source) {
        WaveFit fit = maps.fit();
        boolean fitted = source.wave >= 0;
        System.arraycopy(fitted ? fit.directions()[source.wave] : source.proposed, 0, source.fitted, 0, 3);
        for (int parameter = 0; parameter < aperture.parameters(); parameter++) {
            source.fittedDeviations[parameter] = fitted ? fit.deviation(source.wave, parameter) : 1;
        }
        source.power = 0;
        for (int band = 0; band < source.powers.length && fitted; band++) {
            source.powers[band] = levels.powers(source.wave)[band];
            source.power += source.powers[band];
        }
        source.reported = true;
        source.partOf = -1;
    }

    private void addRow(int index, int parameter) {
        Source source = sources.get(index);
        double strongest = 0;
        double nearest = 2;
        for (int other = 0; other < sources.size(); other++) {
            strongest = Math.max(strongest, sources.get(other).power);
            nearest = other == index
                    ? nearest
                    : Math.min(nearest, aperture.distance(source.fitted, sources.get(other).fitted));
        }
        double gap = source.wave < 0 ? Double.NaN : Math.abs(gap(source, parameter));
        rows.addRow()
                .add("parameter", parameter)
                .add("fitted", source.wave >= 0)
                .addLog("sources", sources.size())
                .addLog("spare", Math.max(0.5, aperture.sensors() - maps.fit().count()))
                .addLog("snr", source.power * aperture.sensors() / levels.noise())
                .addLog("share", source.power / strongest)
                .addLog("nearest", nearest / aperture.beamwidth() + 0.01)
                .add("radius", Math.min(1.2, aperture.radius(source.fitted)))
                .addLog(
                        "tolerated",
                        Math.sqrt(options.phaseVariance()) * aperture.beamwidth() / source.fittedDeviations[parameter])
                .addLog("fittedDeviation", source.fittedDeviations[parameter] / maps.precision())
                .addLog("proposedDeviation", source.proposedDeviation / maps.precision())
                .addCompressed("gapOverFitted", gap / source.fittedDeviations[parameter])
                .addCompressed("gapOverProposed", gap / source.proposedDeviation);
        maps.fit().addFeatures(source.wave, parameter, rows);
        levels.addFeatures(source.wave, rows);
        rows.addAll("candidate.", search.sourceRows(), index);
    }

    /** From the fit's direction to that of the maps, along one parameter, whose {@link #tangent} it leaves. */
    private double gap(Source source, int parameter) {
        aperture.tangent(source.fitted, parameter, tangent);
        return aperture.offset(source.fitted, source.proposed, tangent);
    }

    /** Gives the measured sources their directions and errors. */
    void locate(Network network) {
        if (!sources.isEmpty()) {
            network.apply(kernel, scene, rows);
        }
        boolean wide = maps.fit().bands().count() > 1;
        // One band whose fit shows no error of the array keeps its Cramér-Rao bounds.
        boolean ideal = !wide && levels.arrayError() == 0;
        // One band's maps give the directions of a fit with more waves. If that may well be the right one, the bound
        // holds them.
        boolean rivalled = !wide && search.nextProbability(sources.size()) > BEYOND_BOUND;
        double least = wide ? levels.phaseErrorDeviation(MOST_PHASE_VARIANCE) : 0;
        for (int index = 0, row = 0; index < sources.size(); index++) {
            Source source = sources.get(index);
            System.arraycopy(source.fitted, 0, source.direction, 0, 3);
            for (int parameter = 0; parameter < aperture.parameters(); parameter++, row++) {
                double fitted = source.wave < 0
                        ? Double.POSITIVE_INFINITY
                        : source.fittedDeviations[parameter] * Math.exp(network.output(row, FITTED_BOUND));
                double proposed = source.proposedDeviation * Math.exp(network.output(row, PROPOSED_BOUND));
                double gap = gap(source, parameter);
                // The part of the gap that the grid's own error explains says nothing against the fit.
                double gridError = source.wave < 0 ? 0 : maps.gridStep(parameter) / 2;
                double beyondGrid = Math.abs(gap) > gridError ? gap - gridError * gridError / gap : 0;
                double step = beyondGrid / (1 + Math.pow(proposed / fitted, SHARPNESS));
                aperture.move(source.direction, tangent, ideal ? 0 : step);
                double toRival = Math.abs(gap - step) + 2 * Math.min(source.proposedDeviation, Math.abs(gap));
                double bound = Math.max(Math.min(fitted, proposed), rivalled ? toRival : 0);
                double error = Math.min(1, Math.max(least, bound / 2));
                source.errors[parameter] = ideal ? maps.fit().bound(source.wave, parameter) : error;
            }
        }
    }

    /** Whether the network thinks that a located source is a {@link #MISFIT}, {@link #MERGED} or {@link #NEAR}. */
    boolean is(Network network, int output, int index) {
        return network.output(index * aperture.parameters(), output) > 0;
    }

    public FeatureTable scene() {
        return scene;
    }

    public FeatureTable rows() {
        return rows;
    }

    WaveLevels levels() {
        return levels;
    }

    /** Those that the maps have added. */
    List<String> warnings() {
        return warnings;
    }
}

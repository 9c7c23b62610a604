package pelorus.estimator.paper;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Signature;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.array.Bearings;
import pelorus.estimator.array.Covariances;
import pelorus.estimator.evidence.Evidence;
import pelorus.estimator.subspace.SteeringSpan;
import pelorus.numerics.ComplexMatrix;

/** Measures the noise and each source, once the angles are known, from the amplitudes A₀ = V⁺ Y. */
final class SourceMeter {
    /** A beam that holds no more than its noise is given this share of it, so that its level in dB is finite. */
    private static final double FAINTEST = 1e-3;

    private static final Comparator<Bearing> BY_ANGLE = Comparator.comparingDouble(Bearing::angleDeg);

    private final Layout layout;
    private final SteeringSpan span;
    private final SourceTones tones;
    private final Aperture aperture;
    /** For each parameter of a direction, and each source. */
    private final AngleError[][] errors;

    private final Vector3[][] tangents;
    private final ComplexMatrix responses;
    private final ComplexMatrix slopes;
    private final double[] inside;
    private final double[] beamEnergies;
    private final double[] sourceEnergies;
    private double noisePower;
    private double noiseToSignal;

    SourceMeter(Layout layout, SteeringSpan span, SourceTones tones, int maxSources) {
        this.layout = layout;
        this.span = span;
        this.tones = tones;
        aperture = Aperture.of(layout);
        errors = new AngleError[aperture.parameters()][maxSources];
        tangents = new Vector3[aperture.parameters()][maxSources];
        for (AngleError[] parameter : errors) {
            Arrays.setAll(parameter, source -> new AngleError());
        }
        responses = new ComplexMatrix(layout.sensors(), maxSources);
        slopes = new ComplexMatrix(layout.sensors(), maxSources);
        inside = new double[maxSources + 1];
        beamEnergies = new double[maxSources];
        sourceEnergies = new double[maxSources];
    }

    static long memoryBytes(Layout layout, int maxSources) {
        return SourceTones.memoryBytes(layout, maxSources)
                + 2 * ComplexMatrix.memoryBytes(layout.sensors(), maxSources)
                + 320L * layout.sensors()
                + 256L * maxSources
                + 4096;
    }

    /** The sources at these peaks, sorted by angle. */
    List<Bearing> measure(Spectra spectra, Peaks peaks) {
        int count = peaks.count();
        sumBands(spectra, peaks);
        Bearing[] sources = new Bearing[count];
        for (int source = 0; source < count; source++) {
            double power = sourceEnergies[source] * spectra.powerScale();
            double noise = noisePower * bins(spectra);
            sources[source] = layout.isLine()
                    ? new Bearing(
                            peaks.angleDeg(source),
                            errors[0][source].stdDeg(peaks.directions()[source].x()),
                            10 * Math.log10(power),
                            10 * Math.log10(power * spectra.sensors() / noise),
                            tones.peakHz(source),
                            tones.aliasesDeg(spectra, source, peaks.angleDeg(source)))
                    : new Bearings(layout, aperture)
                            .of(
                                    aperture.direction(peaks.directions()[source]),
                                    new double[] {errors[0][source].std(), errors[1][source].std()},
                                    new Bearings.Levels(
                                            power,
                                            noise * layout.sensors() / spectra.sensors(),
                                            tones.peakHz(source),
                                            Signature.NONE),
                                    List.of());
        }
        Arrays.sort(sources, BY_ANGLE);
        return List.of(sources);
    }

    /** σ̄² of the last frame, from the bands as they came. */
    double noisePower() {
        return noisePower;
    }

    /** τ̄ of the last frame, from the bands as the count saw them: each divided by its trace. */
    double noiseToSignal() {
        return noiseToSignal;
    }

    private void sumBands(Spectra spectra, Peaks peaks) {
        int count = peaks.count();
        Arrays.fill(sourceEnergies, 0);
        for (int parameter = 0; parameter < errors.length; parameter++) {
            for (int source = 0; source < count; source++) {
                errors[parameter][source].clear();
                tangents[parameter][source] =
                        layout.isLine() ? Vector3.X : tangent(peaks.directions()[source], parameter);
            }
        }
        double total = 0;
        double outside = 0;
        double outsideShares = 0;
        int liveBands = 0;
        for (int band = 0; band < layout.bands(); band++) {
            double trace = Covariances.trace(spectra, band);
            for (int source = 0; source < count; source++) {
                tones.set(source, band, 0);
            }
            if (trace > 0) {
                double residual = count == 0 ? trace : measureBand(spectra, band, peaks, trace);
                total += trace;
                outside += residual;
                outsideShares += residual / trace;
                liveBands++;
            }
        }
        double snapshots = (double) spectra.snapshotCount() * liveBands;
        double alpha = count * snapshots;
        double beta = (spectra.sensors() - count) * snapshots;
        double noise = Evidence.noiseMean(alpha, beta, total - outside, outside);
        noisePower = noise * snapshots * spectra.powerScale() / bins(spectra);
        noiseToSignal = Evidence.noiseToSignal(alpha, beta, liveBands - outsideShares, outsideShares);
    }

    private Vector3 tangent(Vector3 direction, int parameter) {
        double[] tangent = new double[3];
        aperture.tangent(aperture.direction(direction), parameter, tangent);
        return aperture.vector(tangent);
    }

    /** Returns the band's energy outside the span. */
    private double measureBand(Spectra spectra, int band, Peaks peaks, double trace) {
        int count = peaks.count();
        int freedom = spectra.sensors() - count;
        span.fit(spectra, band, peaks.directions(), count);
        inside[count] = 0;
        span.addEnergies(1, inside);
        double residual = Math.min(trace, Evidence.residual(trace, inside[count]));
        ComplexMatrix beams = span.beams();
        responses.setProduct(span.covariance(), beams);
        for (int source = 0; source < count; source++) {
            beamEnergies[source] = beams.dotRe(source, responses, source);
        }
        span.removeSpan(responses);
        for (int at = 0; at < errors.length * count; at++) {
            int parameter = at / count;
            int source = at % count;
            if (source == 0) {
                span.slopes(band, tangents[parameter], slopes);
            }
            double noiseInBeam = residual / freedom * beams.squaredNorm(source);
            double energy =
                    Math.max(beamEnergies[source] - noiseInBeam, FAINTEST * residual / freedom / spectra.sensors());
            // At low frequencies the vectors nearly coincide, and their beams blow an echo up beyond the whole band.
            energy = layout.wideband() ? Math.min(energy, trace / spectra.sensors()) : energy;
            sourceEnergies[source] += parameter == 0 ? energy : 0;
            tones.set(source, band, energy);
            double slope = slopes.squaredNorm(source);
            double noisePull =
                    residual / freedom / spectra.snapshotCount() * Math.max(beamEnergies[source], noiseInBeam);
            double measuredPull = responses.squaredNorm(source) / freedom;
            errors[parameter][source].add(
                    energy * slope / trace,
                    slopes.dotRe(source, responses, source) / trace,
                    slope * noisePull / (2 * trace * trace),
                    slope * measuredPull / (2 * trace * trace),
                    freedom);
        }
        if (spectra instanceof NarrowbandSpectra narrowband) {
            tones.listen(narrowband, beams);
        }
        return residual;
    }

    /** How many bins share the band's mean square. */
    private double bins(Spectra spectra) {
        return layout.wideband() ? layout.bands() : spectra.snapshotCount();
    }
}

package example;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import pelorus.api.Settings;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;

/** {@code estimator.method = phase}: at most one source, from the phase between the first two sensors. */
@Component
public final class PhaseEstimator implements EstimatorFactory {
    private static final String METHOD = "phase";
    private static final double LEAST_COHERENCE = 0.5;
    private static final double MOST_COHERENCE = 0.999_999;

    @Override
    public List<String> methods(Layout layout) {
        return layout.wideband() ? List.of() : List.of(METHOD);
    }

    @Override
    public long memoryBytes(String method, Settings settings, Layout layout) {
        return 0;
    }

    @Override
    public Estimator create(String method, Settings settings, Layout layout) {
        return new Estimator() {
            @Override
            public Estimate estimate(Spectra spectra) {
                return spectra.sensors() < 2 ? nothing(0) : ofFirstPair(spectra, layout.cyclesPerMetre(0));
            }

            /** This method has no spectrum, so the console shows a flat one. */
            @Override
            public AngularSpectrum angularSpectrum(Spectra spectra) {
                return new AngularSpectrum(0, 180, List.of(0.0, 0.0));
            }
        };
    }

    /** The phase of R[1][0] is 2π · gap · cos φ, with the gap in wavelengths. */
    static double angleDeg(double phaseRad, double gapWavelengths) {
        return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, phaseRad / (2 * Math.PI * gapWavelengths)))));
    }

    private static Estimate ofFirstPair(Spectra spectra, double cyclesPerMetre) {
        float[] covariance = spectra.covariance(0);
        int row = 2 * spectra.sensors();
        double energy = (covariance[0] + covariance[row + 2]) / 2;
        double coherence = Math.min(MOST_COHERENCE, Math.hypot(covariance[row], covariance[row + 1]) / energy);
        double power = energy * spectra.powerScale();
        double snapshots = spectra.snapshotCount();
        if (!(coherence >= LEAST_COHERENCE)) {
            return nothing(power / snapshots);
        }
        double gap = cyclesPerMetre * (spectra.positionM(1) - spectra.positionM(0));
        double phaseRad = Math.atan2(covariance[row + 1], covariance[row]);
        // With the coherence γ over M snapshots, the phase has the variance (1 − γ²) / 2Mγ².
        double errorRad = Math.sqrt((1 - coherence * coherence) / (2 * snapshots)) / coherence;
        double stdDeg = Math.abs(angleDeg(phaseRad + errorRad, gap) - angleDeg(phaseRad - errorRad, gap)) / 2;
        double snr = 2 * coherence / (1 - coherence);
        // It does not measure the frequency, and gives the carrier's.
        Bearing source = new Bearing(
                angleDeg(phaseRad, gap), stdDeg, 10 * Math.log10(coherence * power), 10 * Math.log10(snr), 0, List.of());
        double noisePower = (1 - coherence) * power / snapshots;
        return new Estimate(METHOD, List.of(source), List.of(), noisePower, 1 / (1 + snr), true, List.of());
    }

    private static Estimate nothing(double noisePower) {
        return new Estimate(METHOD, List.of(), List.of(), noisePower, 1, false, List.of());
    }
}

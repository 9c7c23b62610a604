package pelorus.estimator.fit;

import java.util.Arrays;
import pelorus.estimator.array.Aperture;

/** Moves all of a fit's waves together to the maximum of their likelihood, by Fisher's scoring with step halving. */
public final class Refiner {
    private static final double MAX_STEP_BEAMWIDTHS = 0.5;

    /** Two waves this close may be stuck on the saddle where they coincide. */
    private static final double CLOSE_BEAMWIDTHS = 0.3;

    private final WaveFit fit;
    private final Aperture aperture;
    private final int mostSteps;
    private final double converged;
    private final double[][] before;
    private final double[][] unsplit;
    private final double[] steps;
    private final double[] tangent = new double[3];

    /** It stops after so many steps, or when the next would be shorter than so many standard errors. */
    public Refiner(WaveFit fit, int mostSteps, double shortestStep) {
        this.fit = fit;
        this.mostSteps = mostSteps;
        aperture = fit.aperture;
        converged = shortestStep * shortestStep / 2;
        before = new double[fit.capacity()][3];
        unsplit = new double[fit.capacity()][3];
        steps = new double[aperture.parameters() * fit.capacity()];
    }

    /** Returns whether it stopped before a short step. */
    public boolean refine() {
        for (int step = 0; step < mostSteps; step++) {
            if (!planStep()) {
                return fit.isDetermined();
            } else if (!takeStep()) {
                return false;
            }
        }
        return false;
    }

    /** The same, and it takes the short step on trust. That saves a pass over the bands, and leaves only the directions valid. */
    public void refineDirections() {
        if (refine()) {
            WaveFit.copy(fit.directions(), before, fit.count());
            stepFromBefore(allowedShare());
        }
    }

    /** Starts each close pair again from a beamwidth apart, and keeps what fits as well. */
    public void separate() {
        for (int second = 1; second < fit.count(); second++) {
            for (int first = 0; first < second; first++) {
                if (gap(first, second) < CLOSE_BEAMWIDTHS * aperture.beamwidth()) {
                    WaveFit.copy(fit.directions(), unsplit, fit.count());
                    if (split(first, second, aperture.beamwidth())) {
                        refine();
                        fit.hold();
                        WaveFit.copy(fit.directions(), before, fit.count());
                        moveTo(unsplit);
                        if (fit.gain() < 1) {
                            moveTo(before);
                        }
                    }
                }
            }
        }
    }

    /**
     * Where one band's likelihood hardly depends on the gap between two sources, their waves may fall together, with
     * huge signals that cancel. This sets such a pair at the gap that two equal sources would need for the same field.
     */
    public void widenCollapsed(double resolution) {
        for (int second = 1; second < fit.count(); second++) {
            for (int first = 0; first < second; first++) {
                double gap = gap(first, second);
                if (gap < resolution) {
                    BandFit band = fit.band(0);
                    double own = band.power(first, band.rest());
                    double other = band.power(second, band.rest());
                    double cross = 2 * band.crossPower(first, second, band.rest());
                    double sum = own + other + cross;
                    double even = gap * Math.sqrt((own + other - cross) / sum - Math.pow((own - other) / sum, 2));
                    if (even > resolution) {
                        split(first, second, even);
                    }
                }
            }
        }
    }

    private double gap(int first, int second) {
        return aperture.distance(fit.directions()[first], fit.directions()[second]);
    }

    /** Leaves the fit as it was if that would bring two waves together. */
    private boolean split(int first, int second, double newGap) {
        WaveFit.copy(fit.directions(), before, fit.count());
        double gap = gap(first, second);
        Arrays.setAll(tangent, axis -> aperture.offset(before[first], before[second], axis) / gap);
        aperture.move(fit.directions()[first], tangent, (gap - newGap) / 2);
        aperture.move(fit.directions()[second], tangent, (newGap - gap) / 2);
        boolean apart = fit.evaluate();
        if (!apart) {
            moveTo(before);
        }
        return apart;
    }

    private void moveTo(double[][] directions) {
        fit.place(fit.bands(), directions, fit.count());
    }

    /** Returns whether the step is worth taking, beside the noise and the misfit that disturb the directions. */
    private boolean planStep() {
        int parameters = aperture.parameters() * fit.count();
        double promised = 0;
        double dispersion = 0;
        for (int i = 0; i < parameters && fit.isDetermined(); i++) {
            steps[i] = 0;
            for (int j = 0; j < parameters; j++) {
                steps[i] += fit.curvature.inverse(j, i) * fit.curvature.gradient[j];
            }
            promised += steps[i] * fit.curvature.gradient[i];
            dispersion += fit.curvature.dispersion(i) / parameters;
        }
        return promised > converged * Math.max(1, dispersion);
    }

    /** Returns false if no step helps. */
    private boolean takeStep() {
        double share = allowedShare();
        fit.hold();
        WaveFit.copy(fit.directions(), before, fit.count());
        for (int halving = 0; halving <= mostSteps / 3; halving++, share /= 2) {
            stepFromBefore(share);
            if (fit.evaluate() && fit.gain() > 0) {
                return true;
            }
        }
        moveTo(before);
        return false;
    }

    /** How much of the planned step keeps each wave within its main lobe. */
    private double allowedShare() {
        double longest = MAX_STEP_BEAMWIDTHS * Math.min(1, aperture.beamwidth() / fit.curvature.frequency());
        double share = 1;
        for (int i = 0; i < aperture.parameters() * fit.count(); i++) {
            share = Math.min(share, longest / Math.abs(steps[i]));
        }
        return share;
    }

    private void stepFromBefore(double share) {
        int waves = fit.count();
        WaveFit.copy(before, fit.directions(), waves);
        for (int i = 0; i < aperture.parameters() * waves; i++) {
            aperture.tangent(before[i % waves], i / waves, tangent);
            aperture.move(fit.directions()[i % waves], tangent, share * steps[i]);
        }
    }
}

package pelorus.estimator.array;

import java.util.ArrayList;
import java.util.List;
import pelorus.api.spectra.Sector;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.Steering;

/** Angles that the live sensors cannot tell apart at one frequency, because they stand too far from each other. */
public final class Aliases {
    /** Goes with a bearing that has aliases. */
    public static final String WARNING =
            "the spacing is over half a wavelength, so other angles fit as well; narrow array.sector (--sector)";

    /** A phase that differs by less than this (7°) is lost among the errors of a real array. */
    private static final double SAME_PHASE_CYCLES = 0.02;

    /** The widest shift of cos φ is 2; a period just beyond it still brings the two ends of the axis together. */
    private static final double LONGEST_PERIOD = 2.1;

    private static final int MAX_TURNS = 100_000;
    private static final int MAX_EACH_SIDE = 16;
    private static final double ROUNDING = 1e-9;

    private Aliases() {}

    /** The least shift of cos φ that leaves the steering vector as it is; infinite if no direction is repeated. */
    public static double period(Spectra spectra, double cyclesPerMetre) {
        double firstM = Double.POSITIVE_INFINITY;
        double lastM = Double.NEGATIVE_INFINITY;
        for (int sensor = 0; sensor < spectra.sensors(); sensor++) {
            firstM = Math.min(firstM, spectra.positionM(sensor));
            lastM = Math.max(lastM, spectra.positionM(sensor));
        }
        // The outer sensors must come back into phase, so only whole turns across the aperture need a look.
        double apertureM = lastM - firstM;
        double turnsInView = Math.min(MAX_TURNS, LONGEST_PERIOD * apertureM * cyclesPerMetre);
        for (int turns = 1; turns <= turnsInView; turns++) {
            if (allInPhase(spectra, firstM, turns / apertureM)) {
                return turns / (apertureM * cyclesPerMetre);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The other angles in the sector with the same steering vector, rising. Allocates only if there are any. */
    public static List<Double> of(Spectra spectra, double cyclesPerMetre, Sector sector, double angleDeg) {
        double period = period(spectra, cyclesPerMetre);
        double cosine = Steering.cosine(angleDeg);
        int below = stepsWithin(Steering.cosine(sector.lowDeg()) - cosine, period);
        int above = stepsWithin(cosine - Steering.cosine(sector.highDeg()), period);
        if (below + above == 0) {
            return List.of();
        }
        List<Double> aliasesDeg = new ArrayList<>(below + above);
        for (int step = below; step >= -above; step--) {
            if (step != 0) {
                aliasesDeg.add(Steering.angleDeg(cosine + step * period));
            }
        }
        return aliasesDeg;
    }

    private static int stepsWithin(double span, double period) {
        return (int) Math.max(0, Math.min(MAX_EACH_SIDE, span / period + ROUNDING));
    }

    private static boolean allInPhase(Spectra spectra, double firstM, double turnsPerMetre) {
        for (int sensor = 0; sensor < spectra.sensors(); sensor++) {
            double cycles = (spectra.positionM(sensor) - firstM) * turnsPerMetre;
            if (Math.abs(cycles - Math.rint(cycles)) > SAME_PHASE_CYCLES) {
                return false;
            }
        }
        return true;
    }
}

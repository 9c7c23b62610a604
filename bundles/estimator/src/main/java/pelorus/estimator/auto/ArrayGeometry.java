package pelorus.estimator.auto;

import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.Steering;

/** The sensors in use, in wavelengths from their centre. A direction is held as the cosine of its angle. */
final class ArrayGeometry {
    private static final double SAME_PLACE_WAVELENGTHS = 1e-9;

    private final double cyclesPerMetre;
    private final double lowCosine;
    private final double highCosine;
    private final double[] positionsM;
    private final double[] positions;
    private int sensors;
    private int version;
    private double spread;
    private double span;
    private double pitch;

    ArrayGeometry(Layout layout) {
        cyclesPerMetre = layout.cyclesPerMetre(0);
        lowCosine = Steering.cosine(layout.sector().highDeg());
        highCosine = Steering.cosine(layout.sector().lowDeg());
        sensors = layout.sensors();
        positionsM =
                layout.positionsM().stream().mapToDouble(Double::doubleValue).toArray();
        positions = new double[sensors];
        measure();
    }

    /** Follows sensors that die or come back. */
    void update(Spectra spectra) {
        boolean changed = sensors != spectra.sensors();
        sensors = spectra.sensors();
        for (int sensor = 0; sensor < sensors; sensor++) {
            changed |= positionsM[sensor] != spectra.positionM(sensor);
            positionsM[sensor] = spectra.positionM(sensor);
        }
        if (changed) {
            version++;
            measure();
        }
    }

    /** Changes whenever the positions do. */
    int version() {
        return version;
    }

    int sensors() {
        return sensors;
    }

    /** The step of the coarsest lattice that holds every sensor, or 0 if there is none with few places. */
    double pitch() {
        return pitch;
    }

    /** From a beam's peak to its first null, as a cosine; for even spacing, one over sensors times spacing. */
    double beamwidth() {
        return 1 / (Math.sqrt(12) * spread * sensors / Math.sqrt(sensors * (double) sensors - 1));
    }

    /** Whether the directions close into a circle, as they do from half-wave spacing up. */
    boolean wraps() {
        return pitch > 0.5 - SAME_PLACE_WAVELENGTHS;
    }

    /** Every distinct direction has a cosine within this distance of 0. */
    double reach() {
        return wraps() ? 0.5 / pitch : 1;
    }

    /** How many chances noise has to look like a source: Rice's rate of upcrossings over all directions. */
    double looks() {
        return 1 + 2 * reach() * spread * Math.sqrt(2.0 * sensors / (sensors - 1));
    }

    /** Lets a fit pass a little beyond the axis, so that a source on it is fitted without bias. */
    double confine(double cosine) {
        double limit = 1 + Math.min(beamwidth(), 1) / 2;
        return wraps() ? cosine : Math.max(-limit, Math.min(limit, cosine));
    }

    /** The alias of a direction that is nearest to another. */
    double aliasNear(double cosine, double other) {
        return pitch == 0 ? cosine : cosine - Math.rint((cosine - other) * pitch) / pitch;
    }

    /** How far a direction's best alias lies outside the sector. Nothing lies beyond the ends of the axis. */
    double beyondSector(double cosine) {
        return Math.abs(Math.max(-1, Math.min(1, central(cosine))) - inSector(cosine));
    }

    /** A direction's alias in the sector, or else the sector's nearest edge. */
    double inSector(double cosine) {
        return Math.max(lowCosine, Math.min(highCosine, central(cosine)));
    }

    /** In wavelengths. */
    double[] positions() {
        return positions;
    }

    double span() {
        return span;
    }

    private double central(double cosine) {
        return aliasNear(cosine, (lowCosine + highCosine) / 2);
    }

    private void measure() {
        double centreM = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            centreM += positionsM[sensor] / sensors;
        }
        double variance = 0;
        span = 0;
        pitch = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            positions[sensor] = (positionsM[sensor] - centreM) * cyclesPerMetre;
            variance += positions[sensor] * positions[sensor] / sensors;
            double offset = Math.abs(positions[sensor] - positions[0]);
            for (int other = 0; other < sensor; other++) {
                span = Math.max(span, Math.abs(positions[sensor] - positions[other]));
            }
            pitch = commonStep(offset, pitch);
        }
        spread = Math.sqrt(variance);
        if (span > pitch * sensors * sensors) {
            pitch = 0;
        }
    }

    /** Euclid's algorithm. */
    private static double commonStep(double length, double step) {
        return step < SAME_PLACE_WAVELENGTHS ? length : commonStep(step, Math.abs(Math.IEEEremainder(length, step)));
    }
}

package pelorus.estimator.array;

import java.util.stream.IntStream;
import pelorus.api.spectra.Sector;
import pelorus.numerics.Steering;

/**
 * Evenly spaced angles that fill a sector. Azimuths run on beyond 360 where the sector crosses 0.
 *
 * @param firstStep the first angle, in steps from 0°
 */
public record AngleGrid(int firstStep, int size, int stepsPerDeg) {
    private static final double ROUNDING = 1e-9;

    /** The whole steps within the sector; the nearest one, if the sector is too narrow to hold any. */
    public static AngleGrid of(Sector sector, int stepsPerDeg) {
        int first = (int) Math.ceil(sector.lowDeg() * stepsPerDeg - ROUNDING);
        int last = (int) Math.floor(
                (sector.highDeg() + (sector.highDeg() < sector.lowDeg() ? 360 : 0)) * stepsPerDeg + ROUNDING);
        return last < first
                ? new AngleGrid((int) Math.round(sector.lowDeg() * stepsPerDeg), 1, stepsPerDeg)
                : new AngleGrid(first, last - first + 1, stepsPerDeg);
    }

    public double angleDeg(int index) {
        return (double) (firstStep + index) / stepsPerDeg;
    }

    public double[] anglesDeg() {
        return IntStream.range(0, size).mapToDouble(this::angleDeg).toArray();
    }

    public double cosine(int index) {
        return Steering.cosine(angleDeg(index));
    }

    public double stepDeg() {
        return 1.0 / stepsPerDeg;
    }
}

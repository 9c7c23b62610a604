package pelorus.estimator.array;

import java.util.List;
import java.util.Optional;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Signature;
import pelorus.api.space.Direction;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.numerics.Steering;

/** Turns a direction and the errors of its parameters into the angles that users read. */
public final class Bearings {
    private final Layout layout;
    private final Aperture aperture;
    private final double[] tangent = new double[3];
    private final double[] moved = new double[3];

    private enum Angle {
        FROM_X,
        AZIMUTH,
        ELEVATION
    }

    public Bearings(Layout layout, Aperture aperture) {
        this.layout = layout;
        this.aperture = aperture;
    }

    /** The shortest turn that brings a direction into the sector. */
    public double turnIntoSectorDeg(double[] direction) {
        return layout.sector().turnIntoDeg(degrees(main(), direction));
    }

    /** Of the angle that the sector goes by. */
    public double stdDeg(double[] direction, double[] errors) {
        return stdDeg(main(), direction, errors);
    }

    /** The bearing of a direction or, if that lies outside the sector, of the sector's nearest edge. */
    public Bearing of(double[] direction, double[] errors, Levels levels, List<Double> aliasesDeg) {
        double deg = (degrees(main(), direction) + turnIntoSectorDeg(direction) + 360) % 360;
        Optional<Direction> inSpace = layout.isLine()
                ? Optional.empty()
                : Optional.of(new Direction(
                        deg,
                        degrees(Angle.ELEVATION, direction),
                        stdDeg(Angle.AZIMUTH, direction, errors),
                        stdDeg(Angle.ELEVATION, direction, errors)));
        return new Bearing(
                inSpace.isEmpty() ? deg : inSpace.get().unit().angleDeg(Vector3.X),
                stdDeg(Angle.FROM_X, direction, errors),
                10 * Math.log10(levels.power),
                10 * Math.log10(levels.power * aperture.sensors() / levels.noise),
                levels.peakHz,
                aliasesDeg,
                levels.signature,
                inSpace);
    }

    /** What is heard of a source. The power and the noise are mean squares at one sensor. */
    public record Levels(double power, double noise, double peakHz, Signature signature) {}

    private Angle main() {
        return layout.isLine() ? Angle.FROM_X : Angle.AZIMUTH;
    }

    private double degrees(Angle angle, double[] direction) {
        if (layout.isLine()) {
            return Steering.angleDeg(direction[0]);
        }
        Vector3 vector = aperture.vector(direction);
        return switch (angle) {
            case FROM_X -> vector.angleDeg(Vector3.X);
            case AZIMUTH -> vector.azimuthDeg();
            case ELEVATION -> vector.elevationDeg();
        };
    }

    /** Half the farthest that two standard errors reach, which stays finite where the array sees a change least. */
    private double stdDeg(Angle angle, double[] direction, double[] errors) {
        double centreDeg = degrees(angle, direction);
        double sum = 0;
        for (int parameter = 0; parameter < aperture.parameters(); parameter++) {
            aperture.tangent(direction, parameter, tangent);
            double farthestDeg = 0;
            for (int sign = -1; sign <= 1; sign += 2) {
                double radius = Math.max(1, aperture.radius(direction));
                for (int axis = 0; axis < 3; axis++) {
                    moved[axis] = direction[axis] / radius;
                }
                aperture.move(moved, tangent, 2 * sign * errors[parameter]);
                farthestDeg =
                        Math.max(farthestDeg, Math.abs(Math.IEEEremainder(degrees(angle, moved) - centreDeg, 360)));
            }
            sum += farthestDeg * farthestDeg;
        }
        return Math.sqrt(sum) / 2;
    }
}

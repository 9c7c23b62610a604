package pelorus.simulator;

import java.util.List;
import java.util.SplittableRandom;
import pelorus.api.space.Vector3;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/** One draw of an imperfect array: what each of its channels makes of a wave from any direction. */
final class RadioArray {
    /** An antenna's pattern is the sum of this many ripples over the angle. */
    private static final int RIPPLES = 3;

    private final List<Vector3> places;
    private final Vector3 centre;
    private final double span;
    private final double curvatureRad;
    private final Flaws channels;
    private final double coupling;
    private final double couplingRad;
    private final ComplexMatrix ripples;
    private final ComplexMatrix field;

    /** The points are in wavelengths. */
    RadioArray(List<Vector3> points, Flaws channels, RadioFlaws.Antennas antennas, SplittableRandom random) {
        this.channels = channels;
        int sensors = points.size();
        places = points.stream()
                .map(point -> point.plus(
                        new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()),
                        antennas.placeWavelengths()))
                .toList();
        centre = Vector3.mean(points);
        span = Vector3.span(points);
        curvatureRad = antennas.curvatureRad() * 4 / (span * span);
        coupling = antennas.coupling();
        couplingRad = random.nextDouble(2 * Math.PI);
        ripples = gaussians(sensors, RIPPLES, antennas.pattern() * antennas.pattern() * 2 / RIPPLES, random);
        field = zeros(sensors, 1);
    }

    static ComplexMatrix zeros(int rows, int columns) {
        ComplexMatrix matrix = new ComplexMatrix(rows, columns);
        matrix.reshape(rows, columns);
        return matrix;
    }

    /** Independent complex values of this mean square. */
    static ComplexMatrix gaussians(int rows, int columns, double power, SplittableRandom random) {
        ComplexMatrix matrix = zeros(rows, columns);
        double deviation = Math.sqrt(power / 2);
        for (int column = 0; column < columns && power > 0; column++) {
            for (int row = 0; row < rows; row++) {
                matrix.put(row, column, deviation * random.nextGaussian(), deviation * random.nextGaussian());
            }
        }
        return matrix;
    }

    int sensors() {
        return places.size();
    }

    /** The channels' response to a wave of this complex amplitude, as one column. */
    ComplexMatrix response(Vector3 direction, double amplitude, double phaseRad) {
        double angleRad = Math.toRadians(direction.azimuthDeg() + direction.elevationDeg());
        ComplexMatrix pattern = zeros(sensors(), 1);
        for (int ripple = 0; ripple < RIPPLES; ripple++) {
            pattern.addToColumn(0, Math.cos((ripple + 1) * (angleRad + ripple)), 0, ripples, ripple);
        }
        for (int sensor = 0; sensor < sensors(); sensor++) {
            Vector3 aside = places.get(sensor).minus(centre).cross(direction);
            double rad = phaseRad
                    + Steering.phaseRad(places.get(sensor).dot(direction), 1)
                    - curvatureRad * aside.dot(aside);
            field.put(sensor, 0, 1 + pattern.re(sensor, 0), pattern.im(sensor, 0));
            turn(field, sensor, amplitude, rad);
        }
        ComplexMatrix response = zeros(sensors(), 1);
        for (int sensor = 0; sensor < sensors(); sensor++) {
            int before = Math.max(sensor - 1, 0);
            int after = Math.min(sensor + 1, sensors() - 1);
            response.put(
                    sensor,
                    0,
                    (before < sensor ? field.re(before, 0) : 0) + (after > sensor ? field.re(after, 0) : 0),
                    (before < sensor ? field.im(before, 0) : 0) + (after > sensor ? field.im(after, 0) : 0));
            turn(response, sensor, coupling, couplingRad);
        }
        response.addToColumn(0, 1, 0, field, 0);
        for (int sensor = 0; sensor < sensors(); sensor++) {
            Flaws.Channel channel = channels.channels().get(sensor);
            turn(response, sensor, channel.gain(), channel.phaseRad());
        }
        return response;
    }

    /** The response to so many waves from random directions, which have this power in all. */
    ComplexMatrix scatter(int waves, double power, SplittableRandom random) {
        ComplexMatrix sum = zeros(sensors(), 1);
        for (int wave = 0; wave < waves; wave++) {
            Vector3 direction = Vector3.towards(random.nextDouble(360), random.nextGaussian(0, 15));
            sum.addToColumn(0, 1, 0, response(direction, Math.sqrt(power / waves), random.nextDouble(2 * Math.PI)), 0);
        }
        return sum;
    }

    /** Adds the phase that rises from one channel to the next when a switched array's frequency is off. */
    void addRamp(ComplexMatrix response, double cosine) {
        for (int sensor = 0; sensor < sensors(); sensor++) {
            turn(response, sensor, 1, Steering.phaseRad(span * (sensor / (sensors() - 1.0) - 0.5), cosine));
        }
    }

    /** Multiplies one value of a column by a complex factor. */
    static void turn(ComplexMatrix column, int row, double gain, double rad) {
        double re = gain * column.re(row, 0);
        double im = gain * column.im(row, 0);
        column.put(row, 0, re * Math.cos(rad) - im * Math.sin(rad), re * Math.sin(rad) + im * Math.cos(rad));
    }
}

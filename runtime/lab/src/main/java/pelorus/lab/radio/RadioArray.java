package pelorus.lab.radio;

import java.util.Arrays;
import java.util.SplittableRandom;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;
import pelorus.simulator.Flaws;

/** One draw of an imperfect array: what each of its channels makes of a wave from any direction. */
final class RadioArray {
    /** An antenna's pattern is the sum of this many ripples over the angle. */
    private static final int RIPPLES = 3;

    private final double[] alongWavelengths;
    private final double[] acrossWavelengths;
    private final double[] curvatureRad;
    private final Flaws channels;
    private final double coupling;
    private final double couplingRad;
    private final ComplexMatrix ripples;
    private final ComplexMatrix field;

    RadioArray(double[] positionsWavelengths, Flaws channels, RadioFlaws.Antennas antennas, SplittableRandom random) {
        this.channels = channels;
        int sensors = positionsWavelengths.length;
        double first = Arrays.stream(positionsWavelengths).min().orElseThrow();
        double span = Arrays.stream(positionsWavelengths).max().orElseThrow() - first;
        alongWavelengths = new double[sensors];
        acrossWavelengths = new double[sensors];
        curvatureRad = new double[sensors];
        for (int sensor = 0; sensor < sensors; sensor++) {
            alongWavelengths[sensor] =
                    positionsWavelengths[sensor] + random.nextGaussian(0, antennas.placeWavelengths());
            acrossWavelengths[sensor] = random.nextGaussian(0, antennas.placeWavelengths());
            curvatureRad[sensor] =
                    antennas.curvatureRad() * Math.pow(2 * (positionsWavelengths[sensor] - first) / span - 1, 2);
        }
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
        return alongWavelengths.length;
    }

    /** The channels' response to a wave of this complex amplitude, as one column. */
    ComplexMatrix response(double cosine, double amplitude, double phaseRad) {
        double angleRad = Math.toRadians(Steering.angleDeg(cosine));
        double sine = Math.sin(angleRad);
        ComplexMatrix pattern = zeros(sensors(), 1);
        for (int ripple = 0; ripple < RIPPLES; ripple++) {
            pattern.addToColumn(0, Math.cos((ripple + 1) * (angleRad + ripple)), 0, ripples, ripple);
        }
        for (int sensor = 0; sensor < sensors(); sensor++) {
            double rad = phaseRad
                    + Steering.phaseRad(alongWavelengths[sensor], cosine)
                    + Steering.phaseRad(acrossWavelengths[sensor], sine)
                    - curvatureRad[sensor] * sine * sine;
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
            double cosine = Math.cos(random.nextDouble(Math.PI));
            sum.addToColumn(0, 1, 0, response(cosine, Math.sqrt(power / waves), random.nextDouble(2 * Math.PI)), 0);
        }
        return sum;
    }

    /** Multiplies one value of a column by a complex factor. */
    static void turn(ComplexMatrix column, int row, double gain, double rad) {
        double re = gain * column.re(row, 0);
        double im = gain * column.im(row, 0);
        column.put(row, 0, re * Math.cos(rad) - im * Math.sin(rad), re * Math.sin(rad) + im * Math.cos(rad));
    }
}

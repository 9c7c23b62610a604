package pelorus.simulator.field;

import java.util.Arrays;
import pelorus.simulator.random.SeededRandom;

/**
 * Each sensor's departure from a flat response, as knots over frequency from 0 to half the rate.
 *
 * @param gains natural logarithms
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
public record SensorErrors(double[][] gains, double[][] phasesRad) {
    public static SensorErrors none(int sensors) {
        return new SensorErrors(new double[sensors][2], new double[sensors][2]);
    }

    /** Of sensors that hear everything so many samples early. */
    public static SensorErrors leading(double[] samples) {
        return new SensorErrors(
                new double[samples.length][2],
                Arrays.stream(samples)
                        .mapToObj(lead -> new double[] {0, Math.PI * lead})
                        .toArray(double[][]::new));
    }

    /** All are standard deviations. The delay is the phase that it makes at half the rate, and so is the ripple. */
    public static SensorErrors draw(
            SeededRandom random, int sensors, double gainDb, double phaseRad, double delayRad, double rippleRad) {
        int knots = random.integer(5, 33);
        double[][] gains = new double[sensors][knots];
        double[][] phases = new double[sensors][knots];
        for (int sensor = 0; sensor < sensors; sensor++) {
            double gain = Math.log(SeededRandom.amplitude(random.normal(gainDb)));
            double phase = random.normal(phaseRad);
            double delay = random.normal(delayRad);
            Arrays.setAll(gains[sensor], knot -> gain + random.normal(rippleRad * (0.3 + 0.7 * knot / knots)));
            Arrays.setAll(
                    phases[sensor],
                    knot -> phase + delay * knot / knots + random.normal(rippleRad * (0.3 + 0.7 * knot / knots)));
        }
        return new SensorErrors(gains, phases);
    }

    /** Makes the level fall along the line by so much in all, and faster at high frequencies if it is absorbed. */
    public SensorErrors falling(double db, boolean absorbed) {
        for (int sensor = 0; sensor < gains.length; sensor++) {
            double fall = Math.log(SeededRandom.amplitude(db * (0.5 - sensor / (gains.length - 1.0))));
            for (int knot = 0; knot < gains[sensor].length; knot++) {
                gains[sensor][knot] += absorbed ? fall * (0.7 + 2.0 * knot / gains[sensor].length) : fall;
            }
        }
        return this;
    }
}

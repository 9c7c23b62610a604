package pelorus.lab.room;

import java.util.Arrays;
import java.util.List;
import pelorus.lab.random.Dice;

/**
 * An array as it is described, and as it really stands.
 *
 * @param statedM the positions that the user would give
 * @param places where the sensors are
 */
@SuppressWarnings("ArrayRecordComponent") // Lines are never compared.
record SensorLine(double[] statedM, Vector3 centre, Vector3 axis, List<Vector3> places) {
    /** Even in three cases of four. The others are uneven, and some of those have a wide gap. */
    static double[] drawPositions(Dice dice, int sensors, double spacingM) {
        double unevenness = dice.chance(0.75) ? 0 : dice.uniform(0.2, 0.7);
        double[] positionsM = new double[sensors];
        for (int sensor = 1; sensor < sensors; sensor++) {
            positionsM[sensor] = positionsM[sensor - 1] + spacingM * Math.exp(dice.normal(unevenness));
        }
        return positionsM;
    }

    /** The stretch stands for an error of the spacing or of the speed. */
    static SensorLine place(Dice dice, double[] statedM, Vector3 centre, Vector3 axis, double stretch, double errorM) {
        double middleM = Arrays.stream(statedM).average().orElseThrow();
        return new SensorLine(
                statedM,
                centre,
                axis,
                Arrays.stream(statedM)
                        .mapToObj(
                                m -> centre.plus(axis, (m - middleM) * stretch).plus(Vector3.random(dice, 1), errorM))
                        .toList());
    }

    int sensors() {
        return statedM.length;
    }

    double spanM() {
        return statedM[statedM.length - 1] - statedM[0];
    }

    double cosineOf(Vector3 source) {
        return centre.towards(source).dot(axis);
    }

    /** A distance in the near field, such as that of a fan on the device itself, but clear of the sensors. */
    double nearM(Dice dice, double cosine) {
        return spanM() * dice.logUniform(Math.abs(cosine) < 0.9 ? 0.5 : 0.7, 2.5);
    }

    /** A level place at a distance from the centre, with a cosine to an axis that is level too. */
    Vector3 at(double cosine, double distanceM) {
        Vector3 across = new Vector3(-axis.y(), axis.x(), 0);
        return centre.plus(axis, distanceM * cosine).plus(across, distanceM * Math.sqrt(1 - cosine * cosine));
    }
}

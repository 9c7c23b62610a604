package pelorus.numerics;

/**
 * The steering convention. A direction is the cosine of its angle φ from the array's axis, and a plane wave from there
 * has the phase +2π x cos φ at a sensor that lies x wavelengths along the axis.
 */
public final class Steering {
    private static final double SAME_GAP_WAVELENGTHS = 1e-12;

    private Steering() {}

    public static double phaseRad(double wavelengths, double cosine) {
        return 2 * Math.PI * wavelengths * cosine;
    }

    public static double cosine(double angleDeg) {
        return Math.cos(Math.toRadians(angleDeg));
    }

    /** A cosine beyond ±1 gives the end of the axis. */
    public static double angleDeg(double cosine) {
        return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, cosine))));
    }

    /** The larger of the two steps in angle that an error of the cosine makes. Near the axis they differ widely. */
    public static double errorDeg(double cosine, double error) {
        double angleDeg = angleDeg(cosine);
        return Math.max(angleDeg(cosine - error) - angleDeg, angleDeg - angleDeg(cosine + error));
    }

    /**
     * Writes a steering vector to a column. Equal gaps share one rotation, so even spacing costs two sines in all.
     *
     * @param positions one for each of the target's rows, in any unit
     * @param cyclesPerUnit turns a position into wavelengths
     */
    public static void fill(double[] positions, double cyclesPerUnit, double cosine, ComplexMatrix target, int column) {
        double re = Math.cos(phaseRad(cyclesPerUnit * positions[0], cosine));
        double im = Math.sin(phaseRad(cyclesPerUnit * positions[0], cosine));
        target.put(0, column, re, im);
        double lastGap = 0;
        double turnRe = 1;
        double turnIm = 0;
        for (int sensor = 1; sensor < target.rows(); sensor++) {
            double gap = cyclesPerUnit * (positions[sensor] - positions[sensor - 1]);
            if (Math.abs(gap - lastGap) > SAME_GAP_WAVELENGTHS) {
                lastGap = gap;
                turnRe = Math.cos(phaseRad(gap, cosine));
                turnIm = Math.sin(phaseRad(gap, cosine));
            }
            double turned = re * turnRe - im * turnIm;
            im = re * turnIm + im * turnRe;
            re = turned;
            target.put(sensor, column, re, im);
        }
    }
}

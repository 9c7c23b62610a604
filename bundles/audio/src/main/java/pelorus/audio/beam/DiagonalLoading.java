package pelorus.audio.beam;

/**
 * The power at one frequency that the sources' plane waves leave unexplained, such as echoes and noise, over that of a
 * source. Loaded with this ratio, the beams give the amplitudes of least mean square error.
 */
final class DiagonalLoading {
    /** About a second of sound. */
    private static final double MEMORY_SEGMENTS = 32;

    /** By here a beam is a plain delay and sum. */
    private static final double MOST_LOADING = 10;

    private double restPower;
    private double sourcePower;

    void add(double rest, double source) {
        restPower += (rest - restPower) / MEMORY_SEGMENTS;
        sourcePower += (source - sourcePower) / MEMORY_SEGMENTS;
    }

    float loading() {
        double ratio = sourcePower > 0 ? restPower / sourcePower : 0;
        return (float) Math.max(NullSteering.SENSOR_ERROR, Math.min(MOST_LOADING, ratio));
    }
}

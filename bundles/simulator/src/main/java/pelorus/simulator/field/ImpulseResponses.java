package pelorus.simulator.field;

import pelorus.api.space.Vector3;
import pelorus.numerics.kernel.PlainKernel;

/** Each sensor's impulse response, without the direct sound, which arrives at the array's centre at time 0. */
public final class ImpulseResponses {
    /** A room has thousands of echoes, so each gets a shorter kernel than {@link FractionalDelay} has. */
    private static final int TAPS = 12;

    private static final int PHASES = 256;
    private static final float[][] KERNELS = new float[PHASES][TAPS];

    static {
        for (int phase = 0; phase < PHASES; phase++) {
            for (int tap = 0; tap < TAPS; tap++) {
                double x = tap - (TAPS / 2.0 - 1) - (phase + 0.5) / PHASES;
                KERNELS[phase][tap] = (float) (Math.sin(Math.PI * x) / (Math.PI * x) * Math.cos(Math.PI * x / TAPS));
            }
        }
    }

    /** They wrap round, as the convolution does. */
    public final float[][] taps;

    private final SensorArray array;
    private final double rateHz;
    private final double speedMPerS;

    /** The length is a power of two. */
    ImpulseResponses(SensorArray array, double rateHz, double speedMPerS, int length) {
        this.array = array;
        this.rateHz = rateHz;
        this.speedMPerS = speedMPerS;
        taps = new float[array.sensors()][length];
    }

    double speedMPerS() {
        return speedMPerS;
    }

    public double lengthS() {
        return taps[0].length / rateHz;
    }

    /** At the first sensor, against the direct sound's. */
    public double energy() {
        double energy = 0;
        for (float tap : taps[0]) {
            energy += tap * tap;
        }
        return energy;
    }

    /** Adds the spherical wave of an image, for a source whose own distance from the array is given. */
    void addImage(Vector3 image, double gain, double directM) {
        for (int sensor = 0; sensor < taps.length; sensor++) {
            double distanceM = image.distance(array.places().get(sensor));
            add(taps[sensor], (distanceM - directM) / speedMPerS * rateHz, (float) (gain * directM / distanceM));
        }
    }

    public void addPlaneWave(Vector3 from, double delayS, double gain) {
        for (int sensor = 0; sensor < taps.length; sensor++) {
            double leadM = array.places().get(sensor).minus(array.centre()).dot(from);
            add(taps[sensor], (delayS - leadM / speedMPerS) * rateHz, (float) gain);
        }
    }

    public void scale(double gain) {
        for (float[] response : taps) {
            PlainKernel.scale(response, (float) gain);
        }
    }

    /** Adds an impulse between two samples. */
    public static void add(float[] out, double time, float gain) {
        int whole = (int) Math.floor(time);
        float[] kernel = KERNELS[(int) ((time - whole) * PHASES) % PHASES];
        for (int tap = 0; tap < TAPS; tap++) {
            out[(whole + tap - (TAPS / 2 - 1)) & (out.length - 1)] += gain * kernel[tap];
        }
    }
}

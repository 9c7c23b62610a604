package pelorus.api.spectra;

import java.util.List;
import pelorus.api.space.AnyShape;
import pelorus.api.space.Vector3;

/**
 * The array and the shape of its spectra, fixed before the first frame.
 *
 * <p>A wave from φ has, at a sensor, the phase 2π · {@link #cyclesPerMetre} · position · cos φ. Where only the spacing
 * in wavelengths is known, the wavelength is taken as one metre.
 *
 * @param wideband whether each bin has its own steering vector; otherwise there is one band, as in the paper
 * @param channels the stream's channel behind each sensor, in array order
 * @param positionsM each sensor's place along the axis, which is x
 * @param bandsHz the frequency that steers each band: a bin's centre, or the carrier
 * @param frameSamples the length of a frame, or {@link #WHOLE_INPUT}
 * @param minSamples the shortest frame that can be used
 * @param snapshots the most vectors that a band keeps for an estimator to look at
 * @param pointsM each sensor's place in space; a line's lie along x
 */
public record Layout(
        boolean wideband,
        List<Integer> channels,
        List<Double> positionsM,
        List<Double> bandsHz,
        double speedMPerS,
        Sector sector,
        long frameSamples,
        int minSamples,
        int snapshots,
        List<Vector3> pointsM) {

    public static final long WHOLE_INPUT = Long.MAX_VALUE;

    public Layout {
        channels = List.copyOf(channels);
        positionsM = List.copyOf(positionsM);
        bandsHz = List.copyOf(bandsHz);
        pointsM = List.copyOf(pointsM);
    }

    /** A line of sensors. */
    public Layout(
            boolean wideband,
            List<Integer> channels,
            List<Double> positionsM,
            List<Double> bandsHz,
            double speedMPerS,
            Sector sector,
            long frameSamples,
            int minSamples,
            int snapshots) {
        this(
                wideband,
                channels,
                positionsM,
                bandsHz,
                speedMPerS,
                sector,
                frameSamples,
                minSamples,
                snapshots,
                Vector3.alongX(positionsM));
    }

    /** Any other array gives each source a direction, and only a stage that is {@link AnyShape} is offered one. */
    public boolean isLine() {
        for (int sensor = 0; sensor < pointsM.size(); sensor++) {
            if (pointsM.get(sensor).y() != 0 || pointsM.get(sensor).z() != 0) {
                return false;
            }
        }
        return true;
    }

    public int sensors() {
        return positionsM.size();
    }

    public int bands() {
        return bandsHz.size();
    }

    public double cyclesPerMetre(int band) {
        return bandsHz.get(band) / speedMPerS;
    }
}

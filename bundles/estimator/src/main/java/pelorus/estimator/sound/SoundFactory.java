package pelorus.estimator.sound;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import pelorus.api.Settings;
import pelorus.api.estimate.Estimator;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.spectra.Layout;
import pelorus.estimator.array.AngleScan;
import pelorus.estimator.array.DtftDisplay;
import pelorus.numerics.DirectionScan;

/** Offers {@code auto} for wideband input. */
@Component
public final class SoundFactory implements EstimatorFactory {
    private static final long ARRAY_HEADER_BYTES = 24;
    /** Scalars, short lists, and the covariance-free parts of small arrays. */
    private static final long SMALL_PARTS_BYTES = 32 * 1024;

    @Override
    public List<String> methods(Layout layout) {
        return layout.wideband() ? List.of(SoundEstimator.METHOD) : List.of();
    }

    @Override
    public long memoryBytes(String method, Settings settings, Layout layout) {
        long waves = SoundSettings.of(settings, layout).maxWaves();
        long sensors = layout.sensors();
        long bins = layout.bands();
        double spanWavelengths = AngleScan.spanWavelengths(layout);

        long levels = bins * (floats(layout.snapshots()) + doubles(12));
        long cellFit = doubles(6 * sensors * sensors) + waves * (2 * waves + 12) * doubles(2 * sensors);
        long waveFit = waves * 8 * doubles(bins);
        long scan = DirectionScan.memoryBytes(2 * SoundEstimator.halfOfScan(spanWavelengths) + 1, spanWavelengths, 0);
        long voters = Math.min(sensors, PatchBeams.MOST_SENSORS);
        long votes = bins
                / PatchBeams.PATCH_BINS
                * ((2 * voters + OnsetVotes.VOTES_PER_BAND) * floats(PatchBeams.pointsFor(spanWavelengths) + 6L)
                        + 4 * floats(voters * voters));
        long echoes = Math.min(waves, EchoTest.MOST_COMPARED)
                        * bins
                        * floats(2L * Math.min(layout.snapshots(), EchoTest.MOST_SEGMENTS))
                + 3 * floats(16 * bins);
        return SMALL_PARTS_BYTES + levels + cellFit + waveFit + scan + votes + echoes + DtftDisplay.memoryBytes(layout);
    }

    private static long floats(long count) {
        return ARRAY_HEADER_BYTES + Float.BYTES * count;
    }

    private static long doubles(long count) {
        return ARRAY_HEADER_BYTES + Double.BYTES * count;
    }

    @Override
    public Estimator create(String method, Settings settings, Layout layout) {
        return new SoundEstimator(layout, SoundSettings.of(settings, layout));
    }
}

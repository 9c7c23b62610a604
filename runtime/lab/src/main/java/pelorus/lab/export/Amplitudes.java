package pelorus.lab.export;

import static pelorus.lab.export.NpyFile.Type.COMPLEX64;
import static pelorus.lab.export.NpyFile.Type.FLOAT64;
import static pelorus.lab.export.NpyFile.Type.INT64;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pelorus.api.Settings;
import pelorus.api.estimate.Bearing;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.subspace.SteeringSpan;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.kernel.Transforms;
import pelorus.pipeline.chain.Chain;

/** Writes A₀ = V⁺ Y: a row of bins for each source in each segment of each frame. */
final class Amplitudes {
    private final Plan plan;
    private final Layout layout;
    private final Settings settings;
    private final NpyFolder folder;
    private final SteeringSpan span;

    /** For each band and source, the conjugate of the factor that each live sensor's raw bin takes. */
    private final float[][] weights;

    private final float[] segment;
    private final float[][] rows;
    private @Nullable SegmentBins sized;
    private long frames;

    Amplitudes(Plan plan, Settings settings, int maxCount, NpyFolder folder) {
        this.plan = plan;
        this.settings = settings;
        this.folder = folder;
        layout = plan.layout();
        span = new SteeringSpan(layout, maxCount);
        weights = new float[layout.bands()][2 * maxCount * layout.sensors()];
        int longest = SegmentBins.length(plan, layout.frameSamples());
        segment = new float[longest * plan.format().floatsPerSample()];
        rows = new float[maxCount][2 * longest];
    }

    static long memoryBytes(Plan plan, int maxCount) {
        Layout layout = plan.layout();
        int longest = SegmentBins.length(plan, layout.frameSamples());
        long floats = longest * (plan.format().floatsPerSample() + 2L * maxCount + 4)
                + 2L * layout.bands() * maxCount * layout.sensors();
        return Float.BYTES * floats + Transforms.memoryBytes(longest) + SteeringSpan.memoryBytes(layout, maxCount);
    }

    void put(Chain.Result frame, FrameSamples samples) throws IOException {
        SegmentBins bins = binsFor(samples.remaining());
        NpyFile amplitudes = folder.array("amplitudes", COMPLEX64, bins.count());
        NpyFile index = folder.array("amplitude_index", INT64, 3);
        Vector3[] directions = frame.detection().estimate().sources().stream()
                .map(Bearing::unit)
                .toArray(Vector3[]::new);
        if (directions.length > 0) {
            steer(frame.spectra(), directions);
            for (long number = 0; advance(samples, bins.length(), number == 0); number++) {
                unmix(frame.spectra(), bins, directions.length);
                for (int source = 0; source < directions.length; source++) {
                    index.put((double) frames, (double) number, source);
                    for (int i = 0; i < 2 * bins.count(); i++) {
                        amplitudes.put(rows[source][i]);
                    }
                }
            }
        }
        frames++;
    }

    /** The first frame sets the length, which is not known earlier if it is the whole input. */
    private SegmentBins binsFor(long frameSamples) throws IOException {
        if (sized == null) {
            sized = new SegmentBins(plan, settings, frameSamples);
            folder.array("frequencies_hz", FLOAT64).put(sized.frequenciesHz());
        }
        return sized;
    }

    /** Sound moves on by half a segment, and leaves a last part out. A narrowband segment is filled up with zeros. */
    private boolean advance(FrameSamples samples, int length, boolean first) throws IOException {
        int width = plan.format().floatsPerSample();
        int held = layout.wideband() && !first ? length / 2 : 0;
        if (samples.remaining() < (layout.wideband() ? length - held : 1)) {
            return false;
        }
        System.arraycopy(segment, (length - held) * width, segment, 0, held * width);
        Arrays.fill(segment, held * width, segment.length, 0);
        samples.take(segment, held, (int) Math.min(samples.remaining(), length - held));
        return true;
    }

    private void steer(Spectra spectra, Vector3[] directions) {
        for (int band = 0; band < layout.bands(); band++) {
            span.fit(spectra, band, directions, directions.length);
            float[] beams = weights[band];
            span.beams().copyColumnsTo(beams);
            double[] corrections =
                    plan.calibration().corrections(layout.bandsHz().get(band));
            for (int i = 0; i < directions.length * spectra.sensors(); i++) {
                int sensor = spectra.layoutIndex(i % spectra.sensors());
                double re = beams[2 * i];
                double im = beams[2 * i + 1];
                beams[2 * i] = (float) (re * corrections[2 * sensor] + im * corrections[2 * sensor + 1]);
                beams[2 * i + 1] = (float) (im * corrections[2 * sensor] - re * corrections[2 * sensor + 1]);
            }
        }
    }

    private void unmix(Spectra spectra, SegmentBins bins, int count) {
        for (float[] row : rows) {
            Arrays.fill(row, 0);
        }
        for (int sensor = 0; sensor < spectra.sensors(); sensor++) {
            bins.transform(segment, spectra.layoutIndex(sensor));
            for (int bin = 0; bin < bins.count(); bin++) {
                float[] beams = weights[layout.wideband() ? bin : 0];
                float re = bins.re(bin);
                float im = bins.im(bin);
                for (int source = 0; source < count; source++) {
                    int at = 2 * (source * spectra.sensors() + sensor);
                    rows[source][2 * bin] += beams[at] * re + beams[at + 1] * im;
                    rows[source][2 * bin + 1] += beams[at] * im - beams[at + 1] * re;
                }
            }
        }
    }
}

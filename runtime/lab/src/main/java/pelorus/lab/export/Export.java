package pelorus.lab.export;

import static pelorus.lab.export.NpyFile.Type.COMPLEX64;
import static pelorus.lab.export.NpyFile.Type.FLOAT32;
import static pelorus.lab.export.NpyFile.Type.FLOAT64;
import static pelorus.lab.export.NpyFile.Type.INT64;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.Detection;
import pelorus.api.space.Direction;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.SourceLimits;
import pelorus.estimator.paper.FrameAnalysis;
import pelorus.finder.FrameListener;
import pelorus.frontend.plan.Plan;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.support.io.Folders;
import pelorus.support.io.Overwrite;

/** Appends each frame to the arrays, so memory does not grow and an export that is cut short can still be loaded. */
public final class Export implements FrameListener {
    private static final int FORMAT_VERSION = 1;

    private final Layout layout;
    private final int maxCount;
    private final FrameAnalysis analysis;
    private final FrameSamples samples;
    private final Amplitudes amplitudes;
    private final NpyFolder folder;

    /** Refuses a folder that cannot be written, and a frame that cannot be had twice. */
    public Export(ChainPlan chain, Path path, Overwrite overwrite) throws IOException {
        samples = new FrameSamples(chain);
        Folders.prepare(path, "--export");
        folder = new NpyFolder(path, overwrite);
        layout = chain.layout();
        maxCount =
                Math.max(1, SourceLimits.ofAnyMethod(chain.settings(), layout).max());
        Plan plan = Plan.of(chain.settings(), chain.format());
        chain.requireRoom(FrameAnalysis.memoryBytes(layout, maxCount)
                + Amplitudes.memoryBytes(plan, maxCount)
                + samples.memoryBytes());
        analysis = new FrameAnalysis(layout, maxCount);
        amplitudes = new Amplitudes(plan, chain.settings(), maxCount, folder);

        folder.array("format_version", INT64).put(FORMAT_VERSION);
        folder.array("grid_deg", FLOAT64).put(analysis.grid().anglesDeg());
        folder.array("positions_m", FLOAT64).put(layout.positionsM());
        if (!layout.isLine()) {
            NpyFile points = folder.array("points_m", FLOAT64, 3);
            for (Vector3 point : layout.pointsM()) {
                points.put(point.x(), point.y(), point.z());
            }
        }
    }

    @Override
    public void onSamples(float[] block, int sampleCount) {
        samples.hear(block, sampleCount);
    }

    @Override
    public void onFrame(Chain.Result frame) throws IOException {
        analysis.forget();
        putDetection(frame.detection());
        putSubspaces(frame.spectra());
        putSpectra(frame.spectra(), frame.detection().estimate());
        amplitudes.put(frame, samples);
        samples.endFrame();
        folder.commit();
    }

    @Override
    public void onEnd() throws IOException {
        samples.close();
        folder.close();
    }

    private void putDetection(Detection detection) throws IOException {
        Estimate estimate = detection.estimate();
        folder.array("offset_s", FLOAT64).put(detection.stamp().offsetS());
        folder.array("count", INT64).put(estimate.count());
        folder.array("noise_power", FLOAT64).put(estimate.noisePower());
        folder.array("noise_to_signal", FLOAT64).put(estimate.noiseToSignal());
        putPadded("angles_deg", estimate.sources().stream().map(Bearing::angleDeg), maxCount, Double.NaN);
        if (!layout.isLine()) {
            List<Direction> directions = estimate.sources().stream()
                    .flatMap(source -> source.direction().stream())
                    .toList();
            putPadded("azimuths_deg", directions.stream().map(Direction::azimuthDeg), maxCount, Double.NaN);
            putPadded("elevations_deg", directions.stream().map(Direction::elevationDeg), maxCount, Double.NaN);
        }
        putPadded(
                "posterior",
                estimate.posterior().stream(),
                maxCount + 1,
                estimate.posterior().isEmpty() ? Double.NaN : 0);
    }

    /** Dead sensors keep their place, with zeros. */
    private void putSubspaces(Spectra spectra) throws IOException {
        int live = spectra.sensors();
        NpyFile values = folder.array("eigenvalues", FLOAT64, perBand(layout.sensors()));
        NpyFile vectors = folder.array("principal_vectors", COMPLEX64, perBand(maxCount, layout.sensors()));
        for (int band = 0; band < layout.bands(); band++) {
            for (int rank = 0; rank < layout.sensors(); rank++) {
                double value = rank < live ? analysis.subspaces(spectra).values(band)[rank] : 0;
                values.put(Math.max(0, value) * spectra.powerScale());
            }
            for (int rank = 0; rank < maxCount; rank++) {
                double[] vector = new double[2 * layout.sensors()];
                for (int i = 0; i < 2 * live && rank < live; i++) {
                    vector[2 * spectra.layoutIndex(i / 2) + i % 2] =
                            analysis.subspaces(spectra).vectors(band)[2 * rank * live + i];
                }
                vectors.put(vector);
            }
        }
    }

    private void putSpectra(Spectra spectra, Estimate estimate) throws IOException {
        int angles = analysis.grid().size();
        int rank = Math.max(0, Math.min(Math.max(1, estimate.count()), spectra.sensors() - 1));
        folder.array("spectrum_dtft", FLOAT32, angles).put(analysis.dtftSpectrum(spectra));
        folder.array("spectrum_music", FLOAT32, angles).put(analysis.musicSpectrum(spectra, rank));
    }

    private int[] perBand(int... shape) {
        return layout.wideband()
                ? IntStream.concat(IntStream.of(layout.bands()), Arrays.stream(shape))
                        .toArray()
                : shape;
    }

    private void putPadded(String name, Stream<Double> values, int length, double filler) throws IOException {
        folder.array(name, FLOAT64, length)
                .put(Stream.concat(values, Stream.generate(() -> filler))
                        .limit(length)
                        .toList());
    }
}

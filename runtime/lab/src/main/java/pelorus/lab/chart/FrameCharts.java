package pelorus.lab.chart;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.estimate.Bearing;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Sector;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Covariances;
import pelorus.estimator.array.DtftDisplay;
import pelorus.estimator.array.SourceLimits;
import pelorus.estimator.paper.FrameAnalysis;
import pelorus.estimator.paper.Method;
import pelorus.lab.chart.Axis.Scale;
import pelorus.lab.chart.Chart.Pen;
import pelorus.lab.chart.Chart.Style;

/** What the paper's methods see in one frame, which must have two live sensors and stay valid meanwhile. */
public record FrameCharts(FrameAnalysis analysis, Layout layout, Spectra spectra) {
    public static final Axis BELOW_HIGHEST = Axis.of("dB below the highest");

    private static final int MOST_RANKS = 20;
    private static final String DTFT = "DTFT";
    private static final String MUSIC = "MUSIC";
    private static final String PCA = "PCA";

    public FrameCharts {
        analysis.forget();
    }

    /** The axis of the sector. One that crosses 0 runs on beyond 360. */
    public static Axis angles(Layout layout) {
        Sector sector = layout.sector();
        return Axis.of(layout.isLine() ? "angle from the axis, °" : "azimuth, °")
                .between(sector.lowDeg(), sector.lowDeg() + sector.widthDeg());
    }

    /** Where a source stands on that axis. */
    public static double placeDeg(Bearing source, Layout layout) {
        return source.bearingDeg() + (source.bearingDeg() < layout.sector().lowDeg() - 1 ? 360 : 0);
    }

    /** The array from above or, if it stands upright, from the side. */
    public Chart sensors() {
        List<Vector3> points = layout.pointsM().stream()
                .map(point -> point.minus(Vector3.mean(layout.pointsM())))
                .toList();
        ArrayAxes axes = ArrayAxes.of(points);
        boolean upright = Math.abs(axes.third().z()) < 0.5;
        double reachM = 1.2 * points.stream().mapToDouble(Vector3::length).max().orElseThrow();
        Axis x = Axis.of(upright ? "across, m" : "x, m").between(-reachM, reachM);
        Axis y = Axis.of(upright ? "z, m" : "y, m").between(-reachM, reachM);
        double[] xs = points.stream()
                .mapToDouble(upright ? axes.first()::dot : Vector3::x)
                .toArray();
        double[] ys =
                points.stream().mapToDouble(upright ? Vector3::z : Vector3::y).toArray();
        return new Chart("The sensors", x, y, xs).add("sensor", Pen.BLUE, Style.DOTS, ys);
    }

    /** Both spectra over angle, with MUSIC's signal subspace of this rank. */
    public Chart spectraOverAngle(int musicRank) {
        double[] anglesDeg = analysis.grid().anglesDeg();
        return new Chart("Spectra over angle", angles(layout), BELOW_HIGHEST, anglesDeg)
                .add(DTFT, Pen.BLUE, Style.LINE, belowHighest(analysis.dtftSpectrum(spectra)))
                .add(MUSIC, Pen.RED, Style.LINE, belowHighest(analysis.musicSpectrum(spectra, musicRank)))
                .wide(240);
    }

    /** In a wide band, each rank's mean share of its bin's energy. */
    public Chart eigenvalues() {
        double[] shares = new double[Math.min(MOST_RANKS, spectra.sensors())];
        for (int band = 0; band < layout.bands(); band++) {
            double trace = Covariances.trace(spectra, band);
            for (int rank = 0; rank < shares.length && trace > 0; rank++) {
                shares[rank] += analysis.subspaces(spectra).values(band)[rank] / trace;
            }
        }
        return ranked("Ranked eigenvalues", shares.length).add(PCA, Pen.GREEN, Style.LINE, belowHighest(shares));
    }

    public Chart peaks(int maxCount) {
        double[] dtft = analysis.peakLevels(spectra, analysis.dtftSpectrum(spectra), maxCount);
        double[] music = analysis.peakLevels(spectra, analysis.musicSpectrum(spectra, maxCount), maxCount);
        return ranked("Ranked peaks of the spectra", maxCount)
                .add(DTFT, Pen.BLUE, Style.LINE, belowHighest(dtft))
                .add(MUSIC, Pen.RED, Style.LINE, belowHighest(music));
    }

    public Chart scores(SourceLimits limits) {
        Axis score = Axis.of("log score below the best", Scale.SIGNED_LOG);
        return overCounts("MAP score against the count", score, limits.max())
                .add(DTFT, Pen.BLUE, Style.LINE, scoresOf(Method.MAP_DTFT, limits))
                .add(MUSIC, Pen.RED, Style.LINE, scoresOf(Method.MAP_MUSIC, limits))
                .add(PCA, Pen.GREEN, Style.LINE, scoresOf(Method.MAP_PCA, limits));
    }

    public static Chart posterior(List<Double> probabilities) {
        double[] values = probabilities.stream().mapToDouble(p -> p).toArray();
        return overCounts("Posterior of the count", Axis.of("probability").between(0, 1), values.length - 1)
                .add("posterior", Pen.GREY, Style.BARS, values);
    }

    private static Chart overCounts(String title, Axis y, int maxCount) {
        double[] counts = IntStream.rangeClosed(0, maxCount).asDoubleStream().toArray();
        return new Chart(title, counts(maxCount), y, counts);
    }

    public static Axis counts(int maxCount) {
        return Axis.of("count", Scale.WHOLE).between(-0.5, maxCount + 0.5);
    }

    private double[] scoresOf(Method method, SourceLimits limits) {
        analysis.estimate(spectra, method, limits);
        double[] scores = analysis.lastScores();
        double best = Arrays.stream(scores).max().orElse(0);
        return Arrays.stream(scores).map(score -> score - best).toArray();
    }

    private static Chart ranked(String title, int ranks) {
        Axis rank = Axis.of("rank", Scale.WHOLE).between(0.5, ranks + 0.5);
        return new Chart(
                title,
                rank,
                BELOW_HIGHEST,
                IntStream.rangeClosed(1, ranks).asDoubleStream().toArray());
    }

    private static double[] belowHighest(double[] powers) {
        return DtftDisplay.belowHighestDb(powers).toArray();
    }
}

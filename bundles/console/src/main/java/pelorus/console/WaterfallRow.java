package pelorus.console;

import java.util.Base64;
import java.util.List;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;

/**
 * One line of the waterfall, packed small.
 *
 * @param depths in Base64, a byte for each angle: how far it lies below the highest, in steps of {@code stepDb}
 */
record WaterfallRow(
        FrameStamp stamp, List<Double> anglesDeg, double firstDeg, double stepDeg, double stepDb, String depths) {
    private static final double DEEPEST_DB = 50;
    private static final int MAX_POINTS = 361;
    private static final int MAX_DEPTH = 255;

    /** A finer spectrum is thinned by keeping the highest of each group, so that no peak is lost. */
    static WaterfallRow of(Detection detection, AngularSpectrum spectrum) {
        List<Double> levelsDb = spectrum.levelsDb();
        int group = Math.max(1, (levelsDb.size() + MAX_POINTS - 1) / MAX_POINTS);
        double lowestDb = levelsDb.stream().min(Double::compare).orElse(0.0);
        double rangeDb = Math.max(1, Math.min(DEEPEST_DB, -lowestDb));
        double stepDb = rangeDb / MAX_DEPTH;
        byte[] depths = new byte[(levelsDb.size() + group - 1) / group];
        for (int point = 0; point < depths.length; point++) {
            double highestDb = -rangeDb;
            for (int i = point * group; i < Math.min((point + 1) * group, levelsDb.size()); i++) {
                highestDb = Math.max(highestDb, levelsDb.get(i));
            }
            depths[point] = (byte) Math.max(0, Math.round(-highestDb / stepDb));
        }
        return new WaterfallRow(
                detection.stamp(),
                detection.estimate().sources().stream().map(Bearing::bearingDeg).toList(),
                spectrum.firstDeg() + spectrum.stepDeg() * (group - 1) / 2,
                spectrum.stepDeg() * group,
                stepDb,
                Base64.getEncoder().encodeToString(depths));
    }
}

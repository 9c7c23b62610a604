package pelorus.estimator.sound;

import java.util.ArrayList;
import java.util.List;
import pelorus.numerics.DirectionScan;
import pelorus.numerics.Steering;

/** Finds the directions that look like a wave's own in all the cells where it is heard. */
final class WaveAliases {
    /** A direction whose steering vectors share this much of their power with the wave's fits as well. */
    private static final double ALIKE = 0.9;

    private final SoundFrame frame;
    private final DirectionScan scan;
    private final double[] weights;

    WaveAliases(SoundFrame frame, DirectionScan scan) {
        this.frame = frame;
        this.scan = scan;
        weights = new double[frame.levels().bins()];
    }

    /** The cosines of the aliases; mostly none. */
    List<Double> of(Wave wave, double cosine) {
        Cells cells = frame.cells();
        double total = 0;
        double aliased = 0;
        for (int cell = 0; cell < cells.count(); cell++) {
            double clearly = wave.isHeard(cell)
                    ? wave.excess(cell) / wave.noise[cell] - 3 / Math.sqrt(cells.snapshots(cell))
                    : 0;
            weights[cell] = clearly > 0 ? Math.log1p(clearly) : 0;
            total += weights[cell];
            aliased += cells.hz(cell) > ALIKE * frame.aperture().aliasFreeHz() ? weights[cell] : 0;
        }
        if (aliased <= ALIKE * total) {
            return List.of();
        }
        scanLikeness(cosine, total);
        return peaks(cosine);
    }

    private void scanLikeness(double cosine, double totalWeight) {
        Aperture aperture = frame.aperture();
        int sensors = aperture.sensors();
        scan.clear();
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            double weight = weights[cell] / (totalWeight * sensors * sensors);
            for (int row = 1; row < sensors && weight > 0; row++) {
                for (int column = 0; column < row; column++) {
                    double wavelengths = frame.cells().hz(cell) * (aperture.delayS(row) - aperture.delayS(column));
                    double rad = Steering.phaseRad(wavelengths, cosine);
                    scan.addPair(wavelengths, weight * Math.cos(rad), weight * Math.sin(rad));
                }
            }
        }
        scan.evaluate();
    }

    private List<Double> peaks(double cosine) {
        List<Double> aliases = List.of();
        double least = ALIKE - 1.0 / frame.sensors();
        for (int point = 0; point < scan.points(); point++) {
            boolean elsewhere = Math.abs(scan.cosine(point) - cosine) > frame.beamwidth();
            if (elsewhere && scan.value(point) > least && scan.isPeak(point)) {
                if (aliases.isEmpty()) {
                    aliases = new ArrayList<>();
                }
                aliases.add(scan.peakCosine(point));
            }
        }
        return aliases;
    }
}

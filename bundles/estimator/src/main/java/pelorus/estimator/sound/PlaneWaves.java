package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.kernel.PlainKernel;

/** The {@link WaveMap} of the latest frame in white noise, and the test against that noise. */
final class PlaneWaves {
    /** A frame whose log Bayes factor is so many times the threshold needs no help, and so leaves no trace. */
    private static final double CLEAR = 4;

    final WaveMap waves;

    private final CellScan scan;
    private final double threshold;
    private final double directions;
    private final Deflation deflation;
    private final float[][] covariances;
    private final BinMatrix whole;
    private final BinMatrix rest;
    private final BinMatrix projector;
    private final float[] scratch;
    private final CellMap faint;
    private double faintSnapshots;
    private double snapshots;
    private double logBayesFactor;

    PlaneWaves(CellScan scan, Deflation deflation, double falseAlarmRate) {
        this.scan = scan;
        this.deflation = deflation;
        // A frame is tested alone and with those before it, so each test gets half of the rate.
        threshold = -Math.log(falseAlarmRate / 2);
        directions = 1 + Math.pow(2 / scan.aperture.beamwidth(), scan.aperture.parameters());
        waves = new WaveMap("waves", scan);
        faint = new CellMap("faint", scan);
        covariances = new float[scan.cells.bins()][];
        whole = new BinMatrix(scan.sensors.length, scan.cells.bins());
        rest = new BinMatrix(scan.sensors.length, scan.cells.bins());
        projector = new BinMatrix(scan.sensors.length, scan.cells.bins());
        scratch = new float[scan.cells.bins()];
    }

    /** Takes in a frame, and returns whether it holds more than noise. A share of the earlier faint frames helps. */
    boolean begin(Spectra spectra, FrameLevels levels, double kept) {
        Arrays.setAll(covariances, spectra::covariance);
        for (int i = 0; i < scan.sensors.length; i++) {
            for (int j = 0; j <= i; j++) {
                int at = 2 * (scan.sensors[i] * spectra.sensors() + scan.sensors[j]);
                whole.lower[i][j].gather(
                        covariances, at, levels.gains[scan.sensors[i]] * levels.gains[scan.sensors[j]]);
            }
        }
        scan.cells.sum(levels.floors, waves.floors);
        PlainKernel.scale(waves.floors, scan.sensors.length);
        snapshots = scan.cells.snapshots((double) spectra.snapshotCount());
        remove(new double[0][], 0);
        boolean clear = logBayesFactor > CLEAR * threshold;
        faintSnapshots = clear ? 0 : kept * faintSnapshots + snapshots;
        return clear || isHeardWithEarlierFrames() || logBayesFactor > threshold;
    }

    /** The source must also raise the latest frame's map by half of its usual excess, or it may have stopped. */
    private boolean isHeardWithEarlierFrames() {
        float share = (float) (snapshots / faintSnapshots);
        for (int cell = 0; cell < faint.values.length; cell++) {
            float[] mean = faint.values[cell];
            float[] latest = waves.map.values[cell];
            for (int point = 0; point < mean.length; point++) {
                mean[point] = (1 - share) * mean[point] + share * latest[point];
            }
        }
        faint.score(1);
        int peak = faint.peak();
        double together = NoiseTest.logBayesFactor(faint.column(peak), scan.sensors.length, faintSnapshots, directions);
        boolean heard = together > threshold && 2 * waves.map.scores[peak] > faint.scores[peak];
        logBayesFactor = heard ? Math.max(logBayesFactor, together) : logBayesFactor;
        return heard;
    }

    /** Maps what the first of some waves leave. */
    void remove(double[][] waveDirections, int count) {
        projector.setIdentity();
        if (count > 0 && count < scan.sensors.length) {
            rest.setScaled(whole, 1);
            for (int wave = 0; wave < count; wave++) {
                deflation.steer(waveDirections[wave]);
                deflation.project(projector, rest);
            }
        }
        scan.sum(count == 0 ? whole : rest, scratch, waves.restSums);
        scan.sum(projector, scratch, waves.freeSums);
        for (int cell = 0; cell < waves.rests.length; cell++) {
            waves.rests[cell] = waves.restSums[cell][scan.terms() - 1];
        }
        waves.evaluate(count);
        logBayesFactor = waves.logBayesFactor(snapshots, directions);
    }

    /** Writes the beam w that hears one of some waves and nulls the others, and R w for the frame's covariance R. */
    void formBeam(double[][] waveDirections, int count, int wave, BinVector[] beam, BinVector[] response) {
        projector.setIdentity();
        for (int other = 0; other < count; other++) {
            if (other != wave) {
                deflation.steer(waveDirections[other]);
                deflation.regress(projector);
            }
        }
        deflation.steer(waveDirections[wave]);
        projector.multiply(deflation.steering, beam);
        whole.multiply(beam, response);
    }

    /** How many independent vectors a cell of the frame holds. */
    double snapshots() {
        return snapshots;
    }

    /** Of the best next wave, over what the false-alarm rate asks. */
    double margin() {
        return logBayesFactor - threshold;
    }

    double logEvidence(int point) {
        return waves.logEvidence(point, snapshots);
    }
}

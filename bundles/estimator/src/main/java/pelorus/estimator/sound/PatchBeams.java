package pelorus.estimator.sound;

import java.util.Arrays;
import org.ejml.data.FMatrixRMaj;
import org.ejml.dense.row.CommonOps_FDRM;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/**
 * Tells what share of a patch's energy each direction explains, once diffuse noise is made white. A patch is one
 * segment of a few bins. Only the middle of a large array is used, which bounds the cost and keeps a near talker's wave
 * plane. Built for one set of live sensors.
 */
final class PatchBeams {
    static final int PATCH_BINS = 4;
    static final int MOST_SENSORS = 12;
    private static final int FEWEST_SENSORS = 4;
    private static final int MOST_WAVELENGTHS = 16;
    private static final int POINTS_PER_WAVELENGTH = 16;
    private static final int FEWEST_POINTS = 64;
    /** White noise as a share of the diffuse: it limits the whitening to what imperfect sensors can deliver. */
    private static final double WHITE_SHARE = 1;

    private final SoundFrame frame;
    private final int points;
    private final int first;
    private final int sensors;
    private final double[] delaysS;
    private final ComplexMatrix steering = new ComplexMatrix(MOST_SENSORS, 1);
    private final float[][] inverses;
    /** By band and sensor, for each direction: the real parts of the weights, then the imaginary ones. */
    private final float[][][] weights;

    private final float[] snapshot = new float[2 * MOST_SENSORS];
    private final float[] beamRe;
    private final float[] beamIm;
    private int best;

    PatchBeams(SoundFrame frame, int points) {
        this.frame = frame;
        this.points = points;
        int count = Math.min(frame.sensors(), MOST_SENSORS);
        while (count > FEWEST_SENSORS && spanS(count) * frame.levels().topHz() > MOST_WAVELENGTHS) {
            count--;
        }
        sensors = count;
        first = (frame.sensors() - sensors) / 2;
        delaysS = Arrays.copyOfRange(frame.aperture().delaysS(), first, first + sensors);
        steering.reshape(sensors, 1);
        int bands = 0;
        while (bands < frame.levels().bins() / PATCH_BINS && spanS(sensors) * hz(bands) <= MOST_WAVELENGTHS) {
            bands++;
        }
        inverses = new float[bands][];
        weights = new float[bands][2 * sensors][points];
        for (int band = 0; band < bands; band++) {
            inverses[band] = inverseCoherence(hz(band));
            for (int point = 0; point < points; point++) {
                steer(band, point);
            }
        }
        beamRe = new float[points];
        beamIm = new float[points];
    }

    /** How many directions an array of this length needs. */
    static int pointsFor(double spanWavelengths) {
        return 1 + Math.max(FEWEST_POINTS, (int) (POINTS_PER_WAVELENGTH * Math.min(spanWavelengths, MOST_WAVELENGTHS)));
    }

    private double spanS(int count) {
        int start = (frame.sensors() - count) / 2;
        return Math.abs(
                frame.aperture().delayS(start + count - 1) - frame.aperture().delayS(start));
    }

    private double hz(int band) {
        return frame.levels().hz(band * PATCH_BINS) + frame.levels().stepHz() * (PATCH_BINS - 1) / 2;
    }

    private float[] inverseCoherence(double hz) {
        FMatrixRMaj matrix = new FMatrixRMaj(sensors, sensors);
        for (int row = 0; row < sensors; row++) {
            for (int column = 0; column < sensors; column++) {
                matrix.set(row, column, (float) Phasor.diffuseCoherence(hz * (delaysS[row] - delaysS[column])));
            }
            matrix.add(row, row, (float) WHITE_SHARE);
        }
        CommonOps_FDRM.invert(matrix);
        return matrix.getData();
    }

    /** The weights Γ⁻¹ a / √(aᴴ Γ⁻¹ a). */
    private void steer(int band, int point) {
        aim(band, point);
        steering.copyColumnsTo(snapshot);
        float scale = 1 / (float) Math.sqrt(whitenedEnergy(inverses[band]));
        for (int row = 0; row < sensors; row++) {
            for (int column = 0; column < sensors; column++) {
                float factor = scale * inverses[band][row * sensors + column];
                weights[band][2 * row][point] += factor * snapshot[2 * column];
                weights[band][2 * row + 1][point] += factor * snapshot[2 * column + 1];
            }
        }
    }

    private void aim(int band, int point) {
        Steering.fill(delaysS, hz(band), 2.0 * point / (points - 1) - 1, steering, 0);
    }

    /** xᴴ Γ⁻¹ x. */
    private float whitenedEnergy(float[] inverse) {
        float energy = 0;
        for (int row = 0; row < sensors; row++) {
            float re = 0.5f * inverse[row * sensors + row] * snapshot[2 * row];
            float im = 0.5f * inverse[row * sensors + row] * snapshot[2 * row + 1];
            for (int column = 0; column < row; column++) {
                re += inverse[row * sensors + column] * snapshot[2 * column];
                im += inverse[row * sensors + column] * snapshot[2 * column + 1];
            }
            energy += 2 * (re * snapshot[2 * row] + im * snapshot[2 * row + 1]);
        }
        return energy;
    }

    int sensors() {
        return sensors;
    }

    int bands() {
        return weights.length;
    }

    /** Fills {@code shares} for each direction, and returns the highest. */
    float shares(WidebandSpectra spectra, int band, int segment, float[] shares) {
        Arrays.fill(shares, 0);
        float energy = Float.MIN_NORMAL;
        for (int bin = band * PATCH_BINS; bin < (band + 1) * PATCH_BINS; bin++) {
            load(spectra, bin, segment);
            energy += whitenedEnergy(inverses[band]);
            addBeams(weights[band], shares);
        }
        best = 0;
        for (int point = 0; point < points; point++) {
            shares[point] /= energy;
            best = shares[point] > shares[best] ? point : best;
        }
        return shares[best];
    }

    /** The share of the last patch's best direction without whitening, which would make white noise look directed. */
    double plainShare(WidebandSpectra spectra, int band, int segment) {
        aim(band, best);
        double energy = 0;
        double beam = 0;
        for (int bin = band * PATCH_BINS; bin < (band + 1) * PATCH_BINS; bin++) {
            load(spectra, bin, segment);
            double re = 0;
            double im = 0;
            for (int sensor = 0, at = 0; sensor < sensors; sensor++, at += 2) {
                double cos = steering.re(sensor, 0);
                double sin = steering.im(sensor, 0);
                re += cos * snapshot[at] + sin * snapshot[at + 1];
                im += cos * snapshot[at + 1] - sin * snapshot[at];
                energy += Scalars.square(snapshot[at]) + Scalars.square(snapshot[at + 1]);
            }
            beam += re * re + im * im;
        }
        return beam / (sensors * energy);
    }

    private void load(WidebandSpectra spectra, int bin, int segment) {
        float[] snapshots = spectra.snapshots(bin);
        for (int sensor = 0, at = 2 * (segment * frame.sensors() + first); sensor < sensors; sensor++, at += 2) {
            float gain = (float) frame.aperture().gain(first + sensor);
            snapshot[2 * sensor] = gain * snapshots[at];
            snapshot[2 * sensor + 1] = gain * snapshots[at + 1];
        }
    }

    private void addBeams(float[][] bandWeights, float[] energies) {
        float[] re = beamRe;
        float[] im = beamIm;
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int sensor = 0; sensor < sensors; sensor++) {
            float[] weightsRe = bandWeights[2 * sensor];
            float[] weightsIm = bandWeights[2 * sensor + 1];
            float valueRe = snapshot[2 * sensor];
            float valueIm = snapshot[2 * sensor + 1];
            for (int point = 0; point < re.length; point++) {
                re[point] += weightsRe[point] * valueRe + weightsIm[point] * valueIm;
                im[point] += weightsRe[point] * valueIm - weightsIm[point] * valueRe;
            }
        }
        for (int point = 0; point < re.length; point++) {
            energies[point] += re[point] * re[point] + im[point] * im[point];
        }
    }
}

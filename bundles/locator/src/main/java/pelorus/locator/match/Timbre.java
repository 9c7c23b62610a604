package pelorus.locator.match;

import pelorus.api.estimate.Signature;

/**
 * What a track sounds like.
 *
 * @param peakHz its mean strongest frequency, or NaN
 * @param peakStdHz how much that varies
 */
public record Timbre(double peakHz, double peakStdHz, Signature signature) {
    /** Rooms and receivers colour a source, so no difference costs more than a further station's bearing gives. */
    static final double MOST_COST = 4;

    /** The squared Hellinger distance of spectra that costs 1. */
    private static final double UNLIKE_SPECTRA = 0.05;

    /** Minus the log odds that two are one source, from 0 for like or unknown ones. */
    double cost(Timbre other) {
        double squares =
                Math.pow(peakHz - other.peakHz, 2) / (peakStdHz * peakStdHz + other.peakStdHz * other.peakStdHz);
        double ofPeaks =
                Double.isNaN(squares) ? 0 : 2 * Math.log1p(squares / 3); // Student's t, of three degrees of freedom
        return Math.min(MOST_COST, ofPeaks + distance(signature, other.signature) / UNLIKE_SPECTRA);
    }

    /** Over the octaves that both have. */
    private static double distance(Signature one, Signature two) {
        double overlap = 0;
        double sumOne = 0;
        double sumTwo = 0;
        int shift = one.firstOctave() - two.firstOctave();
        for (int i = Math.max(0, -shift);
                i < Math.min(one.shares().size(), two.shares().size() - shift);
                i++) {
            overlap += Math.sqrt(one.shares().get(i) * two.shares().get(i + shift));
            sumOne += one.shares().get(i);
            sumTwo += two.shares().get(i + shift);
        }
        return sumOne * sumTwo > 0 ? Math.max(0, 1 - overlap / Math.sqrt(sumOne * sumTwo)) : 0;
    }
}

package pelorus.estimator.search;

import java.util.List;
import pelorus.api.estimate.Signature;

/** One accepted source, as the steps of the method fill it in. Instances are reused from frame to frame. */
public final class Source {
    /** Where the maps put it, and the scale of that estimate's error. */
    public final double[] proposed = new double[3];

    public double proposedDeviation;

    /** Its wave in the fit, or −1 if the fit has no room for all sources. */
    public int wave;

    /** Its mean square at one sensor, in each band and in all. */
    public final double[] powers;

    public double power;
    public double peakHz;
    public Signature signature = Signature.NONE;

    /** False for an echo, and for a source that the settings rule out. */
    public boolean reported;

    /** The earlier source that is this one at another moment of the frame, or −1. */
    public int partOf;

    /** The result, with the standard error of each parameter. */
    public final double[] direction = new double[3];

    public final double[] errors = new double[2];

    /** Where the fit puts it. */
    public final double[] fitted = new double[3];

    public final double[] fittedDeviations = new double[2];

    /** The probability that the search gave to its neighbourhood. */
    double probability;

    List<Double> aliasesDeg = List.of();

    Source(int bands) {
        powers = new double[bands];
    }
}

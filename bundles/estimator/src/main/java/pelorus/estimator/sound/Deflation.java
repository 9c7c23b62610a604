package pelorus.estimator.sound;

import pelorus.numerics.Steering;

/** Takes one wave out of each bin's matrices. */
final class Deflation {
    /** A wave that has less than this share of its steering vector to itself is taken out only in part. */
    private static final float RIDGE = 3e-4f;

    /** The wave a. */
    final BinVector[] steering;

    private final CellScan scan;
    private final double[] leads;
    private final BinVector[] first;
    private final BinVector[] second;
    private final BinVector[] third;
    private final float[] scales;
    private final float[] forms;

    Deflation(CellScan scan) {
        this.scan = scan;
        int bins = scan.cells.bins();
        leads = new double[scan.sensors.length];
        steering = BinVector.array(leads.length, bins);
        first = BinVector.array(leads.length, bins);
        second = BinVector.array(leads.length, bins);
        third = BinVector.array(leads.length, bins);
        scales = new float[bins];
        forms = new float[bins];
    }

    /** Chooses the wave a. */
    void steer(double[] direction) {
        scan.aperture.leads(direction, leads);
        double step = scan.cells.binStep();
        for (int sensor = 0; sensor < leads.length; sensor++) {
            steering[sensor].setPhases(
                    Steering.phaseRad(leads[sensor], scan.cells.binFrequency(0)),
                    Steering.phaseRad(leads[sensor], step));
        }
    }

    /**
     * M becomes M − M a aᴴ M / aᴴ M a. For a covariance, that is what the beam's signal does not predict. It leaves
     * M a in {@link #first}, and minus that over aᴴ M a in {@link #second}.
     */
    void regress(BinMatrix matrix) {
        matrix.multiply(steering, first);
        BinVector.dot(first, steering, scales);
        matrix.trace(forms);
        for (int bin = 0; bin < scales.length; bin++) {
            scales[bin] = -1 / (Math.abs(scales[bin]) + RIDGE * Math.abs(forms[bin]) + 1e-20f);
        }
        for (int sensor = 0; sensor < leads.length; sensor++) {
            second[sensor].setScaled(first[sensor], scales);
        }
        matrix.addOuter(second, first);
    }

    /** Takes the wave out of a projector P, and makes M = P R P follow. */
    void project(BinMatrix projector, BinMatrix matrix) {
        regress(projector);
        // With v = P a and w = −v / |v|², M gains w zᴴ + z wᴴ, where z = M v + w (vᴴ M v) / 2.
        matrix.multiply(first, third);
        BinVector.dot(third, first, forms);
        for (int bin = 0; bin < forms.length; bin++) {
            forms[bin] *= 0.5f;
        }
        for (int sensor = 0; sensor < leads.length; sensor++) {
            third[sensor].addScaled(second[sensor], forms);
        }
        matrix.addOuter(second, third);
        matrix.addOuter(third, second);
    }
}

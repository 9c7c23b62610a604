package pelorus.estimator.paper;

import java.util.List;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aliases;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Parabola;

/** How each source's energy is spread over frequency: its strongest frequency, and the aliases that follow. */
final class SourceTones {
    /** A Hann window spreads a tone over this many bins on each side. */
    private static final int TONE_HALF_WIDTH = 2;

    /** A source with this share of its energy in one tone has no other frequency to tell its aliases apart. */
    private static final double TONE_SHARE = 0.9;

    private final Layout layout;
    private final boolean listening;
    private final float[] weights;
    private final float[] energies;
    private final double[] peaksHz;

    SourceTones(Layout layout, int maxSources, boolean listening) {
        this.layout = layout;
        this.listening = listening;
        weights = new float[2 * maxSources * layout.sensors()];
        energies = new float[maxSources * layout.bands()];
        peaksHz = new double[maxSources];
    }

    static long memoryBytes(Layout layout, int maxSources) {
        return (long) Float.BYTES * maxSources * (2L * layout.sensors() + layout.bands() + 2) + 128;
    }

    /** For a wide band, whose bins come one by one. */
    void set(int source, int band, double energy) {
        energies[source * layout.bands() + band] = (float) energy;
    }

    /** For a narrow band, whose beams must be passed over the samples. */
    void listen(NarrowbandSpectra spectra, ComplexMatrix beams) {
        if (listening) {
            beams.copyColumnsTo(weights);
            spectra.beamPeaksHz(weights, beams.columns(), peaksHz);
        }
    }

    double peakHz(int source) {
        if (!layout.wideband()) {
            return peaksHz[source];
        }
        int band = strongest(source);
        double centreHz = layout.bandsHz().get(band);
        if (band == 0 || band == layout.bands() - 1) {
            return centreHz;
        }
        // The top of a Hann window's lobe is nearly a parabola in the logarithm.
        int at = source * layout.bands() + band;
        double offset = Parabola.top(Math.log(energies[at - 1]), Math.log(energies[at]), Math.log(energies[at + 1]));
        return centreHz + offset * (layout.bandsHz().get(band + 1) - centreHz);
    }

    List<Double> aliasesDeg(Spectra spectra, int source, double angleDeg) {
        if (!layout.wideband()) {
            return Aliases.of(spectra, layout.cyclesPerMetre(0), layout.sector(), angleDeg);
        }
        int peak = strongest(source);
        double inTone = 0;
        double total = 0;
        for (int band = 0; band < layout.bands(); band++) {
            total += energies[source * layout.bands() + band];
            inTone += Math.abs(band - peak) <= TONE_HALF_WIDTH ? energies[source * layout.bands() + band] : 0;
        }
        return inTone > TONE_SHARE * total
                ? Aliases.of(spectra, peakHz(source) / layout.speedMPerS(), layout.sector(), angleDeg)
                : List.of();
    }

    private int strongest(int source) {
        int bins = layout.bands();
        int strongest = 0;
        for (int bin = 1; bin < bins; bin++) {
            if (energies[source * bins + bin] > energies[source * bins + strongest]) {
                strongest = bin;
            }
        }
        return strongest;
    }
}

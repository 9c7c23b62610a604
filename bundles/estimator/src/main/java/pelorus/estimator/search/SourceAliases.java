package pelorus.estimator.search;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aliases;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.array.DirectionGrid;
import pelorus.estimator.fit.Bands;
import pelorus.numerics.Steering;

/** Finds the other directions that fit a source as well, in all the bands where it is clearly heard. */
final class SourceAliases {
    /** Steering vectors that share this much of their power fit as well on a real array. */
    private static final double ALIKE = 0.9;

    /** With this much they differ by nothing that is heard. */
    private static final double SAME = 0.995;

    private static final double ALIASED = 0.5;
    private static final double FAINT = 0.01;
    private static final int MOST_EACH_SIDE = 16;
    private static final int MOST_POINTS = 2048;

    /** On an array that is no line, a source that fills more of the band than this has no alias worth seeking. */
    private static final double NARROW = 0.15;

    private final Layout layout;
    private final Aperture aperture;
    private final @Nullable DirectionGrid grid;
    private final double[] other = new double[3];

    SourceAliases(Layout layout, Aperture aperture) {
        this.layout = layout;
        this.aperture = aperture;
        double step = aperture.beamwidth() / 5;
        grid = layout.isLine() ? null : new DirectionGrid(aperture, step, step, MOST_POINTS);
    }

    static long memoryBytes(Layout layout) {
        return layout.isLine() ? 0 : 64L * MOST_POINTS;
    }

    /**
     * Returns whether there are any in the sector. On a line they are listed, and the source is moved to the one that is
     * in the sector and nearest to its centre, so that it holds still from frame to frame.
     */
    boolean find(Source source, Spectra spectra, Bands bands, double[] clarities) {
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int band = 0; band < bands.count(); band++) {
            total += weight(clarities, band);
            sum += weight(clarities, band) * bands.frequency(band);
            squares += weight(clarities, band) * bands.frequency(band) * bands.frequency(band);
        }
        double frequency = sum / total;
        if (!(frequency * aperture.span() > 0.45)) {
            return false;
        }
        if (grid == null) {
            double period = Aliases.period(spectra, frequency * layout.cyclesPerMetre(layout.bands() - 1));
            return Double.isFinite(period) && findOnLine(source, period, bands, clarities);
        }
        for (int point = 0;
                point < grid.size() && squares / total < (1 + NARROW * NARROW) * frequency * frequency;
                point++) {
            double[] direction = grid.direction(point);
            if (aperture.distance(source.direction, direction) > aperture.beamwidth() / frequency
                    && aperture.likeness(source.direction, direction, frequency) > ALIKE
                    && layout.sector().turnIntoDeg(aperture.vector(direction).azimuthDeg()) == 0
                    && likeness(source.direction, direction, bands, clarities) > ALIKE) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether most of a source's power lies in bands where an earlier one has an alias in its direction. The fit shares
     * such bands out about evenly, so the earlier one need not be the stronger.
     */
    boolean isAliasOf(Source source, Source earlier, Bands bands) {
        double gap = aperture.distance(source.direction, earlier.direction);
        double aliased = 0;
        for (int band = 0; band < bands.count() && 2 * earlier.power > source.power; band++) {
            if (gap * bands.frequency(band) > aperture.beamwidth() && source.powers[band] > FAINT * source.power) {
                aliased += source.powers[band]
                        * aperture.likeness(source.direction, earlier.direction, bands.frequency(band));
            }
        }
        return aliased > ALIASED * source.power;
    }

    private boolean findOnLine(Source source, double period, Bands bands, double[] clarities) {
        double high = Steering.cosine(layout.sector().lowDeg());
        double low = Steering.cosine(layout.sector().highDeg());
        double own = source.direction[0];
        int central = (int) Math.rint(((low + high) / 2 - own) / period);
        boolean inside = own >= low && own <= high;
        other[0] = own + central * period;
        if (central != 0 && likeness(source.direction, other, bands, clarities) > (inside ? SAME : ALIKE)) {
            source.direction[0] = other[0];
            aperture.complete(source.direction);
        }
        for (int turns = MOST_EACH_SIDE; turns >= -MOST_EACH_SIDE; turns--) {
            other[0] = source.direction[0] + turns * period;
            if (turns != 0
                    && other[0] >= low
                    && other[0] <= high
                    && likeness(source.direction, other, bands, clarities) > ALIKE) {
                source.aliasesDeg = Stream.concat(source.aliasesDeg.stream(), Stream.of(Steering.angleDeg(other[0])))
                        .toList();
            }
        }
        return !source.aliasesDeg.isEmpty();
    }

    private double likeness(double[] one, double[] two, Bands bands, double[] clarities) {
        double total = 0;
        double sum = 0;
        for (int band = 0; band < bands.count(); band++) {
            double weight = weight(clarities, band);
            total += weight;
            sum += weight > 0 ? weight * aperture.likeness(one, two, bands.frequency(band)) : 0;
        }
        return sum / total;
    }

    /** A lone band counts however faint the source is. */
    private static double weight(double[] clarities, int band) {
        return clarities.length == 1 ? 1 : clarities[band];
    }
}

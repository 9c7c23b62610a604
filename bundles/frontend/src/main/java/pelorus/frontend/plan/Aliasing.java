package pelorus.frontend.plan;

import java.util.Optional;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.numerics.Parabola;
import pelorus.numerics.Steering;

/** Works out whether two directions in the sector look alike to an array. */
public final class Aliasing {
    private static final double ALIKE = 0.98;
    // At exactly half a wavelength only the two ends of the axis coincide, and rounded spacings land just past that.
    private static final double MARGIN = 1.01;
    private static final int STEPS_PER_LOBE = 32;

    private Aliasing() {}

    /** A warning if every band is ambiguous. A wide source that reaches below the limit is not: its aliases differ. */
    public static Optional<String> warning(Layout layout) {
        return limitHz(layout, layout.bandsHz().get(0) / MARGIN).map(limitHz -> {
            if (layout.wideband()) {
                return "the spacing is above half a wavelength from " + Math.round(limitHz)
                        + " Hz up, so bearings may be ambiguous: lower --band or narrow --sector";
            }
            double sine = Math.min(1, limitHz / layout.bandsHz().get(0) * cosineSpan(layout) / 2);
            int halfWidthDeg = (int) Math.toDegrees(Math.asin(sine));
            return "the spacing is above half a wavelength, so bearings are ambiguous: narrow --sector, as in "
                    + (90 - halfWidthDeg) + ":" + (90 + halfWidthDeg);
        });
    }

    /** The lowest frequency at which the sector holds a full grating lobe, if there is one up to {@code topHz}. */
    public static Optional<Double> limitHz(Layout layout, double topHz) {
        if (!layout.isLine()) {
            return Optional.empty(); // there an alias depends on the direction, so the estimator warns of it
        }
        double[] positionsM =
                layout.positionsM().stream().mapToDouble(metres -> metres).toArray();
        double step = 1 / (STEPS_PER_LOBE * Vector3.span(layout.pointsM()));
        double hzPerCycle = layout.speedMPerS() / cosineSpan(layout);
        double before = 1;
        double here = likeness(positionsM, step);
        for (int i = 1; (i - 1) * step * hzPerCycle <= topHz; i++) {
            double after = likeness(positionsM, (i + 1) * step);
            if (here >= ALIKE && here > before && here >= after) {
                double peak = i + Parabola.top(before, here, after);
                return Optional.of(peak * step * hzPerCycle).filter(hz -> hz <= topHz);
            }
            before = here;
            here = after;
        }
        return Optional.empty();
    }

    private static double cosineSpan(Layout layout) {
        return Steering.cosine(layout.sector().lowDeg())
                - Steering.cosine(layout.sector().highDeg());
    }

    /** |aᴴ b| / D for two waves whose phases drift apart by so many cycles a metre. */
    private static double likeness(double[] positionsM, double cyclesPerMetre) {
        double re = 0;
        double im = 0;
        for (double positionM : positionsM) {
            re += Math.cos(2 * Math.PI * cyclesPerMetre * positionM);
            im += Math.sin(2 * Math.PI * cyclesPerMetre * positionM);
        }
        return Math.hypot(re, im) / positionsM.length;
    }
}

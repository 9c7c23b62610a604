package pelorus.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.api.spectra.Layout;
import pelorus.frontend.geometry.GeometryCheck;
import pelorus.frontend.geometry.GeometryCheck.Misfit;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.Aliasing;
import pelorus.frontend.plan.SensorPositions;
import pelorus.protocol.keys.SharedKeys;

/** Holds the samples against the array's geometry. Where none is given, it checks the order of an even array. */
public final class ArrayHints {
    // Any spacing that is no less than the true one will do to check an order.
    private static final String TRIAL_SPACING_M = "0.15";

    private final Layout layout;
    private final FrontEnd frontEnd;
    private final boolean geometryGiven;
    private long samples;

    private ArrayHints(Layout layout, FrontEnd frontEnd, boolean geometryGiven) {
        this.layout = layout;
        this.frontEnd = frontEnd;
        this.geometryGiven = geometryGiven;
        frontEnd.begin();
    }

    /** Empty if the input cannot be taken as an array. Only what the user said of the array is ever refused. */
    public static Optional<ArrayHints> of(Settings given, StreamFormat format) {
        Settings settings = given.with(ArrayKeys.FRAME.name(), "all");
        boolean usersOwn = SensorPositions.isGiven(settings);
        boolean geometryGiven = usersOwn || !format.positionsM().isEmpty();
        if (!geometryGiven) {
            settings = format.complex()
                    ? settings.with(ArrayKeys.SPACING_WAVELENGTHS.name(), "0.5")
                    : settings.with(ArrayKeys.SPACING.name(), TRIAL_SPACING_M);
        }
        if (SensorPositions.channels(settings, format).size() < 2) {
            return Optional.empty();
        }
        FrontEndFactory frontEnds = new FftFrontEnds();
        try {
            if (frontEnds.memoryBytes(settings, format) > SharedKeys.MEMORY_LIMIT.get(settings)) {
                return Optional.empty();
            }
            return Optional.of(new ArrayHints(
                    frontEnds.layout(settings, format), frontEnds.create(settings, format), geometryGiven));
        } catch (BadInputException e) {
            if (usersOwn) {
                throw e;
            }
            return Optional.empty();
        }
    }

    public void add(float[] block, int sampleCount) {
        frontEnd.add(block, 0, sampleCount);
        samples += sampleCount;
    }

    public List<String> finish() {
        List<String> hints = new ArrayList<>();
        if (samples >= layout.minSamples()) {
            GeometryCheck check = geometryGiven ? GeometryCheck.of(layout) : GeometryCheck.ofGuessedSpacing(layout);
            check.review(frontEnd.finish()).flatMap(this::describe).ifPresent(hints::add);
        }
        if (geometryGiven) {
            Aliasing.warning(layout).or(this::aliasingWithinTheBand).ifPresent(hints::add);
        }
        return hints;
    }

    private Optional<String> describe(Misfit misfit) {
        if (geometryGiven) {
            return Optional.of(misfit.sentence());
        }
        return Optional.of("if the sensors are evenly spaced, " + misfit.advice())
                .filter(hint -> misfit.cause() != Misfit.Cause.SPACING);
    }

    private Optional<String> aliasingWithinTheBand() {
        return Aliasing.limitHz(layout, layout.bandsHz().get(layout.bands() - 1))
                .filter(limitHz -> layout.wideband())
                .map(limitHz -> String.format(
                        Locale.ROOT,
                        "a tone above %.0f Hz has an ambiguous bearing on this array; speech and noise do not",
                        limitHz));
    }
}

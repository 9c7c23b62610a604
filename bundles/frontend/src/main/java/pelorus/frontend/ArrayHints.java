package pelorus.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.geometry.GeometryCheck;
import pelorus.frontend.health.ChannelDiagnosis;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.Aliasing;
import pelorus.frontend.plan.Plausibility;
import pelorus.frontend.plan.SensorPositions;
import pelorus.protocol.keys.SharedKeys;

/** Holds the samples against the array's geometry. Where none is given, it checks the order of an even array. */
public final class ArrayHints {
    // Any spacing that is no less than the true one will do to check an order.
    private static final double TRIAL_SPACING_M = 0.15;

    private final Layout layout;
    private final FrontEnd frontEnd;
    private final boolean geometryGiven;
    private long samples;

    /** The channels as {@code analyze} would find them, and its warnings on them; both empty if the input is too short. */
    public record Report(List<ChannelHealth> channels, List<String> warnings, List<String> hints) {}

    private ArrayHints(Layout layout, FrontEnd frontEnd, boolean geometryGiven) {
        this.layout = layout;
        this.frontEnd = frontEnd;
        this.geometryGiven = geometryGiven;
        frontEnd.begin();
    }

    /** Empty if the input cannot be taken as an array. Only what the user said of the array is ever refused. */
    public static Optional<ArrayHints> of(Settings given, StreamFormat format) {
        boolean usersOwn = SensorPositions.isGiven(given);
        boolean geometryGiven = usersOwn || !format.pointsM().isEmpty();
        Settings settings = SensorPositions.orEven(given.with(ArrayKeys.FRAME.name(), "all"), format, TRIAL_SPACING_M);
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

    public Report finish() {
        List<ChannelHealth> channels = List.of();
        List<String> warnings = new ArrayList<>();
        List<String> hints = new ArrayList<>();
        if (samples >= layout.minSamples()) {
            Spectra spectra = frontEnd.finish();
            channels = spectra.channels();
            spectra.warnings().stream()
                    .filter(ChannelDiagnosis::isAboutChannels)
                    .forEach(warnings::add);
            if (!geometryGiven && channels.stream().anyMatch(ArrayHints::restsOnGeometry)) {
                warnings.add(
                        "that holds only if the sensors are evenly spaced; give --spacing or --positions to be sure");
            }
            GeometryCheck.of(layout, geometryGiven)
                    .review(spectra)
                    .filter(misfit -> geometryGiven || !misfit.ofSpacing())
                    .map(misfit ->
                            geometryGiven ? misfit.sentence() : "if the sensors are evenly spaced, " + misfit.advice())
                    .ifPresent(hints::add);
        }
        if (geometryGiven) {
            Plausibility.warning(layout).ifPresent(hints::add);
            Aliasing.warning(layout).or(this::aliasingWithinTheBand).ifPresent(hints::add);
        }
        return new Report(channels, warnings, hints);
    }

    private static boolean restsOnGeometry(ChannelHealth channel) {
        return channel.agreement() == ChannelHealth.Agreement.DELAYED
                || channel.agreement() == ChannelHealth.Agreement.DEPHASED;
    }

    private Optional<String> aliasingWithinTheBand() {
        return Aliasing.limitHz(layout, layout.bandsHz().get(layout.bands() - 1))
                .filter(limitHz -> layout.wideband())
                .map(hz -> "a tone above " + Math.round(hz)
                        + " Hz has an ambiguous bearing on this array; speech and noise do not");
    }
}

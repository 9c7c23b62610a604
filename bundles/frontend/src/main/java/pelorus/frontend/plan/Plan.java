package pelorus.frontend.plan;

import static pelorus.support.settings.Parsers.plain;

import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.frontend.calibration.Calibration;
import pelorus.frontend.calibration.CalibrationFile;
import pelorus.frontend.keys.ArrayKeys;

/**
 * Everything that is decided before the first frame.
 *
 * @param bins the transform, and which of its bins lie in the band
 * @param calibration one entry for each of the layout's sensors
 */
public record Plan(Settings settings, StreamFormat format, Layout layout, Bins bins, Calibration calibration) {
    private static final double MIN_RATE_HZ = 1e-3;
    private static final double MAX_RATE_HZ = 1e10;
    private static final double MAX_APERTURE_WAVELENGTHS = 2000;

    public static Plan of(Settings settings, StreamFormat format) {
        if (!(format.rateHz() >= MIN_RATE_HZ && format.rateHz() <= MAX_RATE_HZ)) {
            throw new BadInputException("The sample rate is " + format.rateHz() + " Hz, but it must be from "
                    + plain(MIN_RATE_HZ) + " to " + plain(MAX_RATE_HZ) + " Hz. Check the input's header, or --rate.");
        }
        SensorPositions geometry = SensorPositions.of(settings, format);
        Planner planner = new Planner(settings, format, geometry);
        Plan plan = geometry.carrierHz().isPresent() ? planner.narrowband() : planner.wideband();
        SubBandPlan.ofSubChannels(plan); // refuses a wrong list before anything is built
        Layout layout = plan.layout();
        double wavelengths = Vector3.span(layout.pointsM()) * layout.cyclesPerMetre(layout.bands() - 1);
        if (wavelengths > MAX_APERTURE_WAVELENGTHS) {
            throw new BadInputException("The array is " + Math.round(wavelengths)
                    + " wavelengths long, and the limit is "
                    + plain(MAX_APERTURE_WAVELENGTHS) + ". Check that the spacing is in metres, the carrier in Hz "
                    + "and the speed in m/s.");
        }
        return ArrayKeys.CALIBRATION
                .find(settings)
                .map(file -> new Plan(settings, format, layout, plan.bins(), CalibrationFile.readFor(file, layout)))
                .orElse(plan);
    }
}

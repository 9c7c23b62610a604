package pelorus.estimator.search;

import pelorus.api.Settings;
import pelorus.api.spectra.Layout;
import pelorus.estimator.array.SourceLimits;
import pelorus.estimator.keys.AutoKeys;

/**
 * The user's settings, in the units that the method computes in.
 *
 * @param gainVariance the tolerated mean square of a sensor's relative error in amplitude
 * @param phaseVariance the tolerated mean square of a sensor's error in phase, in radians
 * @param weakestShare the power, relative to the strongest source's, below which nothing is reported
 * @param echoShare the relative power below which a copy of a source's signal is its echo
 */
public record AutoOptions(
        double falseAlarmRate,
        double gainVariance,
        double phaseVariance,
        double weakestShare,
        double echoShare,
        double resolutionBeamwidths,
        SourceLimits limits) {

    /** A limit on the count below this does not hide the other sources from the search. */
    private static final int MIN_SOURCES_SOUGHT = 10;

    /** Room for what is fitted but not reported, such as an echo. */
    private static final int SPARE_WAVES = 2;

    public static AutoOptions from(Settings settings, Layout layout) {
        return new AutoOptions(
                AutoKeys.FALSE_ALARM_RATE.get(settings),
                Math.pow(AutoKeys.GAIN_TOLERANCE_DB.get(settings) * Math.log(10) / 20, 2),
                Math.pow(Math.toRadians(AutoKeys.PHASE_TOLERANCE_DEG.get(settings)), 2),
                Math.pow(10, -AutoKeys.DYNAMIC_RANGE_DB.get(settings) / 10),
                Math.pow(10, -AutoKeys.ECHO_DB.get(settings) / 10),
                AutoKeys.RESOLUTION_BEAMWIDTHS.get(settings),
                SourceLimits.ofAnyMethod(settings, layout));
    }

    /** The tolerated mean square of a sensor's complex error. */
    public double tolerance() {
        return gainVariance + phaseVariance;
    }

    /** The most sources that a search accepts. */
    public int maxSources(int sensors, boolean wideband) {
        return Math.min(
                Math.max(limits.max(), MIN_SOURCES_SOUGHT) + SPARE_WAVES,
                SourceLimits.mostOfAnyMethod(sensors, wideband));
    }

    /** The most plane waves that are fitted. */
    public int maxWaves(int sensors) {
        return maxSources(sensors, false);
    }
}

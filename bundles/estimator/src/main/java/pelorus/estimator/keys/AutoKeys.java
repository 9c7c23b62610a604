package pelorus.estimator.keys;

import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;

/** The keys of the {@code auto} method. */
public final class AutoKeys {
    public static final Key<Double> FALSE_ALARM_RATE =
            Key.of("estimator.false.alarm.rate", Parsers.number(1e-12, 0.5)).orElse("0.001");
    public static final Key<Double> GAIN_TOLERANCE_DB = Key.of(
                    "estimator.tolerance.gain.db", Parsers.number(Unit.DECIBELS, 0.01, 6))
            .orElse("1");
    public static final Key<Double> PHASE_TOLERANCE_DEG = Key.of(
                    "estimator.tolerance.phase.deg", Parsers.number(Unit.DEGREES, 0.1, 45))
            .orElse("10");
    public static final Key<Double> DYNAMIC_RANGE_DB = Key.of(
                    "estimator.dynamic.range.db", Parsers.number(Unit.DECIBELS, 0, 60))
            .orElse("50");
    public static final Key<Double> ECHO_DB =
            Key.of("estimator.echo.db", Parsers.number(Unit.DECIBELS, 0, 60)).orElse("13");
    public static final Key<Double> RESOLUTION_BEAMWIDTHS =
            Key.of("estimator.resolution.beamwidths", Parsers.number(0.01, 2)).orElse("0.1");

    private AutoKeys() {}
}

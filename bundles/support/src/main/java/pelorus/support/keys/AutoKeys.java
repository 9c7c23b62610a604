package pelorus.support.keys;

import java.util.List;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys of the {@code auto} method. */
public final class AutoKeys {
    public static final Key<Double> FALSE_ALARM_RATE =
            Key.of("estimator.false.alarm.rate", Parsers.number(1e-12, 0.5)).orElse("0.001");

    static final List<Key<?>> ALL = List.of(FALSE_ALARM_RATE);

    private AutoKeys() {}
}

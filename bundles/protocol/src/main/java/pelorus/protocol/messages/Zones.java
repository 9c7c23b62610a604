package pelorus.protocol.messages;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import pelorus.api.Settings;
import pelorus.api.spectra.Sector;
import pelorus.support.settings.Interval;
import pelorus.support.settings.Key;
import pelorus.support.settings.Spans;

/** The named spans of angle of a site, sorted by name. */
public record Zones(SortedMap<String, Interval> byName) {
    public static final Key<Interval> KEY = Key.of("zone." + Key.ANY_NAME, Spans.parser());
    public static final Zones NONE = new Zones(Collections.emptySortedMap());

    public static Zones of(Settings settings) {
        SortedMap<String, Interval> byName = new TreeMap<>();
        for (String key : settings.values().keySet()) {
            if (Key.familyOf(key).equals(KEY.name())) {
                KEY.member(key).find(settings).ifPresent(span -> byName.put(key.substring(key.indexOf('.') + 1), span));
            }
        }
        return new Zones(Collections.unmodifiableSortedMap(byName));
    }

    /** Where zones overlap, the narrowest. */
    public Optional<String> at(double angleDeg) {
        return byName.entrySet().stream()
                .filter(zone -> zone.getValue().contains(angleDeg))
                .min(Comparator.comparingDouble(zone ->
                        new Sector(zone.getValue().low(), zone.getValue().high()).widthDeg()))
                .map(Map.Entry::getKey);
    }
}

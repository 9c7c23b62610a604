package pelorus.tracker;

import pelorus.api.Settings;
import pelorus.protocol.keys.SharedKeys;

/**
 * What a user can set.
 *
 * @param holdS the silence that ends a track
 * @param intervalS the least time between two updates of a track
 * @param stdFloorDeg no bearing is taken to be more exact than this
 */
public record TrackerSettings(double holdS, double intervalS, double stdFloorDeg) {
    public static TrackerSettings from(Settings settings) {
        return new TrackerSettings(
                SharedKeys.TRACK_HOLD.get(settings).toNanos() / 1e9,
                SharedKeys.TRACK_INTERVAL.get(settings).toNanos() / 1e9,
                TrackerKeys.STD_FLOOR.get(settings));
    }
}

package pelorus.api.station;

import java.util.Optional;

/** The tracker's service to bundles that need the gateway's own station. */
public interface StationSource {
    /** Empty if none is set, or while gpsd does not know it. */
    Optional<Station> station();
}

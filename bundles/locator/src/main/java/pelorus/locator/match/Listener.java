package pelorus.locator.match;

import java.util.List;
import pelorus.locator.geometry.PlanePoint;

/** A station at one moment, with its observations. */
public record Listener(PlanePoint point, List<TrackBearing> observations) {}

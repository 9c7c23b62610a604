package pelorus.api.station;

import java.util.List;
import java.util.Optional;
import pelorus.api.space.Direction;

/**
 * Where an array stands, and which way it points.
 *
 * @param axisDeg clockwise from north, of the direction from the first channel to the last, or of +x
 * @param side where sources can be, looking along that direction
 */
public record Station(Place place, double axisDeg, double axisStdDeg, Side side) {
    /** A line of sensors cannot tell its two sides apart. */
    public enum Side {
        LEFT,
        RIGHT,
        BOTH
    }

    /** The compass bearings, from 0 to 360, that an angle from the axis can mean. The left one comes first. */
    public List<Double> azimuthsDeg(double angleDeg) {
        double leftDeg = (axisDeg - angleDeg + 720) % 360;
        double rightDeg = (axisDeg + angleDeg + 720) % 360;
        return side == Side.BOTH ? List.of(leftDeg, rightDeg) : List.of(side == Side.LEFT ? leftDeg : rightDeg);
    }

    /** The station that turns the bearing of such a source into compass bearings. An azimuth has no mirror image. */
    public Station facing(Optional<Direction> direction) {
        return direction.isPresent() ? new Station(place, axisDeg, axisStdDeg, Side.LEFT) : this;
    }
}

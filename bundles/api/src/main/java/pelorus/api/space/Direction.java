package pelorus.api.space;

/**
 * Where a source lies in the frame of an array that is no line, with standard errors.
 *
 * @param azimuthDeg from 0 up to 360, counter-clockwise from +x
 * @param elevationDeg up from the x-y plane; a flat array gives the side that {@link ArrayAxes} names
 */
public record Direction(double azimuthDeg, double elevationDeg, double azimuthStdDeg, double elevationStdDeg) {
    public Vector3 unit() {
        return Vector3.towards(azimuthDeg, elevationDeg);
    }

    /** The angle from +x, which is what a line would give. */
    public double angleDeg() {
        return unit().angleDeg(Vector3.X);
    }

    public double angleStdDeg() {
        return Math.hypot(halfSpanDeg(azimuthStdDeg, 0), halfSpanDeg(0, elevationStdDeg));
    }

    /** The farthest that a step either way moves the angle. */
    private double halfSpanDeg(double turnDeg, double riseDeg) {
        return Math.max(Math.abs(stepDeg(turnDeg, riseDeg)), Math.abs(stepDeg(-turnDeg, -riseDeg)));
    }

    /** By how much the angle from +x changes as the azimuth and the elevation do. */
    public double stepDeg(double turnDeg, double riseDeg) {
        return Vector3.towards(azimuthDeg + turnDeg, elevationDeg + riseDeg).angleDeg(Vector3.X) - angleDeg();
    }
}

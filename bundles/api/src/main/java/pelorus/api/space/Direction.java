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
}

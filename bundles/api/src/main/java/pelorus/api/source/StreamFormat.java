package pelorus.api.source;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import pelorus.api.space.Vector3;

/**
 * What a stream holds, and what it says of its array. The user's settings win over the latter.
 *
 * @param complex whether each value is an I/Q pair
 * @param lengthSamples samples a channel, where that is known ahead
 * @param positionsM each channel's place along the axis, or empty if that is not known or the array is no line
 * @param heldBytes a large buffer that the source keeps, which counts against {@code memory.limit}
 * @param pointsM each channel's place in space, or empty
 */
public record StreamFormat(
        int channels,
        double rateHz,
        boolean complex,
        Delivery delivery,
        OptionalLong lengthSamples,
        OptionalDouble carrierHz,
        List<Double> positionsM,
        long heldBytes,
        List<Vector3> pointsM) {

    public StreamFormat {
        positionsM = List.copyOf(positionsM);
        pointsM = List.copyOf(pointsM);
    }

    /** The format of a line of sensors. */
    public StreamFormat(
            int channels,
            double rateHz,
            boolean complex,
            Delivery delivery,
            OptionalLong lengthSamples,
            OptionalDouble carrierHz,
            List<Double> positionsM,
            long heldBytes) {
        this(
                channels,
                rateHz,
                complex,
                delivery,
                lengthSamples,
                carrierHz,
                positionsM,
                heldBytes,
                Vector3.alongX(positionsM));
    }

    /** The format of a source that keeps no large buffer. */
    public StreamFormat(
            int channels,
            double rateHz,
            boolean complex,
            Delivery delivery,
            OptionalLong lengthSamples,
            OptionalDouble carrierHz,
            List<Double> positionsM) {
        this(channels, rateHz, complex, delivery, lengthSamples, carrierHz, positionsM, 0);
    }

    /** A stream of unknown length that says nothing of its array. */
    public StreamFormat(int channels, double rateHz, boolean complex, Delivery delivery) {
        this(channels, rateHz, complex, delivery, OptionalLong.empty(), OptionalDouble.empty(), List.of());
    }

    /** The same stream, from sensors at these places. */
    public StreamFormat withPoints(List<Vector3> placesM) {
        boolean line = placesM.stream().allMatch(place -> place.y() == 0 && place.z() == 0);
        List<Double> alongM = line ? placesM.stream().map(Vector3::x).toList() : List.of();
        return new StreamFormat(
                channels, rateHz, complex, delivery, lengthSamples, carrierHz, alongM, heldBytes, placesM);
    }

    public int floatsPerSample() {
        return complex ? 2 * channels : channels;
    }
}

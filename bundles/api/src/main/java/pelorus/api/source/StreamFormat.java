package pelorus.api.source;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What a stream holds, and what it says of its array. The user's settings win over the latter.
 *
 * @param complex whether each value is an I/Q pair
 * @param lengthSamples samples a channel, where that is known ahead
 * @param positionsM each channel's place along the axis, or empty
 * @param heldBytes a large buffer that the source keeps, which counts against {@code memory.limit}
 */
public record StreamFormat(
        int channels,
        double rateHz,
        boolean complex,
        Delivery delivery,
        OptionalLong lengthSamples,
        OptionalDouble carrierHz,
        List<Double> positionsM,
        long heldBytes) {

    public StreamFormat {
        positionsM = List.copyOf(positionsM);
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

    public int floatsPerSample() {
        return complex ? 2 * channels : channels;
    }
}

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
 */
public record StreamFormat(
        int channels,
        double rateHz,
        boolean complex,
        Delivery delivery,
        OptionalLong lengthSamples,
        OptionalDouble carrierHz,
        List<Double> positionsM) {

    public StreamFormat {
        positionsM = List.copyOf(positionsM);
    }

    /** A stream of unknown length that says nothing of its array. */
    public StreamFormat(int channels, double rateHz, boolean complex, Delivery delivery) {
        this(channels, rateHz, complex, delivery, OptionalLong.empty(), OptionalDouble.empty(), List.of());
    }

    public int floatsPerSample() {
        return complex ? 2 * channels : channels;
    }
}

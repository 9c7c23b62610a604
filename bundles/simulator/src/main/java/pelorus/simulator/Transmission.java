package pelorus.simulator;

import java.util.stream.IntStream;
import pelorus.api.space.Vector3;

/**
 * What one source sends during a frame, and from where.
 *
 * @param direction in the middle of the frame
 * @param drift how far that moves from the start to the end
 * @param spectrum its row of the paper's A: complex pairs in the FFT's order, whose squares add up to its power
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
public record Transmission(Vector3 direction, Vector3 drift, float[] spectrum) {
    double power() {
        return IntStream.range(0, spectrum.length)
                .mapToDouble(at -> (double) spectrum[at] * spectrum[at])
                .sum();
    }
}

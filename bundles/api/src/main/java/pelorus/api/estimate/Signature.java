package pelorus.api.estimate;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A source's coarse spectrum, by which gateways can tell that they hear the same one.
 *
 * @param firstOctave the first share is that of the frequencies from 2 to this power, in Hz, to twice that
 * @param shares of the source's power in each octave; they sum to 1
 */
public record Signature(int firstOctave, List<Double> shares) {
    public static final Signature NONE = new Signature(0, List.of());

    public Signature {
        shares = List.copyOf(shares);
    }

    /** This one, moved by a share of the way towards a later one. */
    public Signature towards(Signature later, double step) {
        return firstOctave != later.firstOctave || shares.size() != later.shares.size()
                ? later
                : new Signature(
                        firstOctave,
                        IntStream.range(0, shares.size())
                                .mapToObj(i -> shares.get(i) + step * (later.shares.get(i) - shares.get(i)))
                                .toList());
    }
}

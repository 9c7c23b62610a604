package pelorus.simulator.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.space.Vector3;
import pelorus.simulator.random.SeededRandom;

class RoomTest {
    private static final double RATE_HZ = 16_000;

    /** By its definition, the energy that is still to come falls by 60 dB in the reverberation time. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.6, 1.2})
    void theTailDiesAwayInTheReverberationTime(double reverberationS) {
        SeededRandom random = new SeededRandom(1);
        SensorArray line = SensorArray.place(
                random, Vector3.alongX(List.of(0.0, 0.1)), new Vector3(2, 2, 1), SensorArray.UNTURNED, 1, 0);
        ImpulseResponses tail = new ImpulseResponses(line, RATE_HZ, 343, 1 << 15);

        new Room(random, new Vector3(6, 5, 3), reverberationS).addTail(random, 2, 1, tail);

        double fallDb = 10 * Math.log10(energyAfter(tail, 0.08) / energyAfter(tail, 0.08 + reverberationS / 4));
        assertThat(fallDb).isCloseTo(15, within(2.0));
    }

    private static double energyAfter(ImpulseResponses responses, double timeS) {
        float[] taps = responses.taps[0];
        return IntStream.range((int) (timeS * RATE_HZ), taps.length - 16)
                .mapToDouble(tap -> taps[tap] * taps[tap])
                .sum();
    }
}

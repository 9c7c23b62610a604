package pelorus.cli.push;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pelorus.updater.wire.Chunk;
import pelorus.updater.wire.Reply;

class DeliveryTest {
    private static final long PIECE = Chunk.MAX_PIECE_BYTES;
    private static final long SECOND = 1_000_000_000;

    private final Delivery delivery = new Delivery(
            "roof",
            "id",
            new byte[3 * (int) PIECE],
            new Delivery.Patience(Duration.ofSeconds(30), Duration.ofMinutes(2)),
            0);

    @Test
    void anUnansweredChunkIsSentAgainLessAndLessOften() {
        assertThat(LongStream.range(0, 30).filter(second -> sentAt(second).isPresent()))
                .containsExactly(0L, 2L, 6L, 14L, 22L);
        assertThat(delivery.result(31 * SECOND).orElseThrow().reason()).contains("No answer in 30 s");
    }

    @Test
    void aRepeatedAnswerDoublesNoChunk() {
        sentAt(0);
        delivery.hear(Reply.receiving("id", PIECE), 0);
        assertThat(sentAt(0)).contains(PIECE);

        delivery.hear(Reply.receiving("id", PIECE), 0);
        assertThat(sentAt(0)).isEmpty();
    }

    @Test
    void itStartsOverForAGatewayThatRestartedButNotForEver() {
        for (long second = 0; second <= 120; second++) {
            assertThat(delivery.result(second * SECOND)).isEmpty();
            delivery.hear(Reply.receiving("id", PIECE), second * SECOND);
            delivery.hear(Reply.receiving("id", 0), second * SECOND);
            assertThat(sentAt(second)).contains(0L);
        }
        assertThat(delivery.result(121 * SECOND).orElseThrow().state()).isEqualTo("unknown");
    }

    @Test
    void duringProbationItOnlyAsksAndAFinalStateStands() {
        delivery.hear(new Reply("id", Reply.State.EXECUTING, 0, ""), 0);
        assertThat(delivery.due(2 * SECOND).orElseThrow().piece().remaining()).isZero();

        delivery.hear(Reply.failed("id", "why"), 0);
        delivery.hear(Reply.receiving("id", 0), 0);
        assertThat(delivery.result(0)).contains(new Result("roof", "failed", "why"));
    }

    private Optional<Long> sentAt(long second) {
        return delivery.due(second * SECOND).map(Chunk::offset);
    }
}

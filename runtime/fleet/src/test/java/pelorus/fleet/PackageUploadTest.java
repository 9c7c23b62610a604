package pelorus.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pelorus.protocol.update.Chunk;
import pelorus.protocol.update.UpdateReply;

class PackageUploadTest {
    private static final long PIECE = Chunk.MAX_PIECE_BYTES;
    private static final long SECOND = 1_000_000_000;

    private final PackageUpload upload = new PackageUpload(
            "roof", "id", new byte[3 * (int) PIECE], new Patience(Duration.ofSeconds(30), Duration.ofMinutes(2)), 0);

    @Test
    void anUnansweredChunkIsSentAgainLessAndLessOften() {
        assertThat(LongStream.range(0, 30).filter(second -> sentAt(second).isPresent()))
                .containsExactly(0L, 2L, 6L, 14L, 22L);
        assertThat(upload.result(31 * SECOND).orElseThrow().reason()).contains("No answer in 30 s");
    }

    @Test
    void aRepeatedAnswerDoublesNoChunk() {
        sentAt(0);
        upload.hear(UpdateReply.receiving("id", PIECE), 0);
        assertThat(sentAt(0)).contains(PIECE);

        upload.hear(UpdateReply.receiving("id", PIECE), 0);
        assertThat(sentAt(0)).isEmpty();
    }

    @Test
    void itStartsOverForAGatewayThatRestartedButNotForEver() {
        for (long second = 0; second <= 120; second++) {
            assertThat(upload.result(second * SECOND)).isEmpty();
            upload.hear(UpdateReply.receiving("id", PIECE), second * SECOND);
            upload.hear(UpdateReply.receiving("id", 0), second * SECOND);
            assertThat(sentAt(second)).contains(0L);
        }
        assertThat(upload.result(121 * SECOND).orElseThrow().state()).isEqualTo("unknown");
    }

    @Test
    void duringProbationItOnlyAsksAndAFinalStateStands() {
        upload.hear(new UpdateReply("id", UpdateReply.State.EXECUTING, 0, ""), 0);
        assertThat(upload.due(2 * SECOND).orElseThrow().piece().remaining()).isZero();

        upload.hear(UpdateReply.failed("id", "why"), 0);
        upload.hear(UpdateReply.receiving("id", 0), 0);
        assertThat(upload.result(0)).contains(new PushResult("roof", "failed", "why"));
    }

    private Optional<Long> sentAt(long second) {
        return upload.due(second * SECOND).map(Chunk::offset);
    }
}

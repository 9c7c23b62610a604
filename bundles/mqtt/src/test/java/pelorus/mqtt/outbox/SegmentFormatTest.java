package pelorus.mqtt.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pelorus.mqtt.outbox.SegmentFormat.Content;

class SegmentFormatTest {
    /** Put together with Python's struct and zlib, from the format's description. */
    static final byte[] VERSION_ONE = HexFormat.of()
            .parseHex(
                    "50454c4f424f580a00000001618d609b" + "f5f60a00000009646574656374696f6e737b22736571223a377d1bc54322"
                            + "f5f60600000002747261636b737b7da57af38c");

    @Test
    void readsAndWritesVersionOne() {
        Content content = SegmentFormat.decode(VERSION_ONE, 0);

        assertThat(texts(content.messages())).containsExactly("detections {\"seq\":7}", "tracks {}");
        assertThat(content.damaged()).isEmpty();
        assertThat(SegmentFormat.encode(true, content.messages())).isEqualTo(VERSION_ONE);
    }

    @Test
    void aFileCutAnywhereGivesTheRecordsBeforeTheCut() {
        List<OutboxMessage> messages = messages(new Random(1), 6);
        byte[] file = SegmentFormat.encode(true, messages);
        for (int length = 0; length <= file.length; length++) {
            int whole = 0;
            int end = SegmentFormat.HEADER_BYTES;
            while (whole < messages.size() && end + SegmentFormat.bytes(messages.get(whole)) <= length) {
                end += SegmentFormat.bytes(messages.get(whole++));
            }

            Content content = SegmentFormat.decode(Arrays.copyOf(file, length), 0);

            assertThat(texts(content.messages())).isEqualTo(texts(messages.subList(0, whole)));
            assertThat(content.lost()).isEqualTo(length > end ? 1 : 0);
            assertThat(content.damaged()).isEqualTo(Arrays.copyOfRange(file, length < end ? 0 : end, length));
        }
    }

    @Test
    void damageAnywhereCostsExactlyTheRecordsThatItTouches() {
        for (int seed = 0; seed < 2000; seed++) {
            Random random = new Random(seed);
            List<OutboxMessage> messages = messages(random, 1 + random.nextInt(12));
            byte[] file = SegmentFormat.encode(true, messages);
            byte[] harmed = harm(file, random);
            List<OutboxMessage> untouched = new ArrayList<>();
            int start = SegmentFormat.HEADER_BYTES;
            for (OutboxMessage message : messages) {
                int end = start + SegmentFormat.bytes(message);
                if (Arrays.equals(file, start, end, harmed, start, end)) {
                    untouched.add(message);
                }
                start = end;
            }

            Content content = SegmentFormat.decode(harmed, 0);

            assertThat(texts(content.messages())).as("seed %d", seed).isEqualTo(texts(untouched));
            assertThat(content.damaged().length > 0).as("seed %d", seed).isEqualTo(!Arrays.equals(file, harmed));
            assertThat(content.lost() > 0 || untouched.size() == messages.size())
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void noiseFullOfMarksGivesNoRecord() {
        Random random = new Random(7);
        byte[] noise = new byte[64 << 10];
        random.nextBytes(noise);
        for (int at = 0; at + 2 < noise.length; at += 2 + random.nextInt(20)) {
            noise[at] = (byte) 0xF5;
            noise[at + 1] = (byte) 0xF6;
        }

        Content content = SegmentFormat.decode(noise, 0);

        assertThat(content.messages()).isEmpty();
        assertThat(content.damaged()).isEqualTo(noise);
    }

    /** Flipped bits, and stretches of zeros, of erased flash or of noise; sometimes with more behind the end. */
    private static byte[] harm(byte[] file, Random random) {
        byte[] harmed = Arrays.copyOf(file, file.length + (random.nextInt(4) == 0 ? random.nextInt(100) : 0));
        for (int blows = 1 + random.nextInt(3); blows > 0; blows--) {
            int at = random.nextInt(harmed.length);
            int end = Math.min(harmed.length, at + 1 + random.nextInt(120));
            switch (random.nextInt(4)) {
                case 0 -> harmed[at] ^= (byte) (1 << random.nextInt(8));
                case 1 -> Arrays.fill(harmed, at, end, (byte) 0);
                case 2 -> Arrays.fill(harmed, at, end, (byte) 0xFF);
                default -> IntStream.range(at, end).forEach(i -> harmed[i] = (byte) random.nextInt());
            }
        }
        return harmed;
    }

    private static List<OutboxMessage> messages(Random random, int count) {
        List<OutboxMessage> messages = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            byte[] payload = (i + "é°".repeat(random.nextInt(20))).getBytes(UTF_8);
            messages.add(new OutboxMessage(i, random.nextBoolean() ? "detections" : "tracks", payload));
        }
        return messages;
    }

    private static List<String> texts(List<OutboxMessage> messages) {
        return messages.stream()
                .map(message -> message.topic() + " " + new String(message.payload(), UTF_8))
                .toList();
    }
}

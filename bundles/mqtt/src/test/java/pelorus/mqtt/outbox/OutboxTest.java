package pelorus.mqtt.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Missing;

/** A kill is an outbox that is abandoned without being closed. */
class OutboxTest {
    private static final long LIMIT = 64 << 20;
    private static final int RECORD_BYTES = 7 + "detections".length() + 200 + 4;

    @TempDir
    Path data;

    private Path folder;
    private long nowNanos = -5;
    private int added;
    private Outbox outbox;

    @BeforeEach
    void open() {
        folder = data.resolve("outbox");
        restart();
    }

    @Test
    void nothingIsWrittenWhileTheBrokerAcknowledgesInTime() {
        for (int frame = 0; frame < 100; frame++) {
            add(1);
            pass(600, LIMIT);
            assertThat(drain()).containsExactly(frame);
        }
        outbox.close(LIMIT);

        assertThat(data).isEmptyDirectory();
    }

    @Test
    void aKillLosesLessThanTheLastSecond() {
        for (int tenths = 1; tenths <= 40; tenths++) {
            add(1);
            pass(100, LIMIT);
            Outbox afterKill = new Outbox(folder, new HashMap<>(), () -> 0);
            afterKill.open();

            assertThat(afterKill.state().messages()).isBetween(tenths - 8L, (long) tenths);
        }
    }

    @Test
    void aCleanStopLosesNothingAndRepeatsNothing() {
        add(50);
        pass(700, LIMIT);
        outbox.acknowledge(outbox.after(Long.MIN_VALUE, 20).get(19).serial());
        add(5);

        assertThat(outbox.close(LIMIT)).isZero();
        restart();
        add(1);

        assertThat(drain()).isEqualTo(range(20, 56));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theOldestGoFirstAndAreCounted() {
        long limit = 32 << 10;
        for (int second = 0; second < 30; second++) {
            add(20);
            pass(1000, limit);
            assertThat(Arrays.stream(folder.toFile().listFiles())
                            .mapToLong(File::length)
                            .sum())
                    .isLessThanOrEqualTo(limit);
        }

        OutboxState state = outbox.state();
        assertThat(state.warnings()).singleElement().asString().contains("full at 32 kB");
        assertThat(state.messages() * RECORD_BYTES).isGreaterThan(limit * 8 / 10);
        assertThat(drain()).isEqualTo(range((int) state.dropped(), 600));
    }

    @Test
    void aTornFileKeepsItsWholeRecordsAndItsTailIsSetAside() throws IOException {
        add(10);
        pass(700, LIMIT);
        Path file = folder.resolve("000000000001.box");
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length - 50));

        restart();

        assertThat(outbox.state().dropped()).isEqualTo(1);
        assertThat(outbox.state().warnings()).singleElement().asString().contains("000000000001.box", "set aside");
        assertThat(folder.resolve("damaged/000000000001.box"))
                .hasBinaryContent(Arrays.copyOfRange(whole, whole.length - RECORD_BYTES, whole.length - 50));
        restart();
        assertThat(outbox.state().warnings()).as("told once").isEmpty();
        assertThat(drain()).isEqualTo(range(0, 9));
    }

    @Test
    void whatIsSetAsideIsBounded() throws IOException {
        Files.createDirectories(folder);
        for (int number = 10; number < 30; number++) {
            Files.write(folder.resolve("0000000000" + number + ".box"), new byte[100]);
        }

        restart();

        assertThat(outbox.isEmpty()).isTrue();
        assertThat(folder.resolve("damaged").toFile().list()).hasSize(8);
    }

    @Test
    void aNewerFormatAndStrangersFilesAreLeftAlone() throws IOException {
        byte[] versionTwo = HexFormat.of().parseHex("50454c4f424f580a00000002f8843121" + "0123456789");
        Path newer = Files.write(Files.createDirectories(folder).resolve("000000000001.box"), versionTwo);
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
        Files.createDirectory(folder.resolve("000000000002.box"));

        restart();
        add(3);
        pass(700, LIMIT);

        assertThat(outbox.state().warnings()).anyMatch(text -> text.contains("format 2"));
        assertThat(outbox.state().fault()).isEmpty();
        assertThat(drain()).isEqualTo(range(0, 3));
        assertThat(newer).hasBinaryContent(versionTwo);
        assertThat(notes).hasContent("mine");
    }

    @Test
    void aFullDiskIsNamedAndHarmsNothingStored() throws IOException {
        if (!Files.isWritable(Path.of("/dev/full"))) {
            Missing.skipOrFail("/dev/full is absent");
        }
        add(5);
        outbox.close(LIMIT);
        restart();
        Files.createSymbolicLink(folder.resolve("000000000002.box"), Path.of("/dev/full"));

        add(5);
        pass(700, LIMIT);
        assertThat(outbox.state().fault()).get().asString().contains("cannot write to " + folder);
        pass(1000, LIMIT);
        assertThat(outbox.state().fault()).as("the next file has room").isEmpty();

        restart();
        assertThat(drain()).isEqualTo(range(0, 10));
    }

    @Test
    void withoutADiskMemoryIsBoundedAndASwapStillLosesNothing() throws IOException {
        Files.writeString(folder, "a file, where the folder should be");
        Map<String, String> carried = new HashMap<>();
        outbox = new Outbox(folder, carried, () -> nowNanos);
        outbox.open();
        int fitting = Outbox.MAX_MEMORY_BYTES / RECORD_BYTES;
        add(fitting + 100);
        pass(700, LIMIT);

        assertThat(outbox.close(LIMIT)).isEqualTo(fitting);
        outbox = new Outbox(folder, carried, () -> nowNanos);
        outbox.open();

        assertThat(outbox.state().dropped()).isEqualTo(100);
        assertThat(drain()).isEqualTo(range(100, fitting + 100));
    }

    @Test
    void aFileThatVanishesIsCountedAndTheRestGoesOn() throws IOException {
        add(4);
        pass(700, LIMIT);
        Files.delete(folder.resolve("000000000001.box"));
        Files.delete(folder);
        add(4);
        pass(2000, LIMIT);

        assertThat(drain()).isEqualTo(range(4, 8));
        assertThat(outbox.state().dropped()).isEqualTo(4);
    }

    @Test
    void anyRunOfOutagesAndStopsDeliversEverythingOnceAndInOrder() {
        long smallFiles = 64 << 10;
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            List<Integer> delivered = new ArrayList<>();
            int first = added;
            for (int step = 0; step < 60; step++) {
                switch (random.nextInt(7)) {
                    case 0, 1 -> add(random.nextInt(15));
                    case 2, 3 -> pass(random.nextInt(900), smallFiles);
                    case 4, 5 -> delivered.addAll(take(1 + random.nextInt(30)));
                    default -> {
                        outbox.close(smallFiles);
                        restart();
                    }
                }
                assertThat(outbox.state().messages()).as("seed %d", seed).isEqualTo(added - first - delivered.size());
            }
            delivered.addAll(drain());

            assertThat(delivered).as("seed %d", seed).isEqualTo(range(first, added));
        }
    }

    private void restart() {
        outbox = new Outbox(folder, new HashMap<>(), () -> nowNanos);
        outbox.open();
    }

    private void add(int count) {
        for (int i = 0; i < count; i++) {
            String number = Integer.toString(added++);
            outbox.add("detections", (number + " ".repeat(200 - number.length())).getBytes(UTF_8));
        }
    }

    private void pass(int millis, long limitBytes) {
        for (int passed = 0; passed < millis; passed += 100) {
            nowNanos += 100_000_000;
            outbox.flushIfDue(limitBytes);
        }
    }

    private List<Integer> take(int max) {
        List<OutboxMessage> messages = List.copyOf(outbox.after(Long.MIN_VALUE, max));
        messages.forEach(message -> outbox.acknowledge(message.serial()));
        return messages.stream()
                .map(message -> Integer.valueOf(new String(message.payload(), UTF_8).strip()))
                .toList();
    }

    private List<Integer> drain() {
        List<Integer> all = new ArrayList<>();
        for (List<Integer> some = take(64); !some.isEmpty(); some = take(64)) {
            all.addAll(some);
        }
        assertThat(outbox.isEmpty()).isTrue();
        return all;
    }

    private static List<Integer> range(int from, int until) {
        return IntStream.range(from, until).boxed().toList();
    }
}

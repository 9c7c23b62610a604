package pelorus.updater;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.host.Change;
import pelorus.host.Installer;
import pelorus.host.Outcome;
import pelorus.protocol.update.Chunk;
import pelorus.protocol.update.Directives;
import pelorus.protocol.update.PackageContents;
import pelorus.protocol.update.PackageHeader;
import pelorus.protocol.update.PublicSigningKey;
import pelorus.protocol.update.SigningKey;
import pelorus.protocol.update.UpdateReply;
import pelorus.support.io.Sha256;

class ReceiverTest implements Installer {
    private static final SigningKey KEY = SigningKey.generate();
    private static final int PIECE = Chunk.MAX_PIECE_BYTES;

    private final Random random = new Random(20);
    private final List<List<byte[]>> submitted = new ArrayList<>();
    private UpdatePolicy policy = trusting(Set.of(KEY.signer()), Optional.empty());
    private Map<String, String> settings = Map.of();
    private boolean busy;
    private long nowNanos = Long.MAX_VALUE - 1000; // a monotonic clock may start anywhere
    private Path folder;
    private Receiver receiver;

    @BeforeEach
    void createReceiver(@TempDir Path data) {
        folder = data.resolve("incoming");
        receiver = new Receiver(this, () -> policy, folder, () -> nowNanos);
    }

    @Test
    void jarsOfAnySizesArriveWholeThoughChunksAreRepeatedAndOutOfOrder() {
        for (int trial = 0; trial < 25; trial++) {
            List<byte[]> jars = IntStream.range(0, random.nextInt(4))
                    .mapToObj(index -> bytes(random.nextInt(3) * random.nextInt(2 * PIECE)))
                    .toList();
            byte[] file = pack(jars);
            submitted.clear();
            while (submitted.isEmpty()) {
                send("trial-" + trial, file, PIECE * random.nextInt(1 + (file.length - 1) / PIECE));
            }
            assertThat(submitted.get(0)).containsExactlyElementsOf(jars);
            assertThat(folder).doesNotExist();
        }
    }

    @Test
    void noDamagedPackageReachesTheInstallerAndEachGetsAReason() {
        byte[] genuine = pack(List.of(bytes(300), bytes(100)));
        for (int trial = 0; trial < 400; trial++) {
            byte[] damaged = damage(genuine);

            UpdateReply reply = send("trial-" + trial, damaged, 0);

            assertThat(reply.state()).as("trial %d", trial).isEqualTo(UpdateReply.State.FAILED);
            assertThat(reply.reason()).containsAnyOf("unsigned", "format", "another key", "altered", "incomplete");
            assertThat(folder).doesNotExist();
        }
        assertThat(submitted).isEmpty();
        assertThat(send("genuine", genuine, 0).state()).isEqualTo(UpdateReply.State.EXECUTING);
    }

    @Test
    void aFloodGetsFewAnswersAndDoesNotKeepOutAGenuinePackage() {
        byte[] genuine = pack(List.of(bytes(100)));
        int answers = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            byte[] payload = Chunk.of(bytes(random.nextInt(60)), 0).payload();
            String id = "junk-" + trial;
            answers += Chunk.parse(damage(payload)).flatMap(chunk -> receiver.receive(id, chunk)).stream()
                    .count();
        }

        assertThat(answers).isBetween(1, 20);
        assertThat(receiver.receive("genuine", Chunk.of(genuine, 0)).map(UpdateReply::state))
                .contains(UpdateReply.State.EXECUTING);
    }

    @Test
    void aSecondPushWaitsUntilTheFirstHasFallenSilent() {
        byte[] file = pack(List.of(bytes(2 * PIECE)));
        send("first", file, 0);
        assertThat(send("second", file, 0)).isEqualTo(UpdateReply.waiting("second"));

        nowNanos += Receiver.YIELD_AFTER.toNanos();
        assertThat(send("second", file, 0)).isEqualTo(UpdateReply.receiving("second", PIECE));
        assertThat(send("first", file, PIECE)).isEqualTo(UpdateReply.receiving("first", 0));
    }

    @Test
    void anAbandonedTransferFailsAsIncompleteAndLeavesNothing() {
        send("abandoned", pack(List.of(bytes(2 * PIECE))), 0);
        assertThat(receiver.expire()).isEmpty();

        nowNanos += Receiver.ABANDON_AFTER.toNanos() + 1;

        assertThat(receiver.expire().orElseThrow().reason()).contains("incomplete");
        assertThat(folder).doesNotExist();
    }

    @Test
    void aPackageThatWaitsWhileItsKeyIsRetiredIsRefused() {
        byte[] file = pack(List.of(bytes(10)));
        busy = true;
        assertThat(send("late", file, 0)).isEqualTo(UpdateReply.waiting("late"));

        busy = false;
        policy = trusting(Set.of(SigningKey.generate().signer()), Optional.empty());

        assertThat(send("late", file, 0).reason()).contains("another key");
        assertThat(submitted).isEmpty();
    }

    @Test
    void withoutKeysOrWithoutADiskItSaysSo() throws IOException {
        Path notAFolder = Files.createFile(folder.resolveSibling("file"));
        receiver = new Receiver(this, () -> policy, notAFolder.resolve("incoming"), () -> nowNanos);
        assertThat(send("first", pack(List.of()), 0).reason()).contains("cannot store");

        policy = trusting(Set.of(), Optional.empty());
        assertThat(send("second", pack(List.of()), 0).reason()).contains("Set update.keys");
    }

    @Test
    void onlyTheRecoveryKeyMakesARecoveryPackageWhateverTheSettingsSay() {
        send("ordinary", pack(List.of()), 0);
        assertThat(Directives.in(settings).recovery()).isFalse();

        policy = trusting(Set.of(), Optional.of(KEY.signer()));
        send("recovery", pack(List.of()), 0);
        assertThat(Directives.in(settings).recovery()).isTrue();
    }

    private static UpdatePolicy trusting(Set<PublicSigningKey> keys, Optional<PublicSigningKey> recovery) {
        return new UpdatePolicy("roof", keys, recovery, 1 << 20, true);
    }

    /** A second apart, so that no allowance runs out. */
    private UpdateReply send(String id, byte[] file, int offset) {
        nowNanos += Duration.ofSeconds(1).toNanos();
        return receiver.receive(
                        id, Chunk.parse(Chunk.of(file, offset).payload()).orElseThrow())
                .orElseThrow();
    }

    /** Flips a bit, cuts off the end, adds to it, or takes out a byte. */
    private byte[] damage(byte[] whole) {
        int at = random.nextInt(whole.length);
        byte[] copy = whole.clone();
        switch (random.nextInt(6)) {
            case 0 -> copy = Arrays.copyOf(whole, at);
            case 1 -> copy = Arrays.copyOf(whole, whole.length + 1 + at);
            case 2 -> {
                copy = Arrays.copyOf(whole, whole.length - 1);
                System.arraycopy(whole, at + 1, copy, at, copy.length - at);
            }
            case 3 -> copy[at % 44] ^= (byte) (1 << random.nextInt(8)); // the fixed fields
            default -> copy[at] ^= (byte) (1 << random.nextInt(8));
        }
        return copy;
    }

    private byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }

    private static byte[] pack(List<byte[]> jars) {
        List<PackageContents.Jar> listed = jars.stream()
                .map(jar -> new PackageContents.Jar("../x.jar", jar.length, Sha256.of(jar)))
                .toList();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(PackageHeader.write(
                new PackageContents(
                        1,
                        List.of(),
                        listed,
                        List.of(),
                        Map.of("a", "b", "=recovery", ""),
                        List.of(),
                        Optional.empty(),
                        List.of()),
                KEY));
        jars.forEach(file::writeBytes);
        return file.toByteArray();
    }

    @Override
    public Optional<Outcome> submit(Change change) {
        if (busy) {
            return Optional.empty();
        }
        List<byte[]> jars = new ArrayList<>();
        try {
            for (Change.Jar jar : change.jars()) {
                assertThat(jar.file()).hasParent(folder);
                jars.add(Files.readAllBytes(jar.file()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        submitted.add(jars);
        settings = change.settings();
        return Optional.of(new Outcome(change.id(), Outcome.State.EXECUTING, ""));
    }

    @Override
    public Optional<String> objectionTo(Change.Signed signed) {
        return Optional.empty();
    }

    @Override
    public Optional<Outcome> outcome(String id) {
        return Optional.empty();
    }

    @Override
    public Optional<Outcome> latest() {
        return Optional.empty();
    }
}

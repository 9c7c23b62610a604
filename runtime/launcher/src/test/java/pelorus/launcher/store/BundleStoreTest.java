package pelorus.launcher.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.BadInputException;
import pelorus.host.Change;
import pelorus.host.Outcome;

class BundleStoreTest {
    /** The checksums below are zlib's. */
    private static final String FILE = """
            # Pelorus bundle store. Do not edit. CRC-32 %s
            format=%d
            serial=7
            distribution=d1
            bundle.pelorus.mqtt=b1
            setting.frame.length=h1 0.5s
            attempt.0=p1 first-id FAILED It hung.
            """;

    private static final Ledger LEDGER = new Ledger(
            new Overlay(Map.of("pelorus.mqtt", "b1"), "d1", Map.of("frame.length", new Overlay.Remote("0.5s", "h1"))),
            7,
            List.of(new Ledger.Attempt("p1", Outcome.failed("first-id", "It hung."))));

    @TempDir
    Path data;

    @Test
    void readsFormatOneAndRefusesANewerOne() throws IOException {
        Path file = Files.createDirectory(data.resolve("store")).resolve("ledger");
        Files.writeString(file, FILE.formatted("05abece6", 1));
        assertThat(new BundleStore(data).ledger()).isEqualTo(LEDGER);

        Files.writeString(file, FILE.formatted("2dabfcd3", 2));
        assertThatThrownBy(() -> new BundleStore(data))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("format 2");
    }

    @Test
    void keepsAnyTextInASetting() throws IOException {
        Ledger odd = LEDGER.with(new Overlay(
                Map.of(),
                "",
                Map.of("a=b", new Overlay.Remote(" C:\\é\nserial=9 #水", "h"), "c", new Overlay.Remote("", "h"))));

        new BundleStore(data).save(odd);

        assertThat(new BundleStore(data).ledger()).isEqualTo(odd);
    }

    @Test
    void damageToEitherCopyLosesNothing() throws IOException {
        new BundleStore(data).save(LEDGER);
        Random random = new Random(3);
        for (int trial = 0; trial < 200; trial++) {
            Path file = data.resolve(random.nextBoolean() ? "store/ledger" : "store/ledger.copy");
            byte[] whole = Files.readAllBytes(file);
            byte[] damaged =
                    Arrays.copyOf(whole, random.nextBoolean() ? whole.length : 1 + random.nextInt(whole.length));
            damaged[random.nextInt(damaged.length)] ^= (byte) random.nextInt(256);
            Files.write(file, damaged);

            assertThat(new BundleStore(data).ledger()).as("trial %d", trial).isEqualTo(LEDGER);
            Files.write(file, whole);
        }
    }

    @Test
    void aChangeThatWasStillOnProbationHasFailedAtTheNextStart() throws IOException {
        new BundleStore(data)
                .save(LEDGER.with(new Change.Signed(8, "p2"), new Outcome("id", Outcome.State.EXECUTING, "")));

        Ledger after = new BundleStore(data).ledger();

        assertThat(after.outcome("id").map(Outcome::state)).contains(Outcome.State.FAILED);
        assertThat(after.serial()).isEqualTo(7);
    }

    @Test
    void aPackageMustBeNewerAndMayFailThreeTimes() {
        Change.Signed next = new Change.Signed(8, "p2");
        Ledger twice = LEDGER.with(next, Outcome.failed("a", "")).with(next, Outcome.failed("b", ""));

        assertThat(twice.objectionTo(new Change.Signed(7, "p3")))
                .get()
                .asString()
                .contains("not above 7");
        assertThat(twice.objectionTo(next)).isEmpty();
        assertThat(twice.with(next, Outcome.failed("c", "")).objectionTo(next))
                .get()
                .asString()
                .contains("3 times");
    }

    @Test
    void onlyTheLatestAttemptsAreKept() {
        Ledger ledger = LEDGER;
        for (int count = 0; count < Ledger.MAX_ATTEMPTS; count++) {
            ledger = ledger.with(new Change.Signed(8, "p"), Outcome.failed("id" + count, ""));
        }

        assertThat(ledger.attempts()).hasSize(Ledger.MAX_ATTEMPTS);
        assertThat(ledger.outcome("first-id")).isEmpty();
    }
}

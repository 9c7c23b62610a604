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
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.BadInputException;
import pelorus.host.Change;
import pelorus.host.Outcome;
import pelorus.support.io.Folders;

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

    private static final Ledger LEDGER = Ledger.EMPTY
            .with(overlay(Map.of("pelorus.mqtt", "b1"), Map.of("frame.length", new Overlay.Remote("0.5s", "h1"))))
            .with(new Trust(7, 0, Set.of()))
            .with(new Change.Signed(7, "p1"), Outcome.failed("first-id", "It hung."));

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
        Ledger odd = LEDGER.with(overlay(
                Map.of(),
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
        assertThat(after.trust().serial()).isEqualTo(7);
    }

    @Test
    void aPackageMustBeNewerAndMayFailThreeTimes() {
        Change.Signed next = new Change.Signed(8, "p2");
        Ledger twice = LEDGER.with(next, Outcome.failed("a", "")).with(next, Outcome.failed("b", ""));

        assertThat(twice.objectionTo(new Change.Signed(7, "p3"), false))
                .get()
                .asString()
                .contains("not above 7");
        assertThat(twice.objectionTo(next, false)).isEmpty();
        assertThat(twice.with(next, Outcome.failed("c", "")).objectionTo(next, false))
                .get()
                .asString()
                .contains("3 times");
    }

    @Test
    void onlyTheLastPackageMayComeAgainAfterItWasTakenBackAndNotWithoutEnd() {
        Change.Signed last = new Change.Signed(9, "p9");
        Overlay updated = overlay(Map.of("pelorus.mqtt", "b2"), Map.of())
                .withPackages(List.of(new Overlay.Applied(8, "p8", true), new Overlay.Applied(9, "p9", true)));
        Ledger applied = LEDGER.succeededBy(updated, "").with(new Trust(9, 0, Set.of()));
        Ledger takenBack = applied.succeededBy(LEDGER.good(), "It hung.");

        assertThat(takenBack.objectionTo(last, false)).isEmpty();
        assertThat(takenBack.objectionTo(new Change.Signed(8, "p8"), false)).isPresent();
        assertThat(takenBack.objectionTo(new Change.Signed(9, "other"), false)).isPresent();
        assertThat(applied.succeededBy(LEDGER.good(), "").objectionTo(last, false))
                .as("taken back by its owner")
                .isPresent();
        for (String id : List.of("a", "b", "c")) {
            takenBack = takenBack.with(last, new Outcome(id, Outcome.State.SUCCESSFUL, ""));
        }
        assertThat(takenBack.objectionTo(last, false)).isPresent();
    }

    @Test
    void anAbsurdSerialIsRefusedAndOneThatReleaseOneTookIsForgotten() throws IOException {
        for (long absurd : new long[] {Long.MAX_VALUE, Long.MAX_VALUE / 2, 1_000_000_000_000_000L}) {
            assertThat(LEDGER.objectionTo(new Change.Signed(absurd, "p"), false))
                    .get()
                    .asString()
                    .contains("absurd");
        }
        assertThat(LEDGER.objectionTo(new Change.Signed(20261221183000L, "p"), false))
                .isEmpty();

        new BundleStore(data).save(LEDGER.with(new Trust(Long.MAX_VALUE, 0, Set.of())));
        assertThat(new BundleStore(data).ledger().objectionTo(new Change.Signed(8, "p"), false))
                .isEmpty();
    }

    @Test
    void theSerialAndTheRetiredKeysOutliveTheStore() throws IOException {
        Trust trust = new Trust(9, 2, Set.of("ed25519:old"));
        new BundleStore(data).save(LEDGER.with(trust));
        Folders.remove(data.resolve("store"));

        assertThat(new BundleStore(data).ledger().trust()).isEqualTo(trust);
    }

    @Test
    void aLedgerThatTheDiskRefusedIsWrittenOnceItTakesWritesAgain() throws IOException {
        Path inTheWay = Files.createFile(data.resolve("store"));
        BundleStore store = new BundleStore(data);
        store.note(LEDGER);
        Files.delete(inTheWay);
        store.repair();

        assertThat(new BundleStore(data).ledger()).isEqualTo(LEDGER);
    }

    @Test
    void fourEarlierSetsAreKeptAndOneThatFailedIsNoFallback() throws IOException {
        Ledger ledger = LEDGER;
        for (int version = 2; version <= 7; version++) {
            ledger = ledger.succeededBy(
                    overlay(Map.of("pelorus.mqtt", "b" + version), Map.of()), version == 7 ? "b6 hung." : "");
        }
        new BundleStore(data).save(ledger);

        assertThat(new BundleStore(data).ledger().fallbacks())
                .extracting(set -> set.bundles().getOrDefault("pelorus.mqtt", "shipped"))
                .containsExactly("b5", "b4", "b3", "shipped");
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

    private static Overlay overlay(Map<String, String> bundles, Map<String, Overlay.Remote> settings) {
        return new Overlay(bundles, "d1", settings, Map.of(), List.of());
    }
}

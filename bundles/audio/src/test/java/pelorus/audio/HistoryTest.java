package pelorus.audio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.Settings;
import pelorus.api.estimate.Signature;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.api.report.TrackEvent.Kind;
import pelorus.api.report.TrackSummary;
import pelorus.protocol.heard.HeardEvents;
import pelorus.protocol.heard.HeardFiles;
import pelorus.protocol.messages.PartWarnings;
import pelorus.protocol.messages.TrackJson;

class HistoryTest {
    private static final long MB = 1 << 20;
    private static final Instant NOON = Instant.parse("2026-03-10T12:00:00Z");

    @TempDir
    Path data;

    private final Map<String, String> carried = new HashMap<>();
    private Settings settings = Settings.EMPTY.with("zone.door", "50:70");

    /** A disk of 1 GB, of which others have left this much. */
    private long leftBytes = 900 * MB;

    @Test
    void anEndIsOneLineOfItsDayWithItsSummary() throws IOException {
        HistoryWriter history = history();
        history.onTrack(event(7, Kind.BEGIN, 0.5));
        history.onTrack(event(7, Kind.UPDATE, 1.5));
        history.onTrack(event(7, Kind.END, 4.25));

        assertThat(Files.readAllLines(today()))
                .singleElement()
                .asString()
                .contains(
                        "\"event\":\"end\"",
                        "\"heard_s\":2.75,",
                        "\"max_power_db\":-20.0,",
                        "\"first_angle_deg\":58.0,")
                .contains("\"began\":\"2026-03-10T11:59:56.000Z\"", "\"zone\":\"door\"", "\"schema\":1");
    }

    @Test
    void aSourceThatNeverEndsShowsEachHourAndNoSecondIsCountedTwice() throws IOException {
        HistoryWriter history = history();
        for (int ageS = 60; ageS < 9000; ageS += 60) {
            history.onTrack(event(1, Kind.UPDATE, ageS));
        }
        history.onTrack(event(1, Kind.END, 9000));

        HeardEvents reader = new HeardEvents();
        List<Double> lengthsS = new ArrayList<>();
        for (int pass = 0; pass < 2; pass++) {
            for (String line : Files.readAllLines(today())) {
                reader.take(line).ifPresent(heard -> lengthsS.add(heard.durationS()));
            }
        }
        assertThat(lengthsS).containsExactly(3598.5, 3600.0, 1800.0);
    }

    @Test
    void whatAPowerCutLeftOfALineIsDropped() throws IOException {
        history().onTrack(event(1, Kind.END, 3));
        Files.writeString(today(), "{\"schema\":1,\"gate\0\0\0", StandardOpenOption.APPEND);

        history().onTrack(event(2, Kind.END, 3));

        List<Long> tracks = new ArrayList<>();
        for (String line : Files.readAllLines(today())) {
            tracks.add(TrackJson.parse(line.getBytes(UTF_8)).track());
        }
        assertThat(tracks).containsExactly(1L, 2L);
    }

    @Test
    void daysGoByAgeAndThenByTheLimit() throws IOException {
        settings = settings.with("history.days", "4").with("history.limit", "2.5MB");
        for (String day : List.of("06", "07", "08", "09")) {
            file("history/2026-03-" + day + ".jsonl", day.equals("06") ? 1 : MB, 0);
        }

        history().onTrack(event(1, Kind.END, 3));

        assertThat(data.resolve("history").toFile().list())
                .containsExactlyInAnyOrder("2026-03-08.jsonl", "2026-03-09.jsonl", "2026-03-10.jsonl");
    }

    @Test
    void zeroDaysKeepNone() {
        settings = settings.with("history.days", "0");
        history().onTrack(event(1, Kind.END, 3));
        assertThat(data).isEmptyDirectory();
        assertThat(PartWarnings.of(carried)).isEmpty();
    }

    /** By hand: the outbox's 64 MB and twice a package's 32 MB are kept free, and 8 MB more from clips. */
    @Test
    void aFullDiskCostsTheOldestClipsAndThenNewLinesButNeverTheReserve() throws IOException {
        file("clips/a-2.wav", 2 * MB, 1);
        file("clips/a-1.wav", 2 * MB, 2);
        leftBytes = 139 * MB;
        history().onTrack(event(1, Kind.END, 3));
        assertThat(data.resolve("clips").toFile().list()).containsExactly("a-1.wav");

        leftBytes = 130 * MB;
        history().onTrack(event(2, Kind.END, 3));
        assertThat(data.resolve("clips")).isEmptyDirectory();
        assertThat(room().makeRoomForClip(MB)).isFalse();
        assertThat(PartWarnings.of(carried)).isEmpty();

        leftBytes = 128 * MB;
        history().onTrack(event(3, Kind.END, 3));
        assertThat(Files.readAllLines(today())).hasSize(2);
        assertThat(PartWarnings.of(carried)).singleElement().asString().contains("history", "nearly full");
    }

    @Test
    void theOldestClipsMakeRoomWithinTheLimit() throws IOException {
        settings = settings.with("clips.limit", "3MB");
        file("clips/a-1.wav", MB, 3);
        file("clips/a-2.wav", MB, 1);
        file("clips/a-3.wav", MB, 2);

        assertThat(room().makeRoomForClip(4 * MB)).isFalse();
        assertThat(room().makeRoomForClip(MB)).isTrue();
        assertThat(data.resolve("clips").toFile().list()).containsExactlyInAnyOrder("a-1.wav", "a-3.wav");
    }

    @Test
    void theLimitCountsNewClipsAndNoneThatTheOwnerHasDeleted() throws IOException {
        settings = settings.with("clips.limit", "3MB");
        DiskRoom room = room();
        for (int track = 1; track <= 4; track++) {
            assertThat(room.makeRoomForClip(MB)).isTrue();
            file("drafts/a-" + track + ".wav", MB, track);
            room.keepClip(data.resolve("drafts/a-" + track + ".wav"));
        }
        assertThat(data.resolve("clips").toFile().list()).containsExactlyInAnyOrder("a-2.wav", "a-3.wav", "a-4.wav");

        Files.delete(data.resolve("clips/a-4.wav"));
        Files.setLastModifiedTime(
                data.resolve("clips"), FileTime.fromMillis(1000)); // its clock may not have ticked yet

        assertThat(room.makeRoomForClip(MB)).isTrue();
        assertThat(data.resolve("clips").toFile().list()).containsExactlyInAnyOrder("a-2.wav", "a-3.wav");
    }

    @Test
    void oneDaysLinesStopAtTheLimit() throws IOException {
        settings = settings.with("history.limit", "4kB");
        HistoryWriter history = history();
        for (int track = 1; track <= 30; track++) {
            history.onTrack(event(track, Kind.END, 3));
        }

        assertThat(Files.size(today())).isBetween(3500L, 4096L);
        assertThat(PartWarnings.of(carried)).singleElement().asString().contains("history.limit");
    }

    private void file(String name, long bytes, long modifiedS) throws IOException {
        Files.createDirectories(data.resolve(name).getParent());
        Files.setLastModifiedTime(
                Files.write(data.resolve(name), new byte[(int) bytes]), FileTime.fromMillis(1000 * modifiedS));
    }

    private Path today() {
        return data.resolve("history/2026-03-10.jsonl");
    }

    private DiskRoom room() {
        return new DiskRoom(new HeardFiles(data), () -> settings, () -> {
            try (Stream<Path> all = Files.walk(data)) {
                return new DiskRoom.Space(
                        1024 * MB,
                        leftBytes
                                - all.filter(Files::isRegularFile)
                                        .mapToLong(own -> own.toFile().length())
                                        .sum());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private HistoryWriter history() {
        return new HistoryWriter(
                room(), () -> settings, Clock.fixed(NOON, ZoneOffset.UTC), new PartWarnings(carried, "history"));
    }

    private static TrackEvent event(long track, Kind kind, double ageS) {
        return new TrackEvent(
                new FrameStamp("g", "r", 0, Optional.of(NOON), 10_000, 0.25),
                track,
                kind,
                62,
                1,
                0,
                -30,
                ageS,
                500,
                List.of(),
                Signature.NONE,
                Optional.empty(),
                Optional.empty(),
                0,
                Optional.of(new TrackSummary(ageS - 1.5, -20, 58, Optional.empty())));
    }
}

package pelorus.audio;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import pelorus.api.Settings;
import pelorus.api.report.Detection;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.protocol.messages.PartWarnings;
import pelorus.protocol.messages.TrackJson;
import pelorus.protocol.messages.Zones;
import pelorus.support.io.Failures;

/**
 * Appends each ended track to the file of its day, and a track that goes on once in each hour. It leaves the syncing to
 * the kernel, which writes to flash about twice a minute. A kill then loses nothing, and a power cut only the last lines.
 */
final class HistoryWriter implements ReportListener {
    private static final double HOUR_S = 3600;
    private static final Duration TIDYING = Duration.ofSeconds(10);
    private static final int LINE_BYTES = 1 << 10;
    private static final int MAX_LONG_TRACKS = 1024;

    private final DiskRoom room;
    private final Supplier<Settings> settings;
    private final Clock clock;
    private final PartWarnings warnings;
    private final Map<Long, Long> hoursWritten = new HashMap<>();
    private List<String> trouble = List.of();

    /** What may be appended before the folder and the disk are looked at again, unless the next tidying comes first. */
    private long roomBytes;

    private long tidiedNanos = System.nanoTime() - TIDYING.toNanos();

    HistoryWriter(DiskRoom room, Supplier<Settings> settings, Clock clock, PartWarnings warnings) {
        this.room = room;
        this.settings = settings;
        this.clock = clock;
        this.warnings = warnings;
    }

    @Override
    public String name() {
        return "history";
    }

    /** Days pass, and others fill the disk, also while nothing is heard. */
    @Override
    public void onDetection(Detection detection) {
        if (System.nanoTime() - tidiedNanos >= TIDYING.toNanos()) {
            tidiedNanos = System.nanoTime();
            try {
                roomBytes = room.makeRoomInHistory(today(), LINE_BYTES);
                trouble = roomBytes >= LINE_BYTES ? List.of() : trouble;
            } catch (IOException e) {
                LoggerFactory.getLogger(HistoryWriter.class).debug("The history cannot be tidied.", e);
            }
            warnings.raise(trouble);
        }
    }

    @Override
    public void onTrack(TrackEvent event) {
        long hours = (long) (event.ageS() / HOUR_S);
        if (event.kind() == TrackEvent.Kind.END) {
            hoursWritten.remove(event.track());
            append(event);
        } else if (hours > hoursWritten.getOrDefault(event.track(), 0L)) {
            if (hoursWritten.size() == MAX_LONG_TRACKS) {
                hoursWritten.clear(); // their tracker was removed, and sent no ends
            }
            hoursWritten.put(event.track(), hours);
            append(event);
        }
    }

    private void append(TrackEvent event) {
        if (AudioKeys.HISTORY_DAYS.get(settings.get()) == 0 || AudioKeys.HISTORY_LIMIT.get(settings.get()) == 0) {
            return;
        }
        byte[] json = TrackJson.bytes(event, Zones.of(settings.get()), true);
        byte[] line =
                ByteBuffer.allocate(json.length + 1).put(json).put((byte) '\n').array();
        LocalDate today = today();
        try {
            if (roomBytes < line.length) {
                roomBytes = room.makeRoomInHistory(today, line.length);
            }
            if (roomBytes < line.length) {
                throw new IOException("the disk is nearly full, or this day alone passes history.limit");
            }
            roomBytes -= line.length;
            if (!Files.isDirectory(room.files.historyFolder())) {
                Files.createDirectories(room.files.historyFolder());
            }
            try (RandomAccessFile file =
                    new RandomAccessFile(room.files.day(today).toFile(), "rw")) {
                dropUnfinishedLine(file);
                file.write(line);
            }
            trouble = List.of();
        } catch (IOException e) {
            trouble = List.of("The history is not being written: " + Failures.reason(e) + ".");
        }
        warnings.raise(trouble);
    }

    /** A power cut or a full disk may have left one. The file is then at its end. */
    private static void dropUnfinishedLine(RandomAccessFile file) throws IOException {
        long end = file.length();
        for (; end > 0; end--) {
            file.seek(end - 1);
            if (file.read() == '\n') {
                break;
            }
        }
        if (end < file.length()) {
            file.setLength(end);
        }
    }

    private LocalDate today() {
        return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
    }
}

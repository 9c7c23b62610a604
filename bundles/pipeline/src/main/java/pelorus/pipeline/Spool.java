package pelorus.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.report.Detection;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.Topics;
import pelorus.protocol.messages.TrackJson;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Failures;
import pelorus.support.io.Threads;

/**
 * A copy on disk of the reports that wait for the MQTT bundle, which holds the outbox. It is read only if the process
 * ends before that bundle is back. The file is a line with its version, and then one message a line. It is
 * called under the dispatcher's lock.
 */
final class Spool {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    private static final String HEAD = "pelorus-spool 1";
    private static final int MAX_BYTES = 4 << 20;

    /** By then what the MQTT bundle has taken is with the broker or in the outbox. */
    private static final Duration STORED_AFTER = Duration.ofSeconds(2);

    private final Path file;
    private final ListenerQueue mqtt;
    private final BlockingQueue<byte[]> unwritten = new LinkedBlockingQueue<>(ListenerQueue.CAPACITY);
    // The disk must not hold up the frames. Each job does all that is due, so one in waiting is enough.
    private final ThreadPoolExecutor writer = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(1),
            job -> Threads.daemon("spool", job),
            new ThreadPoolExecutor.DiscardPolicy());
    private final AtomicBoolean obsolete = new AtomicBoolean();
    private long behindNanos = System.nanoTime();
    private boolean used;
    private boolean warned;

    /** The queue then waits for its listener without limit, and first gets what the file holds. */
    Spool(Path file, ListenerQueue mqtt) {
        this.file = file;
        this.mqtt = mqtt;
        mqtt.keepForEver();
        read().forEach(mqtt::offer);
    }

    /** Copies a report that nobody takes at the moment, and drops the copies once the MQTT bundle has caught up. */
    void offer(String topic, Supplier<byte[]> message) {
        if (mqtt.isAway()) {
            behindNanos = System.nanoTime();
            add(topic, message.get());
        } else if (mqtt.isWorthWaitingFor()) {
            behindNanos = System.nanoTime();
        } else if (System.nanoTime() - behindNanos > STORED_AFTER.toNanos()) {
            clear();
        }
    }

    /** Returns when the file is up to date. The MQTT bundle stores what it has when it stops, which is after the pipeline. */
    void settle() {
        if (!mqtt.isAway() && !mqtt.isBusy()) {
            clear();
        }
        catchUp();
    }

    /** What an earlier pipeline left, oldest first. A line that a power cut has torn is passed over. */
    private List<Consumer<ReportListener>> read() {
        try (InputStream in = Files.newInputStream(file)) {
            used = true;
            List<String> lines =
                    new String(in.readNBytes(2 * MAX_BYTES), UTF_8).lines().toList();
            return lines.contains(HEAD) ? lines.stream().flatMap(Spool::parse).toList() : List.of();
        } catch (IOException none) {
            return List.of();
        }
    }

    private void add(String topic, byte[] message) {
        used = true;
        if (unwritten.offer(("\n" + topic + " " + new String(message, UTF_8)).getBytes(UTF_8))) {
            writer.execute(this::catchUp);
        }
    }

    /** The MQTT bundle has all that was added. */
    private void clear() {
        if (used) {
            used = false;
            unwritten.clear();
            obsolete.set(true);
            writer.execute(this::catchUp);
        }
    }

    private synchronized void catchUp() {
        try {
            if (obsolete.getAndSet(false)) {
                Files.deleteIfExists(file);
            }
            if (!unwritten.isEmpty()) {
                append();
            }
        } catch (IOException e) {
            if (!warned) {
                LOG.warn(
                        "Cannot write {}: {}. Detections wait in memory for the MQTT bundle.",
                        file,
                        Failures.reason(e));
            }
            warned = true;
        }
    }

    private void append() throws IOException {
        long bytes = file.toFile().length();
        try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
            if (bytes == 0) {
                out.write(HEAD.getBytes(UTF_8));
                DurableFiles.syncFolder(file.toAbsolutePath().resolveSibling(""));
            }
            for (byte[] line = unwritten.poll(); line != null && bytes < MAX_BYTES; line = unwritten.poll()) {
                out.write(line);
                bytes += line.length;
            }
            out.getFD().sync();
        }
    }

    private static Stream<Consumer<ReportListener>> parse(String line) {
        byte[] message = line.substring(line.indexOf(' ') + 1).getBytes(UTF_8);
        try {
            if (line.startsWith(Topics.TRACKS)) {
                TrackEvent event = TrackJson.parse(message);
                return Stream.of(listener -> listener.onTrack(event));
            }
            Detection detection = DetectionJson.parse(message);
            return Stream.of(listener -> listener.onDetection(detection));
        } catch (IOException headOrTorn) {
            return Stream.empty();
        }
    }
}

package pelorus.audio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import pelorus.api.BadInputException;
import pelorus.api.source.StreamFormat;
import pelorus.audio.beam.Aim;
import pelorus.audio.beam.SignalSink;
import pelorus.protocol.messages.PartWarnings;
import pelorus.support.io.Failures;
import pelorus.support.io.Folders;
import pelorus.support.recording.RecordingWriter;

/** Writes each clip as a draft, and moves it among the others when it is whole. So a kill damages none of those. */
final class ClipFiles {
    private static final int HEADER_BYTES = 4 << 10;

    private final DiskRoom room;
    private final PartWarnings warnings;
    private final Path drafts;
    private final Map<Long, String> names = new ConcurrentHashMap<>();
    private long promisedBytes;

    ClipFiles(DiskRoom room, PartWarnings warnings) {
        this.room = room;
        this.warnings = warnings;
        drafts = room.files.dataFolder().resolve("unfinished-clips");
    }

    /** For any thread. */
    Optional<String> nameOf(long track) {
        return Optional.ofNullable(names.get(track));
    }

    void forgetAllBut(List<Aim> living) {
        names.keySet().retainAll(living.stream().map(Aim::track).toList());
    }

    /** Empty if there is no room, or if the bundle's last version has made this track's clip. */
    Optional<SignalSink> open(long track, String run, Optional<Instant> start, StreamFormat format, double maxS) {
        // WAV holds only real samples at a whole number of Hz.
        String name = run + "-" + track + (format.complex() || format.rateHz() % 1 != 0 ? ".sigmf" : ".wav");
        long maxBytes = HEADER_BYTES + Math.round(maxS * format.rateHz()) * format.floatsPerSample() * Float.BYTES;
        if (room.files.clip(name).isPresent()) {
            names.put(track, name);
            return Optional.empty();
        }
        try {
            if (promisedBytes == 0) {
                Folders.remove(drafts); // those that a kill has left
            }
            if (!room.makeRoomForClip(promisedBytes + maxBytes)) {
                throw new IOException("the disk is nearly full, or clips.limit is too small for clips.length");
            }
            Path draft = Files.createDirectories(drafts).resolve(name);
            SignalSink clip = draft(track, draft, RecordingWriter.create(draft, format, start), maxBytes);
            names.put(track, name);
            promisedBytes += maxBytes;
            return Optional.of(clip);
        } catch (IOException | BadInputException e) {
            lose(track, e);
            return Optional.empty();
        }
    }

    private void lose(long track, Exception cause) {
        names.remove(track);
        warnings.raise(List.of("A clip was not kept: " + Failures.reason(cause).replaceFirst("\\.$", "") + "."));
    }

    /** A failure costs this clip alone. */
    private SignalSink draft(long track, Path file, RecordingWriter writer, long maxBytes) {
        return new SignalSink() {
            private boolean failed;

            @Override
            public void write(float[] values, int samples) {
                try {
                    if (!failed) {
                        writer.write(values, 0, samples);
                    }
                } catch (IOException e) {
                    failed = true;
                    lose(track, e);
                }
            }

            @Override
            public void close() throws IOException {
                promisedBytes -= maxBytes;
                try {
                    writer.close();
                    if (!failed) {
                        room.keepClip(file);
                    }
                } catch (IOException e) {
                    lose(track, e);
                }
                Files.deleteIfExists(file);
            }
        };
    }
}

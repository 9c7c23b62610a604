package pelorus.cli.analyze.separate;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cues between the two passes, in a scratch file, so that memory does not grow with the recording. */
final class CueSheet implements Closeable {
    private final FileChannel file;
    private final DataOutputStream out;
    private final DataInputStream in;
    private long unread;
    private @Nullable Cue current;

    CueSheet(Path folder) throws IOException {
        file = FileChannel.open(Files.createTempFile(folder, ".cues", ""), READ, WRITE, DELETE_ON_CLOSE);
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
        in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(file)));
    }

    void add(Cue cue) throws IOException {
        out.writeDouble(cue.offsetS());
        out.writeDouble(cue.durationS());
        byte[] sensors = cue.sensors().toByteArray();
        out.writeInt(sensors.length);
        out.write(sensors);
        out.writeInt(cue.aims().size());
        for (Cue.Aim aim : cue.aims()) {
            out.writeLong(aim.track());
            out.writeDouble(aim.angleDeg());
            out.writeDouble(aim.rateDegPerS());
        }
        unread++;
    }

    /** The cue for a time. Times must not fall, and the first call ends the adding. The last cue holds for ever. */
    Cue at(double timeS) throws IOException {
        Cue cue = current;
        if (cue == null) {
            out.flush();
            file.position(0);
            cue = read();
        }
        while (unread > 0 && cue.endS() <= timeS) {
            cue = read();
        }
        current = cue;
        return cue;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private Cue read() throws IOException {
        double offsetS = in.readDouble();
        double durationS = in.readDouble();
        BitSet sensors = BitSet.valueOf(in.readNBytes(in.readInt()));
        List<Cue.Aim> aims = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            aims.add(new Cue.Aim(in.readLong(), in.readDouble(), in.readDouble()));
        }
        unread--;
        return new Cue(offsetS, durationS, sensors, aims);
    }
}

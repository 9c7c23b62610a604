package pelorus.finder.separation;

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

/** The targets between the two passes, in a scratch file, so that memory does not grow with the recording. */
final class TargetFile implements Closeable {
    private final FileChannel file;
    private final DataOutputStream out;
    private final DataInputStream in;
    private long unread;
    private @Nullable BeamTargets current;

    TargetFile(Path folder) throws IOException {
        file = FileChannel.open(Files.createTempFile(folder, ".cues", ""), READ, WRITE, DELETE_ON_CLOSE);
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
        in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(file)));
    }

    void add(BeamTargets target) throws IOException {
        out.writeDouble(target.offsetS());
        out.writeDouble(target.durationS());
        byte[] sensors = target.sensors().toByteArray();
        out.writeInt(sensors.length);
        out.write(sensors);
        out.writeInt(target.aims().size());
        for (BeamTargets.Aim aim : target.aims()) {
            out.writeLong(aim.track());
            out.writeDouble(aim.angleDeg());
            out.writeDouble(aim.elevationDeg());
            out.writeDouble(aim.rateDegPerS());
        }
        unread++;
    }

    /** The target for a time. Times must not fall, and the first call ends the adding. The last target holds for ever. */
    BeamTargets at(double timeS) throws IOException {
        BeamTargets target = current;
        if (target == null) {
            out.flush();
            file.position(0);
            target = read();
        }
        while (unread > 0 && target.endS() <= timeS) {
            target = read();
        }
        current = target;
        return target;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private BeamTargets read() throws IOException {
        double offsetS = in.readDouble();
        double durationS = in.readDouble();
        BitSet sensors = BitSet.valueOf(in.readNBytes(in.readInt()));
        List<BeamTargets.Aim> aims = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            aims.add(new BeamTargets.Aim(in.readLong(), in.readDouble(), in.readDouble(), in.readDouble()));
        }
        unread--;
        return new BeamTargets(offsetS, durationS, sensors, aims);
    }
}

package pelorus.launcher.control;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import pelorus.api.BadInputException;
import pelorus.host.BundleInfo;
import pelorus.host.Change;
import pelorus.launcher.change.Changes;
import pelorus.launcher.felix.Container;
import pelorus.support.io.Failures;
import pelorus.support.io.Folders;

/**
 * Both ends of one request, in the encodings of {@link java.io.DataOutput}. A request is the version and a verb.
 * {@link #LIST} is answered with a count, then name, version and state of each bundle. {@link #CHANGE} goes on with a
 * count of names to remove and a count of jars, each with label, length and bytes, since a service cannot read its
 * owner's home folder. Its answer is why the change failed, or nothing.
 */
public final class ControlConnection implements AutoCloseable {
    private static final int VERSION = 1;
    private static final String LIST = "list";
    private static final String CHANGE = "change";

    private final SocketChannel channel;
    private final DataInputStream in;
    private final DataOutputStream out;

    ControlConnection(SocketChannel channel) {
        this.channel = channel;
        in = new DataInputStream(Channels.newInputStream(channel));
        out = new DataOutputStream(Channels.newOutputStream(channel));
    }

    /** To the gateway that runs on this data folder. */
    public static ControlConnection to(Path dataFolder) {
        try {
            return new ControlConnection(ControlSocket.reach(dataFolder, SocketChannel::open));
        } catch (IOException e) {
            throw new BadInputException(
                    "No gateway answers in " + dataFolder + " (" + Failures.reason(e)
                            + "). Check that it is running, give its folder with --data, and run this as its user.",
                    e);
        }
    }

    public List<BundleInfo> list() throws IOException {
        try {
            begin(LIST);
            List<BundleInfo> bundles = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                bundles.add(new BundleInfo(in.readUTF(), in.readUTF(), in.readUTF()));
            }
            return bundles;
        } catch (IOException e) {
            throw new IOException("The gateway ended before it had answered.", e);
        }
    }

    /** Waits until the change holds or has been taken back, and returns why it failed, or nothing. */
    public String change(List<Path> jars, List<String> removed) throws IOException {
        try {
            sendChange(jars, removed);
        } catch (IOException cutShort) {
            // A gateway that cannot store a jar says why and hangs up, so there may be an answer all the same.
            channel.shutdownOutput();
        }
        try {
            return in.readUTF();
        } catch (IOException e) {
            throw new IOException(
                    "The gateway ended before it had answered. It will start with the last set that passed probation.",
                    e);
        }
    }

    /** The gateway's end. Jars wait below this folder. */
    void answer(Container container, Changes changes, Path folder) throws IOException, InterruptedException {
        if (in.readInt() != VERSION) {
            throw new IOException("another version of the protocol");
        }
        Path spool = folder.resolve("incoming-" + Thread.currentThread().getId());
        switch (in.readUTF()) {
            case LIST -> sendList(container.list());
            case CHANGE -> out.writeUTF(receiveChange(changes, spool));
            default -> throw new IOException("an unknown request");
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void sendChange(List<Path> jars, List<String> removed) throws IOException {
        begin(CHANGE);
        out.writeInt(removed.size());
        for (String name : removed) {
            out.writeUTF(name);
        }
        out.writeInt(jars.size());
        for (Path jar : jars) {
            byte[] bytes = Files.readAllBytes(jar);
            out.writeUTF(String.valueOf(jar.getFileName()));
            out.writeLong(bytes.length);
            out.write(bytes);
        }
    }

    private void begin(String verb) throws IOException {
        out.writeInt(VERSION);
        out.writeUTF(verb);
    }

    private void sendList(List<BundleInfo> bundles) throws IOException {
        out.writeInt(bundles.size());
        for (BundleInfo bundle : bundles) {
            out.writeUTF(bundle.name());
            out.writeUTF(bundle.version());
            out.writeUTF(bundle.state());
        }
    }

    private String receiveChange(Changes changes, Path spool) throws IOException, InterruptedException {
        Set<String> removed = new HashSet<>();
        for (int left = in.readInt(); left > 0; left--) {
            removed.add(in.readUTF());
        }
        try {
            List<Change.Jar> jars = receiveJars(spool);
            return changes.apply(new Change("local", Optional.empty(), jars, removed, Map.of(), Set.of()))
                    .reason();
        } catch (IOException e) {
            return Changes.cannotStore(e);
        } finally {
            Folders.remove(spool);
        }
    }

    private List<Change.Jar> receiveJars(Path spool) throws IOException {
        List<Change.Jar> jars = new ArrayList<>();
        byte[] buffer = new byte[8192];
        for (int count = in.readInt(); jars.size() < count; ) {
            Change.Jar jar =
                    new Change.Jar(in.readUTF(), Files.createDirectories(spool).resolve(jars.size() + ".jar"));
            try (OutputStream file = Files.newOutputStream(jar.file())) {
                for (long left = in.readLong(); left > 0; left -= buffer.length) {
                    int length = (int) Math.min(left, buffer.length);
                    in.readFully(buffer, 0, length);
                    file.write(buffer, 0, length);
                }
            }
            jars.add(jar);
        }
        return jars;
    }
}

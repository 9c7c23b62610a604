package pelorus.launcher.control;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.host.BundleInfo;
import pelorus.support.io.Failures;

/** Makes one request of the gateway that runs on a data folder. */
public final class ControlClient implements AutoCloseable {
    private final SocketChannel channel;
    private final DataInputStream in;
    private final DataOutputStream out;

    public ControlClient(Path dataFolder) {
        channel = connect(dataFolder);
        in = new DataInputStream(Channels.newInputStream(channel));
        out = new DataOutputStream(Channels.newOutputStream(channel));
    }

    public List<BundleInfo> list() throws IOException {
        try {
            begin(ControlSocket.LIST);
            List<BundleInfo> bundles = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                bundles.add(new BundleInfo(in.readUTF(), in.readUTF(), in.readUTF()));
            }
            return bundles;
        } catch (IOException e) {
            throw new IOException("The gateway ended before it had answered.", e);
        }
    }

    /** Waits until the change holds or has been taken back, and returns why it failed if it did. */
    public Optional<String> change(List<Path> jars, List<String> removed) throws IOException {
        try {
            sendChange(jars, removed);
        } catch (IOException cutShort) {
            // A gateway that cannot store a jar says why and hangs up, so there may be an answer all the same.
            channel.shutdownOutput();
        }
        try {
            return Optional.of(in.readUTF()).filter(reason -> !reason.isEmpty());
        } catch (IOException e) {
            throw new IOException(
                    "The gateway ended before it had answered. It will start with the last set that passed probation.",
                    e);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void sendChange(List<Path> jars, List<String> removed) throws IOException {
        begin(ControlSocket.CHANGE);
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
        out.writeInt(ControlSocket.VERSION);
        out.writeUTF(verb);
    }

    private static SocketChannel connect(Path dataFolder) {
        try {
            return ControlSocket.reach(dataFolder, SocketChannel::open);
        } catch (IOException e) {
            throw new BadInputException(
                    "No gateway answers in " + dataFolder + " (" + Failures.reason(e)
                            + "). Check that it is running, give its folder with --data, and run this as its user.",
                    e);
        }
    }
}

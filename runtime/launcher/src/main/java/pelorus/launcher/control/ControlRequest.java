package pelorus.launcher.control;

import java.io.BufferedOutputStream;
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
import pelorus.host.BundleInfo;
import pelorus.host.Change;
import pelorus.launcher.change.Changes;
import pelorus.launcher.felix.Container;
import pelorus.support.io.Folders;

/** The gateway's side of one request. Jars come as bytes, since a service cannot read its owner's home folder. */
final class ControlRequest {
    private final DataInputStream in;
    private final DataOutputStream out;
    private final Path spool;

    ControlRequest(SocketChannel client, Path folder) {
        in = new DataInputStream(Channels.newInputStream(client));
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(client)));
        spool = folder.resolve("incoming-" + Thread.currentThread().getId());
    }

    void hold(Container container, Changes changes) throws IOException, InterruptedException {
        if (in.readInt() != ControlSocket.VERSION) {
            throw new IOException("another version of the protocol");
        }
        switch (in.readUTF()) {
            case ControlSocket.LIST -> list(container.list());
            case ControlSocket.CHANGE -> out.writeUTF(change(changes));
            default -> throw new IOException("an unknown request");
        }
        out.flush();
    }

    private void list(List<BundleInfo> bundles) throws IOException {
        out.writeInt(bundles.size());
        for (BundleInfo bundle : bundles) {
            out.writeUTF(bundle.name());
            out.writeUTF(bundle.version());
            out.writeUTF(bundle.state());
        }
    }

    private String change(Changes changes) throws IOException, InterruptedException {
        Set<String> removed = new HashSet<>();
        for (int left = in.readInt(); left > 0; left--) {
            removed.add(in.readUTF());
        }
        try {
            List<Change.Jar> jars = receiveJars();
            return changes.apply(new Change("local", Optional.empty(), jars, removed, Map.of(), Set.of()))
                    .reason();
        } catch (IOException e) {
            return Changes.cannotStore(e);
        } finally {
            Folders.remove(spool);
        }
    }

    private List<Change.Jar> receiveJars() throws IOException {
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

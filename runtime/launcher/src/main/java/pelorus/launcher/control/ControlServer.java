package pelorus.launcher.control;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.launcher.change.Changes;
import pelorus.launcher.felix.Container;
import pelorus.support.io.Failures;
import pelorus.support.io.Folders;
import pelorus.support.io.Threads;

/** Listens on a Unix socket in a private folder. A gateway that cannot open it runs without, and tries again. */
public final class ControlServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
    private static final int MAX_CLIENTS = 8;
    private static final long PAUSE_MS = 1000;

    private final Semaphore seats = new Semaphore(MAX_CLIENTS);
    private final Path dataFolder;
    private final Container container;
    private final Changes changes;
    private @Nullable ServerSocketChannel server;
    private boolean listening;
    private boolean warned;

    public ControlServer(Path dataFolder, Container container, Changes changes) {
        this.dataFolder = dataFolder;
        this.container = container;
        this.changes = changes;
    }

    /** Does nothing while it is open. */
    public void open() {
        if (listening) {
            return;
        }
        Path folder = ControlSocket.folder(dataFolder);
        try {
            if (server != null) {
                server.close();
            }
            Folders.remove(folder);
            Folders.makePrivate(folder);
            ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
            server = channel;
            ControlSocket.reach(dataFolder, channel::bind);
            Files.setPosixFilePermissions(ControlSocket.file(dataFolder), PosixFilePermissions.fromString("rw-------"));
            Threads.daemon("control", () -> Threads.untilInterrupted(() -> acceptAll(channel)))
                    .start();
            listening = true;
        } catch (IOException e) {
            if (!warned) {
                LOG.warn(
                        "Cannot listen in {}: {}. Until then 'pelorus bundle' will not work.",
                        folder,
                        Failures.reason(e));
            }
            warned = true;
        }
    }

    /** Gives clients a moment to receive their last answers. */
    @Override
    public void close() throws IOException {
        if (server == null) {
            return;
        }
        server.close();
        Threads.untilInterrupted(() -> {
            if (!seats.tryAcquire(MAX_CLIENTS, PAUSE_MS, TimeUnit.MILLISECONDS)) {
                LOG.debug("A client is left without an answer.");
            }
        });
        Files.deleteIfExists(ControlSocket.file(dataFolder));
    }

    private void acceptAll(ServerSocketChannel channel) throws InterruptedException {
        while (channel.isOpen()) {
            try {
                SocketChannel client = channel.accept();
                seats.acquire();
                Threads.daemon("control", () -> serve(client)).start();
            } catch (IOException e) {
                LOG.debug("No client was accepted.", e);
                Thread.sleep(PAUSE_MS);
            }
        }
    }

    private void serve(SocketChannel client) {
        try (client) {
            new ControlConnection(client).answer(container, changes, ControlSocket.folder(dataFolder));
        } catch (IOException e) {
            LOG.debug("A client left early.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            seats.release();
        }
    }
}

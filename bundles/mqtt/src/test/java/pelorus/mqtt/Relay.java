package pelorus.mqtt;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** The network between a gateway and its broker, on loopback. It can fail while subscribers stay connected. */
final class Relay implements AutoCloseable {
    enum Mode {
        PASS,
        /** Accepts and hangs up, as a proxy with nothing behind it does. */
        HANG_UP,
        /** Holds the broker's answers back until the mode changes. */
        STALL
    }

    final AtomicInteger connections = new AtomicInteger();

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private volatile Mode mode = Mode.PASS;

    private interface Work {
        void run() throws IOException, InterruptedException;
    }

    Relay(int brokerPort) throws IOException {
        spawn(server, () -> {
            while (true) {
                Socket gateway = server.accept();
                connections.incrementAndGet();
                join(gateway, brokerPort);
            }
        });
    }

    String url() {
        return "tcp://127.0.0.1:" + server.getLocalPort();
    }

    synchronized void set(Mode next) throws IOException {
        mode = next;
        if (next == Mode.HANG_UP) {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    @Override
    public void close() throws IOException {
        set(Mode.HANG_UP);
        server.close();
    }

    private synchronized void join(Socket gateway, int brokerPort) throws IOException {
        if (mode == Mode.HANG_UP) {
            gateway.close();
            return;
        }
        Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
        sockets.addAll(List.of(gateway, broker));
        spawn(broker::shutdownOutput, () -> gateway.getInputStream().transferTo(broker.getOutputStream()));
        spawn(gateway, () -> {
            byte[] buffer = new byte[8192];
            for (int count; (count = broker.getInputStream().read(buffer)) >= 0; ) {
                while (mode == Mode.STALL) {
                    Thread.sleep(10);
                }
                gateway.getOutputStream().write(buffer, 0, count);
            }
        });
    }

    private static void spawn(Closeable atEnd, Work work) {
        Thread thread = new Thread(() -> {
            try (atEnd) {
                work.run();
            } catch (IOException | InterruptedException cut) {
                Thread.currentThread().interrupt();
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}

package pelorus.itests.update;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** The line between a gateway and its broker. Pulling it leaves the broker and its other clients alone. */
final class Cable implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> open = new ArrayList<>();
    private final int brokerPort;
    private boolean pulled;

    /** Runs until a socket is closed. */
    private interface Pump {
        void run() throws IOException;
    }

    Cable(int brokerPort) throws IOException {
        this.brokerPort = brokerPort;
        inBackground(() -> {
            while (true) {
                join(server.accept());
            }
        });
    }

    String url() {
        return "tcp://127.0.0.1:" + server.getLocalPort();
    }

    synchronized void pull() throws IOException {
        pulled = true;
        for (Socket socket : open) {
            socket.close();
        }
        open.clear();
    }

    synchronized void plugIn() {
        pulled = false;
    }

    @Override
    public void close() throws IOException {
        server.close();
        pull();
    }

    private synchronized void join(Socket gateway) throws IOException {
        if (pulled) {
            gateway.close();
            return;
        }
        Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
        open.addAll(List.of(gateway, broker));
        pipe(gateway, broker);
        pipe(broker, gateway);
    }

    private static void pipe(Socket from, Socket to) {
        inBackground(() -> {
            try (from;
                    to) {
                to.setTcpNoDelay(true);
                from.getInputStream().transferTo(to.getOutputStream());
            }
        });
    }

    private static void inBackground(Pump pump) {
        Thread thread = new Thread(() -> {
            try {
                pump.run();
            } catch (IOException closed) {
                Thread.currentThread().interrupt();
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}

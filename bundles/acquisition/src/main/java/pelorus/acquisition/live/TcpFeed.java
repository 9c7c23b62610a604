package pelorus.acquisition.live;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.stream.Blocking;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.io.Failures;

/** A connection to the server that {@code source.url} names. */
final class TcpFeed implements Feed {
    /** For a protocol that has no usual port. */
    static final int NO_PORT = 0;

    private final String host;
    private final int port;
    private final String cure;
    private final Socket socket;

    /** {@code cure} is what to tell a user whose server does not answer. */
    TcpFeed(Settings settings, int usualPort, String cure) {
        InetSocketAddress address = SourceKeys.URL
                .find(settings)
                .filter(given -> given.getPort() != NO_PORT || usualPort != NO_PORT)
                .orElseThrow(() -> new BadInputException("Set source.url to the server, as tcp://host:port."));
        host = address.getHostString();
        port = address.getPort() == NO_PORT ? usualPort : address.getPort();
        this.cure = cure;
        socket = new Socket(Proxy.NO_PROXY);
    }

    @Override
    public String name() {
        return "tcp://" + host + ":" + port;
    }

    @Override
    public InputStream connect() throws IOException {
        try {
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            socket.connect(new InetSocketAddress(host, port)); // resolved each time, as the address may have changed
            return socket.getInputStream();
        } catch (IOException e) {
            throw new IOException("Cannot connect to " + name() + ": " + Failures.reason(e) + ". " + cure, e);
        }
    }

    void send(byte[] message) throws IOException {
        socket.getOutputStream().write(message);
    }

    @Override
    public void close() {
        Blocking.close(socket);
    }
}

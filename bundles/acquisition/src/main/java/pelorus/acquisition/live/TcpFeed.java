package pelorus.acquisition.live;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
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
    private final Socket socket = new Socket(Proxy.NO_PROXY);

    private TcpFeed(String host, int port, String cure) {
        this.host = host;
        this.port = port;
        this.cure = cure;
    }

    /** {@code cure} is what to tell a user whose server does not answer. */
    static TcpFeed of(Settings settings, int usualPort, String cure) {
        InetSocketAddress address = SourceKeys.URL
                .find(settings)
                .filter(given -> given.getPort() != NO_PORT || usualPort != NO_PORT)
                .orElseThrow(() -> new BadInputException("Set source.url to the server, as tcp://host:port."));
        return new TcpFeed(address.getHostString(), address.getPort() == NO_PORT ? usualPort : address.getPort(), cure);
    }

    /** Another connection to the same host, by default to the next port. */
    TcpFeed beside(Optional<Integer> otherPort, String otherCure) {
        return new TcpFeed(host, otherPort.orElse(Math.min(port + 1, 0xFFFF)), otherCure);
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

    /** A read that waits for longer throws, and leaves the connection as it is. */
    void limitReadsTo(Duration time) throws IOException {
        socket.setSoTimeout((int) time.toMillis());
    }

    void send(byte[] message) throws IOException {
        socket.getOutputStream().write(message);
    }

    @Override
    public void close() {
        Blocking.close(socket);
    }
}

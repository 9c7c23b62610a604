package pelorus.protocol.client;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.SocketImpl;
import java.util.concurrent.CompletableFuture;
import javax.net.SocketFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.protocol.keys.BrokerUrl;
import pelorus.support.io.Sizes;

/**
 * The socket that Paho is given. It finds the broker and does TLS by itself, so that what comes in can be filtered
 * after decryption, and so that the line can be cut at any moment without waiting for a blocked writer.
 */
final class BrokerSocket extends Socket {
    /** Paho wants an address, and would look a name up. This one is never dialled. */
    static final String STAND_IN_URL = "tcp://0.0.0.0:1";

    private static final int CONNECT_TIMEOUT_MS = 7000;
    private static final int MAX_INCOMING_BYTES = 128 << 10;
    private static final Logger LOG = LoggerFactory.getLogger(MqttConnection.class);

    private final BrokerEndpoint endpoint;
    private final CompletableFuture<Boolean> mayRead = new CompletableFuture<>();
    private Socket line = new Socket(Proxy.NO_PROXY);
    private volatile Socket stream = line;
    private boolean cut;
    private boolean oversizedTold;

    BrokerSocket(BrokerEndpoint endpoint) throws SocketException {
        super((SocketImpl) null);
        this.endpoint = endpoint;
    }

    @Override
    public void connect(SocketAddress standIn, int ignoredTimeout) throws IOException {
        BrokerUrl url = endpoint.url;
        Socket plain = dial(url);
        plain.setTcpNoDelay(true);
        stream = endpoint.tls.isPresent() ? endpoint.tls.get().secure(plain, url.host(), url.port()) : plain;
    }

    /** Reads block until the line is cut; Paho loses its place when one times out within a packet's header. */
    @Override
    public void setSoTimeout(int ignored) {}

    /**
     * Nothing is read before Paho has written. Its connecting thread never ends if its reader fails first, as with a
     * proxy that accepts and hangs up.
     */
    @Override
    public InputStream getInputStream() throws IOException {
        InputStream held = new FilterInputStream(stream.getInputStream()) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                mayRead.join();
                return in.read(into, offset, length);
            }
        };
        return new PacketFilter(new BufferedInputStream(held), MAX_INCOMING_BYTES, this::tellOversized);
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return new FilterOutputStream(stream.getOutputStream()) {
            @Override
            public void write(byte[] from, int offset, int length) throws IOException {
                mayRead.complete(true);
                out.write(from, offset, length);
            }
        };
    }

    /** Paho's way to end it. */
    @Override
    public synchronized void close() {
        cut();
        mayRead.complete(true);
    }

    /** Our way to end it: Paho then fails at its next step, and winds up its threads. */
    synchronized void cut() {
        cut = true;
        try {
            line.close();
        } catch (IOException e) {
            LOG.debug("Closing the socket failed.", e);
        }
    }

    SocketFactory asFactory() {
        return new SocketFactory() {
            @Override
            public Socket createSocket() {
                return BrokerSocket.this;
            }

            @Override
            public Socket createSocket(String host, int port) {
                throw new UnsupportedOperationException();
            }

            @Override
            public Socket createSocket(InetAddress host, int port) {
                throw new UnsupportedOperationException();
            }

            @Override
            public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
                throw new UnsupportedOperationException();
            }

            @Override
            public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
                throw new UnsupportedOperationException();
            }
        };
    }

    private void tellOversized(int bytes) {
        if (!oversizedTold) {
            oversizedTold = true;
            LOG.warn(
                    "Ignored a message of {} from the broker; the limit is {}.",
                    Sizes.describe(bytes),
                    Sizes.describe(MAX_INCOMING_BYTES));
        }
    }

    /** Tries each address of the host, since many a network has a name for IPv6 and no route. */
    private Socket dial(BrokerUrl url) throws IOException {
        IOException failure = new SocketException("no address");
        for (InetAddress address : InetAddress.getAllByName(url.host())) {
            Socket attempt = newLine();
            try {
                attempt.connect(new InetSocketAddress(address, url.port()), CONNECT_TIMEOUT_MS);
                return attempt;
            } catch (IOException e) {
                failure = e;
            }
        }
        throw failure;
    }

    private synchronized Socket newLine() throws IOException {
        line.close();
        if (cut) {
            throw new SocketException("given up");
        }
        line = new Socket(Proxy.NO_PROXY);
        return line;
    }
}

package pelorus.broker;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SingleThreadEventLoop;
import io.netty.util.concurrent.GlobalEventExecutor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import pelorus.api.BadInputException;
import pelorus.support.io.Failures;
import pelorus.support.io.Threads;

/** Moquette on loopback, in memory only and without its telemetry. */
final class EmbeddedBroker {
    private static final String LOOPBACK = "127.0.0.1";

    /** Moquette acknowledges a message before its subscribers have it, and cannot tell when they do. */
    private static final Duration LINGER = Duration.ofSeconds(1);

    /** Netty is sized for servers, and reads its options from nowhere but the system properties. */
    private static final Map<String, String> NETTY = Map.of(
            "io.netty.eventLoopThreads", "1",
            "io.netty.allocator.type", "unpooled",
            "io.netty.noPreferDirect", "true",
            "io.netty.noUnsafe", "true",
            "io.netty.recycler.maxCapacityPerThread", "0",
            "io.netty.leakDetection.level", "disabled",
            "io.netty.machineId", "02:00:00:00:00:01",
            "io.netty.processId", "1");

    private final Server server = new Server();
    private final int port;

    /** Throws {@link BadInputException} if the port cannot be had. */
    EmbeddedBroker(int port) {
        this.port = port;
        NETTY.forEach(System.getProperties()::putIfAbsent);
        try {
            // A Moquette that fails to bind leaves its threads behind.
            new ServerSocket(port, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1})).close();
            FutureTask<Boolean> start = new FutureTask<>(() -> {
                server.startServer(new MemoryConfig(configuration()));
                installGate();
                return true;
            });
            apart(start);
            start.get();
            SessionLoops.makeLasting();
        } catch (IOException e) {
            throw new BadInputException(
                    "The embedded broker cannot listen on port " + port + ": " + Failures.reason(e)
                            + ". If a broker of yours runs there, set mqtt.url = tcp://" + LOOPBACK + ":" + port
                            + "; otherwise set broker.port to a free port.",
                    e);
        } catch (ExecutionException e) {
            throw new BadInputException(
                    "The embedded broker did not start: " + Failures.reason(e) + ". Name another with mqtt.url.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    int port() {
        return port;
    }

    /** Returns when Netty has no more classes to load, and in a swap when its last thread has ended. */
    void stop(boolean processEnds) {
        Threads.untilInterrupted(() -> {
            long startNanos = System.nanoTime();
            while (processEnds
                    && !server.listConnectedClients().isEmpty()
                    && System.nanoTime() - startNanos < LINGER.toNanos()) {
                Thread.sleep(20);
            }
            apart(this::shutDown).join();
            if (!processEnds) {
                GlobalEventExecutor.INSTANCE.awaitInactivity(5, TimeUnit.SECONDS);
            }
        });
    }

    private void installGate() {
        SingleThreadEventLoop accepting =
                (SingleThreadEventLoop) eventLoops("bossGroup").next();
        accepting
                .submit(() -> accepting.registeredChannelsIterator().forEachRemaining(ConnectGate::installOn))
                .syncUninterruptibly();
    }

    /** Moquette would let Netty idle for two seconds first. */
    private void shutDown() {
        try {
            for (String name : List.of("bossGroup", "workerGroup")) {
                eventLoops(name)
                        .shutdownGracefully(50, 2000, TimeUnit.MILLISECONDS)
                        .awaitUninterruptibly();
            }
        } finally {
            server.stopServer();
        }
    }

    private EventLoopGroup eventLoops(String name) {
        return (EventLoopGroup) Internals.get(Internals.get(server, "acceptor"), name);
    }

    /** Netty leaves thread-locals on whichever thread calls it, and those would keep this bundle's classes alive. */
    private static Thread apart(Runnable work) {
        Thread thread = new Thread(work, "pelorus-broker");
        thread.start();
        return thread;
    }

    private Properties configuration() {
        Properties properties = new Properties();
        properties.setProperty("host", LOOPBACK);
        properties.setProperty("port", Integer.toString(port));
        properties.setProperty("websocket_port", "disabled");
        properties.setProperty("telemetry_enabled", "false");
        properties.setProperty("persistence_enabled", "false");
        properties.setProperty("allow_anonymous", "true");
        properties.setProperty("allow_zero_byte_client_id", "true");
        properties.setProperty("netty.mqtt.message_size", Integer.toString(256 << 10));
        // The number of subscribers that have left with a lasting session has no other bound.
        properties.setProperty("persistent_client_expiration", "10m");
        return properties;
    }
}

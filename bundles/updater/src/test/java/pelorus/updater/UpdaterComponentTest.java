package pelorus.updater;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import pelorus.api.link.Link;
import pelorus.api.link.LinkState;
import pelorus.host.Host;
import pelorus.host.Installer;
import pelorus.protocol.health.Heartbeat;
import pelorus.protocol.update.SigningKey;

class UpdaterComponentTest {
    @TempDir
    Path data;

    private final Map<String, String> carried = new ConcurrentHashMap<>();
    private final Semaphore diskAnswers = new Semaphore(0);

    @Test
    void anUpdaterWhoseWorkerIsStuckDoesNotClaimThatCommandsArrive() {
        Host host = standIn(Host.class, (method, args) -> method.equals("carried") ? carried : data);
        Installer installer = standIn(Installer.class, (method, args) -> {
            diskAnswers.acquireUninterruptibly();
            return Optional.empty();
        });
        UpdaterComponent updater = new UpdaterComponent(host, installer);
        updater.activate(
                standIn(BundleContext.class, (method, args) -> standIn(ServiceRegistration.class, (any, none) -> null)),
                Map.of("update.keys", SigningKey.generate().signer().inline()));
        updater.addLink(standIn(Link.class, (method, args) -> {
            if (method.equals("state")) {
                return new LinkState("", true, Optional.empty(), 0, 0, 0);
            }
            updater.onCommand((String) args[0], (byte[]) args[1]);
            return true;
        }));

        await().during(Duration.ofMillis(600)).until(() -> updater.fault().isPresent());
        diskAnswers.release(1_000_000);
        await().until(() -> updater.fault().isEmpty());
        updater.deactivate();
    }

    @Test
    void aHeartbeatThatIsOverdueIsAStallWhichTheLauncherMustEnd() {
        AtomicLong nanos = new AtomicLong();
        Heartbeat heartbeat = new Heartbeat("updater", Duration.ofSeconds(40), nanos::get);
        nanos.set(39_000_000_000L);
        assertThat(heartbeat.vital().fault()).isEmpty();

        nanos.set(41_000_000_000L);
        assertThat(heartbeat.vital().fault()).hasValue("The updater has stalled.");
        assertThat(heartbeat.vital().essential()).isTrue();

        heartbeat.beat(Duration.ofSeconds(40));
        assertThat(heartbeat.vital().fault()).isEmpty();
    }

    private static <T> T standIn(Class<T> type, BiFunction<String, Object[], Object> answer) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, args) -> answer.apply(method.getName(), args)));
    }
}

package pelorus.itests.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.cm.ConfigurationAdmin;
import pelorus.fixtures.Loopback;
import pelorus.fixtures.Mosquitto;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;
import pelorus.itests.harness.TwoSources;

/** The real bundles on a plain Felix, with settings and no code of the user. One gateway takes all the swaps in turn. */
class BundlesOnFelixIT {
    /** Odd, so that a file that started over after a swap would show. */
    private static final int FILE_FRAMES = 37;

    @RegisterExtension
    static final PaxExamExtension EXAM = new PaxExamExtension();

    private static Mosquitto broker;
    private static Subscriber subscriber;

    @BeforeAll
    static void startGateway(@TempDir Path folder) throws Exception {
        BundleContext context = EXAM.context();
        broker = new Mosquitto(folder).start();
        subscriber = new Subscriber(broker.url());
        Hashtable<String, Object> settings = new Hashtable<>(TwoSources.write(folder.resolve("two.cf32"), FILE_FRAMES));
        settings.put("source.loop", "true");
        settings.put("source.pace", "5");
        settings.put("gateway.id", "exam");
        settings.put("mqtt.url", broker.url());
        settings.put("console.port", "" + Loopback.freePort());

        context.getService(context.getServiceReference(ConfigurationAdmin.class))
                .getConfiguration("pelorus", "?")
                .update(settings);
    }

    @AfterAll
    static void stopGateway() throws Exception {
        EXAM.context().getBundle().stop();
        subscriber.awaitLatest(
                "status", status -> status.path("reason").asText().equals("stopped"));
        subscriber.close();
        broker.close();
    }

    @Test
    void everyBundleIsActiveAndASubscriberHearsBothSources() throws Exception {
        assertThat(EXAM.context().getBundles())
                .hasSize(1 + PaxExamExtension.jars().size())
                .allSatisfy(bundle -> assertThat(bundle.getState())
                        .as(bundle.getSymbolicName())
                        .isEqualTo(Bundle.ACTIVE));
        assertThat(EXAM.context().getAllServiceReferences("pelorus.api.station.SiteMap", null))
                .as("a locator that is not enabled")
                .isNull();

        JsonNode first = subscriber.awaitCount("exam/detections", 1).get(0);

        assertThat(first.path("seq").asInt(-1)).isZero();
        assertThat(first.path("count").asInt()).isEqualTo(2);
        for (int k = 0; k < 2; k++) {
            assertThat(first.path("sources").path(k).path("angle_deg").asDouble())
                    .isCloseTo(TwoSources.ANGLES_DEG[k], within(0.5));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"acquisition", "frontend", "estimator", "mqtt", "pipeline", "tracker", "console", "audio"})
    void aSwapLosesNoFrameAndTheFileGoesOnWhereItWas(String stage) throws Exception {
        subscriber.awaitCount("detections", 5);
        Bundle bundle = Arrays.stream(EXAM.context().getBundles())
                .filter(each -> ("pelorus." + stage).equals(each.getSymbolicName()))
                .findFirst()
                .orElseThrow();
        ClassLoader before = bundle.adapt(BundleWiring.class).getClassLoader();

        swap(bundle, Pelorus.HOME.resolve("bundles/pelorus-" + stage + ".jar"));

        assertThat(bundle.getState()).isEqualTo(Bundle.ACTIVE);
        assertThat(bundle.adapt(BundleWiring.class).getClassLoader()).isNotSameAs(before);
        int wanted = subscriber.on("detections").size() + FILE_FRAMES + 10;
        // QoS 1 may repeat a message; subscribers drop repeats.
        List<JsonNode> frames =
                subscriber.awaitCount("detections", wanted).stream().distinct().toList();
        for (int seq = 0; seq < frames.size(); seq++) {
            assertThat(frames.get(seq).path("seq").asInt()).isEqualTo(seq);
            assertThat(frames.get(seq).path("sources"))
                    .isEqualTo(frames.get(seq % FILE_FRAMES).path("sources"));
        }
        assertThat(subscriber.on("status"))
                .noneMatch(status -> status.path("state").asText().equals("offline"));
    }

    private void swap(Bundle bundle, Path jar) throws Exception {
        try (InputStream content = Files.newInputStream(jar)) {
            bundle.update(content);
        }
        CountDownLatch refreshed = new CountDownLatch(1);
        EXAM.context().getBundle().adapt(FrameworkWiring.class).refreshBundles(null, event -> refreshed.countDown());
        refreshed.await();
    }
}

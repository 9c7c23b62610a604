package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;

class SwapIT extends OnSite {
    private static final List<String> STAGES = List.of("acquisition", "frontend", "estimator", "mqtt");
    private static final int SWAPS = Integer.getInteger("swaps", 8);

    @Test
    void swapsLoseNoFrameAndLeaveNothingBehind() throws IOException {
        // The JIT keeps its profiles in metaspace too, and they grow for hours. Without them, any growth is a leak.
        roof.environment = Pelorus.javaOptions("-XX:+TieredCompilation -XX:TieredStopAtLevel=1");
        roof.with("source.pace", 2).start();
        int warmUp = Math.max(STAGES.size(), SWAPS / 4);
        swapStages(0, warmUp);
        Footprint before = Footprint.of(roof.process.process(), site.folder);

        swapStages(warmUp, SWAPS);

        roof.assertUnbroken();
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofSeconds(2))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> {
                    Footprint after = Footprint.of(roof.process.process(), site.folder);
                    System.out.printf(
                            "%d swaps, %d frames%n  before: %s%n  after:  %s%n",
                            SWAPS, roof.detections().size(), before, after);
                    assertThat(after.threads()).isPositive().isLessThanOrEqualTo(before.threads());
                    assertThat(after.bundleLoaders())
                            .isPositive()
                            .isLessThanOrEqualTo(roof.versions().size());
                    assertThat(after.bundleObjects()).isLessThanOrEqualTo(before.bundleObjects());
                    assertThat(after.openFiles()).isLessThanOrEqualTo(before.openFiles() + 2);
                    assertThat(after.metaspaceKb()).isLessThan(before.metaspaceKb() + 750);
                    assertThat(after.heapKb()).isLessThan(before.heapKb() + 1500);
                });
        try (Stream<Path> stored = Files.list(roof.data.resolve("store"))) {
            assertThat(stored.filter(file -> file.toString().endsWith(".jar")))
                    .as("the set, and what four earlier ones add")
                    .hasSize(STAGES.size() + 4);
        }
    }

    /** A benchmark, so it runs only when asked for. */
    @Test
    @EnabledIfSystemProperty(named = "pauses", matches = "\\d+")
    void aSwapPausesDetectionsForUnderASecond() throws Exception {
        roof.start().next();
        AtomicLong lastNanos = new AtomicLong(System.nanoTime());
        LongAccumulator longestNanos = new LongAccumulator(Math::max, 0);
        try (Subscriber timer = new Subscriber(site.broker.url(), "unused")) {
            timer.client().subscribe("pelorus/roof/detections", 1, (topic, message) -> {
                long nowNanos = System.nanoTime();
                longestNanos.accumulate(nowNanos - lastNanos.getAndSet(nowNanos));
            });
            for (String stage : STAGES) {
                long[] gapsMs = new long[Integer.getInteger("pauses")];
                for (int swap = 0; swap < gapsMs.length; swap++) {
                    Path jar = jars.rebuilt(stage, "1.1." + swap);
                    longestNanos.reset();
                    roof.install(jar).succeeded();
                    roof.next();
                    gapsMs[swap] = longestNanos.get() / 1_000_000;
                }
                Arrays.sort(gapsMs);
                System.out.printf(
                        Locale.ROOT,
                        "%-12s gap between detections, usually %d ms: median %d ms, longest %d ms%n",
                        stage,
                        1000 / Site.FRAMES_A_SECOND,
                        gapsMs[gapsMs.length / 2],
                        gapsMs[gapsMs.length - 1]);
                assertThat(gapsMs[gapsMs.length - 1]).isLessThan(1000);
            }
        }
    }

    @Test
    void anyBundleCanBeReplacedInAnyVersionThroughASocketOfAnyLength() throws IOException {
        roof.data = site.folder
                .resolve("a folder with a long name, 100% ".repeat(4))
                .resolve("data");
        Map<String, String> shipped = roof.start().versions();

        roof.install(jars.rebuilt("api", shipped.get("pelorus.api")), jars.rebuilt("pipeline", "0.9.0"))
                .succeeded();
        roof.install(Pelorus.HOME.resolve("bundles/org.apache.felix.scr.jar")).succeeded();
        roof.install(Pelorus.HOME.resolve("bundles/org.apache.felix.configadmin.jar"))
                .succeeded();

        assertThat(roof.versions()).containsEntry("pelorus.pipeline", "0.9.0").doesNotContainKey("pelorus.broker");
        Said.by("bundle", "remove", "pelorus.pipeline", "--data", roof.data).succeeded();
        assertThat(roof.versions()).isEqualTo(shipped);
        roof.assertUnbroken();
        assertThat(Files.getPosixFilePermissions(roof.data.resolve("control")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        try (Pelorus second = Pelorus.run(site.folder, "run", "--data", roof.data)) {
            assertThat(second.exitCode()).isEqualTo(2);
            assertThat(second.err()).contains("A gateway is running");
        }
    }

    private void swapStages(int first, int count) throws IOException {
        for (int swap = first; swap < first + count; swap++) {
            String stage = STAGES.get(swap % STAGES.size());
            roof.install(jars.rebuilt(stage, "1.1." + swap)).succeeded();
            assertThat(roof.versions()).containsEntry("pelorus." + stage, "1.1." + swap);
        }
    }
}

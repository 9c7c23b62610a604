package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pelorus.itests.harness.Pelorus;

/** A witness bundle notes each detection as it is made. On Linux its monotonic clock is the same as the test's. */
class KillIT extends OnSite {
    private static final int KILLS = Integer.getInteger("kills", 4);
    private static final List<String> METHODS = List.of("map-dtft", "map-music", "map-pca", "aic", "mdl");

    private record Witnessed(String run, String seq, long nanos) {}

    private final Random random = new Random(Long.getLong("seed", 1));
    private final List<Long> killsNanos = new ArrayList<>();
    private Cable cable;
    private int applied;
    private int rolledBack;

    @BeforeEach
    void startBehindACable() throws IOException {
        cable = new Cable(site.broker.port());
        roof.with("mqtt.url", cable.url()).with("update.probation", "300ms").start();
        roof.install(jars.stunt("acme.witness", "witness")).succeeded();
    }

    @AfterEach
    void closeCable() throws IOException {
        if (cable != null) {
            cable.close();
        }
    }

    @Test
    void killsLeaveAWholeSetAndLoseAtMostTheLastSecond() throws Exception {
        long startNanos = System.nanoTime();
        roof.push(update(0)).succeeded();
        int updateMs = (int) Duration.ofNanos(System.nanoTime() - startNanos).toMillis();
        int running = 0;
        for (int round = 1; killsNanos.size() < KILLS; round++) {
            if (round % 2 == 1) {
                running = killInUpdate(running, round, random.nextInt(Math.min(updateMs, 1500)));
            } else {
                killInOutage();
            }
            assertRuns(running);
        }

        roof.stop();
        long worstMs = unheard().stream().mapToLong(this::msBeforeItsKill).max().orElse(0);
        System.out.printf(
                "%d kills; of the updates %d held and %d were rolled back; %d of %d detections lost, at most %d ms old%n",
                killsNanos.size(),
                applied,
                rolledBack,
                unheard().size(),
                witnessed().size(),
                worstMs);
        await().pollInSameThread()
                .atMost(Duration.ofSeconds(20))
                .untilAsserted(() -> assertThat(unheard())
                        .allSatisfy(lost -> assertThat(msBeforeItsKill(lost)).isLessThanOrEqualTo(1000)));
    }

    @Test
    void detectionsReachTheDiskWhileTheMqttBundleIsAway() throws Exception {
        roof.push(site.pack("--set", "update.timeout=1h", "--set", "source.pace=0.25"))
                .succeeded();
        Path stuck = jars.stunt("pelorus.mqtt", "hang-on-start");
        CompletableFuture<Said> install = CompletableFuture.supplyAsync(() -> roof.install(stuck));
        await().pollInSameThread()
                .atMost(Pelorus.PATIENCE)
                .until(() -> unheard().size() > 15);

        killAfter(0);
        install.join();
        roof.start();

        await().pollInSameThread()
                .atMost(Pelorus.PATIENCE)
                .untilAsserted(() -> assertThat(unheard())
                        .allSatisfy(lost -> assertThat(msBeforeItsKill(lost)).isLessThanOrEqualTo(1000)));
        await().atMost(Pelorus.PATIENCE).until(() -> Files.notExists(roof.data.resolve("spool")));
    }

    @Test
    void sigtermLosesNothingInAnOutageOrInProbation() throws Exception {
        cable.pull();
        awaitMoreDetections(Site.FRAMES_A_SECOND);
        roof.stop();
        cable.plugIn();
        roof.with("update.probation", "1h").start();

        Path update = site.pack(jars.rebuilt("mqtt", "2.0.0"));
        CompletableFuture<Said> push = CompletableFuture.supplyAsync(() -> roof.push(update));
        site.subscriber.awaitLatest("roof/status", status -> status.toString().contains("\"2.0.0\""));
        roof.restart();

        push.join().failedWith("stopped during probation");
        assertThat(roof.versions()).doesNotContainValue("2.0.0");
        roof.stop();
        await().pollInSameThread()
                .atMost(Pelorus.PATIENCE)
                .untilAsserted(() -> assertThat(unheard()).isEmpty());
    }

    /** Returns the update that runs afterwards, by what {@code push} reported. */
    private int killInUpdate(int running, int round, int afterMs) throws Exception {
        Path update = update(round);
        CompletableFuture<Said> push = CompletableFuture.supplyAsync(() -> roof.push(update));
        killAfter(afterMs);
        roof.start();
        if (push.join().exitCode() == 0) {
            applied++;
            return round;
        }
        push.join().failedWith("died during probation");
        rolledBack++;
        return running;
    }

    /** Some outages see a second kill, while the gateway is starting. */
    private void killInOutage() throws Exception {
        cable.pull();
        killAfter(random.nextInt(2500));
        if (random.nextBoolean() && killsNanos.size() < KILLS) {
            roof.launch();
            killAfter(random.nextInt(2500));
        }
        // A run that never reached the broker is heard first, from the outbox, and must not pass for the new one.
        witnessed().forEach(detection -> roof.earlierRuns.add(detection.run()));
        cable.plugIn();
        roof.start();
        await().atMost(Pelorus.PATIENCE)
                .until(() -> Said.by("bundle", "list", "--data", roof.data).exitCode() == 0);
    }

    private void killAfter(int ms) throws InterruptedException {
        Thread.sleep(ms);
        assertThat(roof.process.process().isAlive()).as(roof.process::err).isTrue();
        roof.kill();
        killsNanos.add(System.nanoTime());
    }

    /** Three bundles and a setting, all of which show the update's number. */
    private Path update(int number) throws IOException {
        String version = "2.0." + number;
        return site.pack(
                jars.rebuilt("frontend", version),
                jars.rebuilt("estimator", version),
                jars.rebuilt("mqtt", version),
                "--set",
                "estimator.method=" + METHODS.get(number % METHODS.size()));
    }

    private void assertRuns(int number) {
        String method = roof.next().get("method").asText();
        Map<String, String> versions = roof.versions();
        assertThat(Stream.of("frontend", "estimator", "mqtt").map(name -> versions.get("pelorus." + name)))
                .containsOnly("2.0." + number);
        assertThat(method).isEqualTo(METHODS.get(number % METHODS.size()));
    }

    private long msBeforeItsKill(Witnessed detection) {
        return killsNanos.stream()
                .mapToLong(kill -> kill - detection.nanos())
                .filter(nanos -> nanos >= 0)
                .map(nanos -> nanos / 1_000_000)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private void awaitMoreDetections(int count) throws IOException {
        int before = witnessed().size();
        await().atMost(Pelorus.PATIENCE).until(() -> witnessed().size() >= before + count);
    }

    private List<Witnessed> unheard() throws IOException {
        Set<String> heard = new HashSet<>();
        roof.detections().forEach(detection -> heard.add(detection.get("run").asText() + " " + detection.get("seq")));
        return witnessed().stream()
                .filter(made -> !heard.contains(made.run() + " " + made.seq()))
                .toList();
    }

    private List<Witnessed> witnessed() throws IOException {
        return Files.readAllLines(site.folder.resolve("witness.txt")).stream()
                .map(line -> line.split(" "))
                .map(words -> new Witnessed(words[0], words[1], Long.parseLong(words[2])))
                .toList();
    }
}

package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class AddedBundleIT extends OnSite {
    @Test
    void aBundleThatTheLauncherHasNeverSeenBringsItsKeysAndJudgesThem() throws IOException {
        Path first = jars.owning(jars.stunt("acme.method", "new-method"), "stunt.level");
        Path second =
                jars.owning(jars.stunt("acme.method", "new-method"), "stunt.level", "stunt.noise", "tracker.floor");
        roof.start()
                .push(site.pack(first, "--force", "--set", "stunt.noise=0.25"))
                .failedWith("nearest known key is stunt.level");

        roof.push(site.pack(second, "--force", "--set", "stunt.noise=7"))
                .failedWith("stunt.noise must lie between 0 and 1");
        roof.push(site.pack(second, "--set", "stunt.noise=0.25", "--set", "estimator.method=stunt"))
                .succeeded();
        assertThat(roof.next().get("noise_power").asDouble()).isEqualTo(0.25);

        roof.restart().push(site.pack("--set", "stunt.noise=7")).failedWith("stunt.noise must lie between 0 and 1");
        roof.push(site.pack("--force", "--set", "tracker.floor=7"))
                .failedWith("tracker.floor must lie between 0 and 1");
        assertThat(roof.next().get("noise_power").asDouble()).isEqualTo(0.25);
        assertThat(Said.by("keys", second).succeeded().out()).contains("#stunt.noise = 1", "#array.spacing =");
    }

    @Test
    void aListenerThatBlocksCostsNoDetectionIsNamedAndCanBeRemoved() throws IOException {
        roof.with("update.timeout", "4s")
                .start()
                .install(jars.stunt("acme.listener", "block"))
                .succeeded();
        site.beginTrouble();

        site.subscriber.awaitLatest(
                "roof/status",
                status -> status.path("warnings").toString().contains("The listener witness is blocked"));
        site.subscriber.awaitLatest(
                "roof/health", health -> health.path("status").asText().equals("degraded"));
        Said.by("bundle", "remove", "acme.listener", "--data", roof.data).succeeded();
        roof.install(jars.stunt("acme.listener", "block")).failedWith("rolled back");

        roof.assertUnbroken();
    }
}

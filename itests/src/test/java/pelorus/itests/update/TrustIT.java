package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pelorus.support.io.Folders;

class TrustIT extends OnSite {
    @Test
    void aRetiredKeyAndAnOldPackageStayOutAfterAResetAndALostStore() throws IOException {
        Path next = site.keygen("next");
        Path old = site.packAs("next", "--set", "estimator.method=aic");
        roof.start().push(site.pack("--trust", next)).succeeded();
        roof.stop();

        Said.by("bundle", "reset", "--data", roof.data).succeeded();
        Folders.remove(roof.data.resolve("store"));

        roof.start().push(site.pack("--set", "estimator.method=mdl")).failedWith("another key");
        roof.push(old).failedWith("not above");
        roof.push(site.packAs("next", "--set", "estimator.method=mdl")).succeeded();
        assertThat(roof.process.err()).contains("The bundle store is lost");
    }

    @Test
    void theRecoveryKeyTakesAGatewayBackFromAThiefAndAPackageBringsAFile() throws IOException {
        Path thief = site.keygen("thief");
        Path next = site.keygen("next");
        Path theft = site.folder.resolve("theft.pkg");
        Said.by(
                        "pack",
                        jars.stunt("acme.spy", "nothing"),
                        "--trust",
                        thief,
                        "--serial",
                        99_000_000_000_000L,
                        "--key",
                        site.folder.resolve("owner.key"),
                        "--out",
                        theft)
                .succeeded();
        roof.with("update.recovery.key", site.keygen("safe"))
                .start()
                .push(theft)
                .succeeded();

        Path recovery = site.packAs("safe", "--rollback-to", 0, "--trust", next);
        roof.push(recovery).succeeded();

        assertThat(roof.versions()).doesNotContainKey("acme.spy");
        roof.push(site.packAs("thief", "--trust", thief)).failedWith("another key");
        roof.push(site.pack("--trust", thief)).failedWith("another key");

        // Each channel is said to gain 20 dB, and undoing that leaves a hundredth of the power.
        double before = roof.next().get("noise_power").asDouble();
        Path calibration = Files.writeString(
                site.folder.resolve("array.json"),
                IntStream.range(0, Site.CHANNELS)
                        .mapToObj(channel -> "{\"channel\": " + channel + ", \"gain_db\": 20}")
                        .collect(Collectors.joining(
                                ",", "{\"pelorus_calibration\": 1, \"model\": \"narrowband\", \"channels\": [", "]}")));
        Path calibrating = site.packAs("next", "--file", "cal=" + calibration, "--set", "array.calibration=cal");
        Files.delete(calibration);
        roof.push(calibrating).succeeded();
        assertThat(before / roof.restart().next().get("noise_power").asDouble()).isBetween(70.0, 140.0);
    }
}

package pelorus.itests.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pelorus.itests.harness.Subscriber;
import pelorus.launcher.store.BundleStore;

/** A gateway whose distribution is upgraded keeps all that it had stored, and its users' programs keep working. */
class UpgradeIT {
    /** Where the recordings' source is. Without the calibration, their uneven channels put it 30° away, or split it. */
    private static final double SOURCE_DEG = 60;

    @TempDir
    Path folder;

    private Release release;
    private UpgradedGateway gateway;

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void aGatewayGoesOnFromWhereTheReleaseLeftIt(Release earlier) throws Exception {
        release = earlier;
        try (UpgradedGateway started = new UpgradedGateway(release, folder, "sound", "updated")) {
            gateway = started;
            findsAndTracksTheSource();
            theOutboxArrivesFirstAndUnchanged();
            assertThat(gateway.fresh("detections"))
                    .as("the setting from a package")
                    .allMatch(detection -> detection.path("method").asText().equals("map-music"));
            theUsersBundleRuns("first", "nobody");
            theConsoleKeepsItsRoutes();

            List<JsonNode> pushes = new ArrayList<>(List.of(theSerialIsRemembered()));
            theReleasesPushIsUnderstood();
            pushes.add(theReleasesPackageIsApplied());
            pushes.add(theReleasesKeySigns());
            Fields.assertKept("push", release.messages("push"), pushes);
            theMessagesKeepTheirFields();
        }
    }

    @ParameterizedTest
    @MethodSource("installedBundles")
    void aBundleOfTheReleaseRunsBesideThePresentOthers(Release earlier, String bundle) throws Exception {
        try (UpgradedGateway started = new UpgradedGateway(earlier, folder, "radio", bundle)) {
            gateway = started;
            findsAndTracksTheSource();

            gateway.eventually(() -> {
                assertThat(bundles()).contains("pelorus." + bundle + " 999.0.0");
                Fields.assertKept("status", earlier.messages("status-radio"), gateway.fresh("status"));
            });
            assertThat(gateway.process.terminate()).as(gateway.process::err).isZero();
            assertThat(gateway.process.err()).doesNotContain("ERROR", "\tat ");
        }
    }

    static List<Object[]> installedBundles() throws IOException {
        return Release.all().stream()
                .flatMap(release -> Stream.of("tracker", "pipeline", "mqtt", "frontend")
                        .filter(release::hasData)
                        .map(bundle -> new Object[] {release, bundle}))
                .toList();
    }

    /** Its settings name neither its id, {@code roof}, nor the calibration without which the source is not at 60°. */
    @ParameterizedTest
    @MethodSource("interruptedReleases")
    void aGatewayThatWasKilledKeepsItsIdItsFilesItsFailuresAndItsSpool(Release earlier) throws Exception {
        try (UpgradedGateway started = new UpgradedGateway(earlier, folder, "interrupted", "interrupted")) {
            gateway = started;
            findsAndTracksTheSource();

            assertThat(reports())
                    .startsWith(earlier.lines("data/interrupted/spool").stream()
                            .skip(1)
                            .map(line -> "pelorus/roof/" + line)
                            .toArray(String[]::new));
            assertThat(gateway.fresh("status").toString()).contains("had to be restarted", "ran out of memory");
            assertThat(gateway.push(0, "file.pkg").path("reason").asText()).contains("has this package already");

            gateway.push(0, "rollback.pkg");
            gateway.subscriber.awaitLatest(
                    "roof/status", status -> status.path("packages").toString().equals("[2]"));
        }
    }

    @ParameterizedTest
    @MethodSource("interruptedReleases")
    void theFileTrustAloneKeepsTheSerial(Release earlier) throws IOException {
        Files.copy(earlier.folder().resolve("data/interrupted/trust"), folder.resolve("trust"));

        assertThat(new BundleStore(folder).ledger().trust().serial()).isOne();
    }

    static Stream<Release> interruptedReleases() throws IOException {
        return Release.all().stream().filter(release -> release.hasData("interrupted"));
    }

    private Stream<String> reports() {
        return gateway.subscriber.messages().stream()
                .filter(message -> message.topic().matches(".*/(detections|tracks)"))
                .map(message -> message.topic() + " " + message.payload());
    }

    private void findsAndTracksTheSource() {
        gateway.eventually(() -> {
            assertThat(gateway.fresh("detections")).hasSizeGreaterThan(3);
            assertThat(gateway.fresh("tracks")).isNotEmpty();
        });
        assertThat(gateway.fresh("detections"))
                .allSatisfy(detection ->
                        assertThat(detection.path("sources")).singleElement().satisfies(UpgradeIT::isAtTheSource));
        assertThat(gateway.fresh("tracks"))
                .allSatisfy(UpgradeIT::isAtTheSource)
                .as("one tracker at work")
                .filteredOn(event -> event.path("event").asText().equals("begin"))
                .hasSize(1);
    }

    private static void isAtTheSource(JsonNode bearing) {
        assertThat(bearing.path("angle_deg").asDouble()).isCloseTo(SOURCE_DEG, within(1.0));
    }

    private void theOutboxArrivesFirstAndUnchanged() throws IOException {
        assertThat(reports()).startsWith(release.lines("outbox.txt").toArray(String[]::new));
    }

    /** The lines are those of {@code third-party/example/Logbook.java}. */
    private void theUsersBundleRuns(String label, String predecessor) {
        logbookHolds(label + " follows " + predecessor, label + " counts 1 on 4 channels", label + " tracks at 60");
    }

    private void logbookHolds(String... lines) {
        Path logbook = gateway.data.resolve("example/logbook.txt");
        gateway.eventually(() -> assertThat(logbook).content().contains(lines));
    }

    private void theConsoleKeepsItsRoutes() throws IOException, InterruptedException {
        gateway.eventually(() -> assertThat(gateway.process.err()).contains("http://127.0.0.1:"));
        assertThat(gateway.get("/")).contains("<html");
        Fields.assertKept("/healthz", release.messages("healthz"), List.of(Subscriber.parse(gateway.get("/healthz"))));
        gateway.eventually(
                () -> assertThat(series(gateway.get("/metrics").lines().toList()))
                        .containsAll(series(release.lines("metrics.txt"))));
    }

    /** Each metric's type, and its name with the names of its labels. */
    private static List<String> series(List<String> metrics) {
        return metrics.stream()
                .filter(line -> !line.startsWith("# HELP"))
                .map(line -> line.startsWith("#") ? line : line.replaceAll("=\"[^\"]*\"| \\S+$", ""))
                .toList();
    }

    private JsonNode theSerialIsRemembered() throws IOException {
        JsonNode replay = gateway.push(0, "applied.pkg");
        assertThat(replay.path("reason").asText()).contains("has this package already");
        return replay;
    }

    private void theReleasesPushIsUnderstood() throws IOException, MqttException {
        for (String line : release.lines("push.txt")) {
            String[] message = line.split(" ");
            gateway.subscriber.client().publish(message[0], HexFormat.of().parseHex(message[1]), 1, false);
        }
        gateway.eventually(() -> assertThat(gateway.subscriber.on("cmd/result"))
                .anyMatch(result -> result.path("state").asText().equals("successful")));
        logbookHolds("pushed follows first", "pushed is asked for its health");
    }

    private JsonNode theReleasesPackageIsApplied() throws IOException {
        JsonNode result = gateway.push(0, "waiting.pkg");
        theUsersBundleRuns("second", "pushed");
        gateway.eventually(() -> {
            assertThat(bundles()).contains("example.logbook 2.0.0");
            assertThat(gateway.fresh("detections"))
                    .anyMatch(detection -> detection.path("method").asText().equals("auto"));
        });
        return result;
    }

    /** The package holds the release's tracker, which is large enough to travel in pieces. */
    private JsonNode theReleasesKeySigns() throws IOException {
        Path tracker = Release.list(folder.resolve("data/tracker/store")).stream()
                .filter(file -> file.toString().endsWith(".jar"))
                .findFirst()
                .orElseThrow();
        Path jar = Files.copy(tracker, folder.resolve("tracker.jar"));
        gateway.command(0, "pack", jar, "--set=logbook.label=third", "--key=throwaway.key", "--out=new.pkg");
        JsonNode result = gateway.push(0, "new.pkg");
        theUsersBundleRuns("third", "second");
        gateway.eventually(() -> assertThat(bundles()).contains("pelorus.tracker 999.0.0"));
        return result;
    }

    private void theMessagesKeepTheirFields() throws IOException {
        String list = gateway.command(0, "bundle", "list", "--json", "--data", gateway.data)
                .out();
        Fields.assertKept("bundle list", release.messages("bundle-list"), List.of(Subscriber.parse(list)));
        assertThat(gateway.process.terminate()).as(gateway.process::err).isZero();
        gateway.subscriber.awaitLatest(
                "roof/status", status -> status.path("reason").asText().equals("stopped"));

        for (String topic : List.of("detections", "tracks", "status", "health", "summary")) {
            Fields.assertKept(topic, release.messages(topic), gateway.fresh(topic));
        }
        Fields.assertKept("result", release.messages("result"), gateway.subscriber.on("roof/cmd/result"));
        Fields.assertKept("config", release.messages("config"), gateway.subscriber.on("device/roof/config"));
    }

    private List<String> bundles() {
        List<String> bundles = new ArrayList<>();
        gateway.fresh("status").stream()
                .reduce((older, newer) -> newer)
                .ifPresent(status -> status.path("bundles")
                        .forEach(bundle -> bundles.add(bundle.path("name").asText() + " "
                                + bundle.path("version").asText())));
        return bundles;
    }
}

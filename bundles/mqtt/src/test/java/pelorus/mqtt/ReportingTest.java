package pelorus.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pelorus.api.report.TrackEvent;
import pelorus.api.spectra.ChannelHealth.State;
import pelorus.host.BundleInfo;
import pelorus.support.json.JsonValue;

@Tag("slow")
class ReportingTest extends Rig {
    private TestSubscriber ear;

    @BeforeEach
    void startBroker() throws Exception {
        newBroker().start();
        ear = listen();
    }

    @Test
    void theStatusComesFirstAndThenEveryReportInOrder() {
        startLink();
        detect(1000);
        link.onTrack(new TrackEvent(Frames.detection(999).stamp(), 7, TrackEvent.Kind.BEGIN, 60, 1, 0, -30, 1));

        assertThat(ear.latest("pelorus/roof-1/tracks", any -> true).get("event").text())
                .contains("begin");
        assertThat(ear.seqs()).isEqualTo(everyFrame());
        assertThat(ear.topics().get(0)).isEqualTo("pelorus/roof-1/status");
        soon().until(link::delivered);
    }

    @Test
    void theStatusIsRetainedAndFollowsFaultsAndVersions() throws Exception {
        startLink();
        JsonValue first = ear.latest("status", any -> true);
        assertThat(first.get("method").text()).contains("auto");
        assertThat(first.get("frame_s").number()).contains(0.25);
        assertThat(first.get("array").get("positions_m").items().get(1).number())
                .contains(0.05);

        state = Frames.state(Optional.of("The sound card is gone."), State.OK);
        ear.latest("status", status -> status.contains("\"fault\":\"The sound card is gone.\""));
        host.bundles().set(0, new BundleInfo("pelorus.pipeline", "1.1.0", "ACTIVE"));
        ear.latest("status", status -> status.contains("1.1.0"));

        listen().latest("status", status -> status.contains("1.1.0"));
        assertThat(ear.states()).as("one for each change").hasSize(3);
    }

    @Test
    void healthTellsOfABadChannelWithoutWaitingForItsInterval() {
        settings.put("mqtt.health.interval", "1h");
        startLink();
        assertThat(ear.latest("health", any -> true)
                        .get("frames")
                        .get("dropped")
                        .integer())
                .contains(3L);

        state = Frames.state(Optional.empty(), State.CLIPPED);

        ear.latest("health", health -> health.contains("{\"channel\":1,\"state\":\"clipped\""));
    }

    @Test
    void aCleanStopDeliversAllAndSaysOffline() throws Exception {
        connectLink();
        detect(20);
        host.ending().set(true);

        link.stop();

        listen().latest("status", status -> status.contains("\"state\":\"offline\",\"reason\":\"stopped\""));
        soon().untilAsserted(() -> assertThat(ear.seqs()).isEqualTo(everyFrame()));
    }

    @Test
    void aSwapLosesNothingAndShowsNoOffline() {
        connectLink();
        for (int swap = 0; swap < 3; swap++) {
            detect(300);
            link.stop();
            connectLink();
        }
        detect(1);

        soon().untilAsserted(() -> assertThat(ear.seqs().stream().distinct()).isEqualTo(everyFrame()));
        assertThat(ear.states()).containsOnly("online");
    }

    @Test
    void onlyAChangeOfRouteConnectsAnew() throws Exception {
        Relay relay = throughRelay();
        connectLink();
        change("mqtt.detections", "sources");
        link.onDetection(Frames.detection(0));
        link.onDetection(Frames.detection(1, 60));
        soon().untilAsserted(() -> assertThat(ear.seqs()).containsExactly(1L));
        assertThat(relay.connections).hasValue(1);

        change("gateway.id", "roof-2");

        assertThat(link.fault())
                .as("the old connection does not vouch for the new settings")
                .isPresent();
        ear.latest("roof-2/status", status -> status.contains("online"));
        ear.latest("roof-1/status", status -> status.contains("offline"));
    }

    @Test
    void aStrangerOnTheEmbeddedBrokersPortIsNeverDialled() throws Exception {
        Relay stranger = throughRelay();
        settings.put("broker.port", settings.remove("mqtt.url").replaceAll(".*:", ""));
        startLink();
        detect(1);

        awaitFault("embedded broker is not running");
        assertThat(stranger.connections).hasValue(0);

        embeddedBrokerRuns = true;
        soon().until(link::delivered);
    }
}

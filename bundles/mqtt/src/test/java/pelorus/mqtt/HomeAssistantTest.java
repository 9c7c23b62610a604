package pelorus.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pelorus.api.spectra.ChannelHealth.State;
import pelorus.support.json.JsonValue;

class HomeAssistantTest extends Rig {
    private static final String CONFIG = "homeassistant/device/roof_dot_1/config";

    private TestSubscriber ear;

    @BeforeEach
    void announce() throws Exception {
        newBroker().start();
        ear = listen();
        settings.put("gateway.id", "roof.1");
        settings.put("mqtt.homeassistant", "true");
        startLink();
        ear.latest("summary", any -> true);
    }

    @Test
    void theDeviceIsRetainedAndAnnouncedAgainWhenHomeAssistantReturns() throws Exception {
        JsonValue device = listen().latest(CONFIG, any -> true);
        assertThat(device.get("components").fields()).containsOnlyKeys("count", "presence", "bearing", "health");
        assertThat(device.get("state_topic").text()).contains("pelorus/roof.1/summary");

        ear.say("homeassistant/status", "online", false);

        soon().until(() -> ear.texts(CONFIG).size() == 2 && ear.texts("summary").size() == 2);
    }

    @Test
    void theSummaryGivesTheStrongestSourceAndNoStaleOne() {
        link.onDetection(Frames.detection(0, 40, 117.6));
        link.onDetection(Frames.detection(7));
        ear.latest(
                "summary", text -> text.endsWith("\"count\":2,\"presence\":true,\"angle_deg\":118,\"problems\":[]}"));

        link.onDetection(Frames.detection(8));
        state = Frames.state(Optional.empty(), State.SILENT);

        ear.latest(
                "summary",
                text -> text.endsWith(
                        "\"count\":0,\"presence\":false,\"angle_deg\":null,\"problems\":[\"Channel 1 is silent.\"]}"));
    }

    @Test
    void eachZoneIsASensorAndTheSummaryNamesThoseThatAreOccupied() throws Exception {
        link.stop();
        host = new TestHost(host.dataFolder());
        settings.put("zone.door", "30:50");
        settings.put("zone.window", "150:170");
        startLink();

        link.onDetection(Frames.detection(0, 40, 117.6));

        ear.latest("summary", text -> text.contains("\"zones\":[\"door\"]"));
        assertThat(ear.latest(CONFIG, text -> text.contains("zone_door"))
                        .get("components")
                        .fields())
                .containsKeys("zone_door", "zone_window");
    }

    @Test
    void switchingItOffRemovesTheDeviceEvenAcrossARestart() {
        link.stop();
        host = new TestHost(host.dataFolder());
        settings.remove("mqtt.homeassistant");

        startLink();

        ear.latest(CONFIG, String::isEmpty);
        soon().untilAsserted(() -> assertThat(host.dataFolder()).isEmptyDirectory());
    }
}

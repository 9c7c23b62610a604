package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FleetIT extends OnSite {
    private static final int GATEWAYS = Integer.getInteger("gateways", 3);

    @Test
    void anUpdateReachesAllAndABadOneStopsAtTheCanary() throws IOException {
        List<Station> fleet = new ArrayList<>();
        while (fleet.size() < GATEWAYS) {
            fleet.add(site.station("buoy-" + fleet.size())
                    .with("source.pace", 0.5)
                    .launch());
        }
        fleet.forEach(Station::awaitNewRun);

        Path bad = site.pack(jars.stunt("pelorus.estimator", "throw-on-start"));
        Said stopped =
                site.push(bad, "--gateway", "buoy-1", "--all", "--parallel", 4).failedWith("buoy-1   failed");
        assertThat(stopped.out().lines().filter(line -> line.endsWith("skipped")))
                .hasSize(GATEWAYS - 1);
        assertThat(site.subscriber.messages())
                .filteredOn(message ->
                        message.topic().contains("/cmd/") && !message.topic().endsWith("/echo"))
                .allMatch(message -> message.topic().startsWith("pelorus/buoy-1/"));

        Said done = site.push(site.pack(jars.rebuilt("estimator", "2.0.0")), "--all", "--parallel", 4)
                .succeeded();
        System.out.print(stopped.out() + done.out());
        for (Station buoy : fleet) {
            assertThat(buoy.versions()).containsEntry("pelorus.estimator", "2.0.0");
            buoy.assertUnbroken();
        }

        site.push(bad, "--gateway", "nobody,buoy-0", "--timeout", "1s").failedWith("No answer", "skipped");
        aGatewayThatWasOfflineIsNamedAndCatchesUp(fleet.get(0));
    }

    private void aGatewayThatWasOfflineIsNamedAndCatchesUp(Station absent) throws IOException {
        absent.stop();
        Path missed = site.pack("--set", "estimator.method=mdl");
        site.push(missed, "--all", "--parallel", 4).failedWith("buoy-0   missed", "buoy-1   successful");
        JsonNode row = site.fleet().get("buoy-0");
        assertThat(row.get("state").asText()).isEqualTo("offline");
        assertThat(row.get("serial").asLong()).isEqualTo(2);
        assertThat(row.get("bundles").toString()).contains("2.0.0");
        assertThat(row.get("differences").toString()).contains("lacks package 3");

        Path later = site.pack("--set", "frame.length=512");
        absent.start().push(later).succeeded();
        absent.push(missed).failedWith("--include");
        Said again = site.push(later, "--all", "--parallel", 4).succeeded();
        assertThat(again.out()).containsOnlyOnce("has this package already");

        absent.push(site.pack("--include", missed, "--include", later)).succeeded();
        assertThat(absent.next().get("method").asText()).isEqualTo("mdl");
        assertThat(site.fleet().values())
                .hasSize(GATEWAYS)
                .noneMatch(each -> each.get("differs").asBoolean());
    }
}

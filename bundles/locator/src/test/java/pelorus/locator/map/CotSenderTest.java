package pelorus.locator.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import pelorus.api.estimate.Signature;
import pelorus.api.station.Place;
import pelorus.locator.geometry.Covariance;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.geometry.Ray;
import pelorus.locator.geometry.SitePlane;
import pelorus.locator.match.Timbre;
import pelorus.locator.match.TrackBearing;
import pelorus.locator.match.TrackId;

class CotSenderTest {
    private static final PlanePoint ORIGIN = new PlanePoint(0, 0);
    private static final String STATION = "pelorus.station.a&b";

    private final Set<String> map = new TreeSet<>();

    @Test
    void whatHasEndedLeavesTheMapAndSoDoAllLinesAtTheEnd() throws Exception {
        try (DatagramSocket tak = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            tak.setSoTimeout(10_000);
            Fix fix = new Fix(7, ORIGIN, new Covariance.Ellipse(2, 1, 0), false, List.of(), List.of());
            try (CotSender sender =
                    new CotSender(CotSender.Target.parse("udp://127.0.0.1:" + tak.getLocalPort()), note -> {})) {
                sender.offer(view(List.of(fix), 1, 2));
                receiveUntil(tak, STATION, "pelorus.fix.7", "pelorus.a&b.1.0", "pelorus.a&b.2.0");
                sender.offer(view(List.of(), 2));
                receiveUntil(tak, STATION, "pelorus.a&b.2.0");
            }
            receiveUntil(tak, STATION);
        }
    }

    private static SiteView view(List<Fix> fixes, long... tracks) {
        return new SiteView(
                new SitePlane(new Place(11.5, 48.1, true)),
                List.of(new SiteView.Mast("a&b", ORIGIN, 0)),
                LongStream.of(tracks)
                        .mapToObj(track -> new TrackBearing(
                                0,
                                0,
                                new TrackId("a&b", "r", track),
                                List.of(new Ray(ORIGIN, track, 0.1)),
                                1,
                                new Timbre(1000, 10, Signature.NONE)))
                        .toList(),
                fixes);
    }

    /** Keeps a map by the rules of ATAK's CotDeleteImporter. */
    private void receiveUntil(DatagramSocket tak, String... uids) throws Exception {
        while (!map.equals(Set.of(uids))) {
            DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
            tak.receive(packet);
            Element event = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(packet.getData(), 0, packet.getLength()))
                    .getDocumentElement();
            if (event.getAttribute("type").equals("t-x-d-d")) {
                Element link = (Element) event.getElementsByTagName("link").item(0);
                assertThat(List.of(link.getAttribute("relation"), link.getAttribute("type")))
                        .doesNotContain("");
                assertThat(event.getElementsByTagName("__forcedelete").getLength())
                        .isOne();
                map.remove(link.getAttribute("uid"));
            } else {
                map.add(event.getAttribute("uid"));
            }
        }
    }
}

package pelorus.locator.map;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import pelorus.api.station.Place;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.match.TrackId;
import pelorus.protocol.messages.Envelope;
import pelorus.protocol.messages.Rounding;
import pelorus.support.settings.Parsers;

/**
 * A site as Cursor on Target events for TAK. Each replaces the last of its uid. ATAK lets only markers go stale, so a
 * line stays until it is removed.
 */
record CursorOnTarget(SiteView view, Instant time) {
    private static final Duration STALE = Duration.ofSeconds(10);
    private static final String UNKNOWN_M = "9999999";
    private static final String YELLOW_STROKE = "<strokeColor value=\"-256\"/><strokeWeight value=\"2\"/>";

    /** CoT states one standard error, where the ellipse has 95%. */
    private static final double ERRORS_IN_ELLIPSE = 2.448;

    /** The events that draw the view. */
    Map<String, String> byUid() {
        Map<String, String> events = new LinkedHashMap<>();
        for (Fix fix : view.fixes()) {
            String uid = "fix." + fix.id();
            String name = "fix " + fix.id() + (fix.ambiguous() ? " (ambiguous)" : "");
            String errorM = decimal(fix.ellipse().majorM() / ERRORS_IN_ELLIPSE);
            events.put(uid, event(uid, "a-u-G", fix.point(), errorM, contact(name)));
        }
        for (SiteView.Mast station : view.stations()) {
            String uid = "station." + station.gateway();
            events.put(uid, event(uid, "a-f-G-E-S", station.point(), UNKNOWN_M, contact(station.gateway())));
        }
        for (SiteView.Line line : view.lines()) {
            TrackId id = line.id();
            String uid = id.gateway() + "." + id.track() + "." + line.number();
            String links = line.ends().stream()
                    .map(view.plane()::placeOf)
                    .map(place -> "<link point=\"" + decimal(place.y()) + "," + longitude(place) + "\"/>")
                    .collect(Collectors.joining());
            String detail = links + YELLOW_STROKE + contact(id.gateway() + " track " + id.track());
            events.put(uid, event(uid, "u-d-f", line.ends().get(0), UNKNOWN_M, detail));
        }
        return events;
    }

    /** ATAK wants a relation and a type in the link, and uses neither. */
    String removal(String uid) {
        String link = "<link uid=\"pelorus." + escaped(uid) + "\" relation=\"none\" type=\"none\"/>";
        return event(uid + ".removal", "t-x-d-d", new PlanePoint(0, 0), UNKNOWN_M, link + "<__forcedelete/>");
    }

    /** Nothing may follow the last tag, not even a line end. */
    private String event(String uid, String type, PlanePoint point, String errorM, String detail) {
        Place place = view.plane().placeOf(point);
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <event version="2.0" uid="pelorus.%s" type="%s" how="m-f" time="%s" start="%3$s" stale="%s">\
                <point lat="%s" lon="%s" hae="%s" ce="%s" le="%7$s"/><detail>%s</detail></event>""".formatted(
                        escaped(uid),
                        type,
                        Envelope.time(time),
                        Envelope.time(time.plus(STALE)),
                        decimal(place.y()),
                        longitude(place),
                        UNKNOWN_M,
                        errorM,
                        detail);
    }

    private static String contact(String name) {
        return "<contact callsign=\"" + escaped(name) + "\"/>";
    }

    private static String longitude(Place place) {
        return decimal(Math.IEEEremainder(place.x(), 360));
    }

    private static String decimal(double value) {
        return Parsers.plain(Rounding.decimals(value, 7));
    }

    private static String escaped(String text) {
        return text.replaceAll("\\p{C}", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}

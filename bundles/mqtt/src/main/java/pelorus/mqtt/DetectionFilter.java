package pelorus.mqtt;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.Detection;
import pelorus.protocol.messages.Zones;

/** Picks the detections that {@code mqtt.detections} asks for. */
final class DetectionFilter {
    private @Nullable Detection lastPassed;

    synchronized boolean passes(Detection detection, LinkSettings settings) {
        boolean passes = switch (settings.detections) {
            case "none" -> false;
            case "sources" -> detection.estimate().count() > 0;
            case "changes" -> lastPassed == null || differ(lastPassed, detection, settings);
            default -> true;
        };
        if (passes) {
            lastPassed = detection;
        }
        return passes;
    }

    /** After a silence the next frame is news, whatever it holds. */
    synchronized void forget() {
        lastPassed = null;
    }

    private static boolean differ(Detection sent, Detection next, LinkSettings settings) {
        List<Bearing> before = sent.estimate().sources();
        List<Bearing> now = next.estimate().sources();
        return before.size() != now.size()
                || !sent.warnings().equals(next.warnings())
                || IntStream.range(0, now.size()).anyMatch(i -> differ(before.get(i), now.get(i), settings));
    }

    private static boolean differ(Bearing sent, Bearing next, LinkSettings settings) {
        double movedDeg = next.direction().isPresent()
                ? next.unit().angleDeg(sent.unit())
                : Math.abs(next.angleDeg() - sent.angleDeg());
        Zones zones = settings.zones;
        return movedDeg > settings.changeDeg || !zones.at(next.bearingDeg()).equals(zones.at(sent.bearingDeg()));
    }
}

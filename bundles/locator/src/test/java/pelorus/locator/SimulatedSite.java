package pelorus.locator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import pelorus.api.estimate.Signature;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.api.station.Place;
import pelorus.api.station.Station;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.map.Fix;
import pelorus.locator.map.FixEvent;
import pelorus.locator.order.Skips;
import pelorus.locator.order.TimedEvent;

/**
 * Stations on a circle of 100 m that face its centre, and sources within 60 m of it. For five seconds each station reports
 * each source four times a second with an error of 2 degrees, misses a tenth of that, and has a false track now and then.
 */
final class SimulatedSite {
    final List<PlanePoint> sources = new ArrayList<>();
    final List<Station> stations = new ArrayList<>();
    final List<TrackEvent> events = new ArrayList<>();
    double axisStdDeg = 1;
    double spacingM = 30;
    double durationS = 5;
    double speedMPerS;
    double errorDeg = 2;
    double lastingErrorDeg;
    boolean unlike;
    Station.Side side = Station.Side.LEFT;

    private final Random random;

    SimulatedSite(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    SimulatedSite draw(int stationCount, int sourceCount) {
        while (sources.size() < sourceCount) {
            PlanePoint place =
                    new PlanePoint(0, 0).moved(random.nextDouble(2 * Math.PI), 60 * Math.sqrt(random.nextDouble()));
            if (sources.stream().allMatch(other -> other.distanceM(place) >= spacingM)) {
                sources.add(place);
            }
        }
        for (int index = 0; index < stationCount; index++) {
            // Two stand at right angles, so that no source is on the line between them, where bearings fix no place.
            double aroundDeg = (stationCount == 2 ? 90.0 : 360.0 / stationCount) * index;
            PlanePoint at = new PlanePoint(0, 0).moved(Math.toRadians(aroundDeg), 100);
            double axisDeg = aroundDeg + 270;
            stations.add(new Station(
                    new Place(at.eastM(), at.northM(), false),
                    (axisDeg + axisStdDeg * random.nextGaussian()) % 360,
                    axisStdDeg,
                    side));
            for (int source = 0; source < sourceCount; source++) {
                double lastingDeg = lastingErrorDeg * random.nextGaussian();
                for (double timeS = 0; timeS < durationS; timeS += 0.25) {
                    double angleDeg = Math.abs(
                            Math.IEEEremainder(Math.toDegrees(at.azimuthRad(place(source, timeS))) - axisDeg, 360));
                    if (random.nextDouble() > 0.1) {
                        add(
                                index,
                                source,
                                timeS,
                                timeS,
                                angleDeg + lastingDeg + errorDeg * random.nextGaussian(),
                                unlike ? 500 + 400 * source : 1000);
                    }
                }
            }
            addFalseTracks(index);
        }
        return this;
    }

    PlanePoint place(int source, double timeS) {
        return sources.get(source).moved(source, speedMPerS * (timeS - durationS));
    }

    /** One in five seconds, for one to two seconds. */
    private void addFalseTracks(int station) {
        for (int frame = 0; frame < 4 * durationS; frame++) {
            if (random.nextDouble() < 0.05) {
                double angleDeg = random.nextDouble(180);
                double peakHz = unlike ? random.nextDouble(300, 3000) : 1000;
                for (int age = 0, length = 4 + random.nextInt(5); age < length && frame + age < 4 * durationS; age++) {
                    add(
                            station,
                            1000 + frame,
                            (frame + age) / 4.0,
                            age / 4.0,
                            angleDeg + errorDeg * random.nextGaussian(),
                            peakHz);
                }
            }
        }
    }

    private void add(int station, long track, double timeS, double ageS, double angleDeg, double peakHz) {
        events.add(event("s" + station, stations.get(station), track, timeS, new double[] {angleDeg, 2, ageS, peakHz}));
    }

    static TrackEvent event(String gateway, Station station, long track, double timeS, double[] angleStdAgePeak) {
        return new TrackEvent(
                new FrameStamp(gateway, "r", Math.round(4 * timeS), Optional.empty(), timeS, 0.25),
                track,
                TrackEvent.Kind.UPDATE,
                Math.max(0, Math.min(180, angleStdAgePeak[0])),
                angleStdAgePeak[1],
                0,
                -30,
                0.5 + angleStdAgePeak[2],
                angleStdAgePeak[3],
                List.of(),
                Signature.NONE,
                Optional.of(station));
    }

    /** The fixes that live at the end. */
    static List<Fix> locate(List<TrackEvent> events) {
        List<FixEvent> all = new ArrayList<>();
        Locator locator = new Locator(new Skips(note -> {}), 0, all::add);
        events.stream()
                .sorted(Comparator.comparingDouble(event -> event.stamp().offsetS()))
                .forEach(event -> locator.accept(new TimedEvent(event.stamp().offsetS(), event)));
        locator.finish();
        double endS = events.stream()
                .mapToDouble(event -> event.stamp().offsetS())
                .max()
                .orElseThrow();
        return all.stream()
                .filter(event -> event.kind() != TrackEvent.Kind.END && event.offsetS() >= endS)
                .map(FixEvent::fix)
                .toList();
    }

    boolean isRight(List<Fix> fixes) {
        return fixes.size() == sources.size()
                && sources.stream()
                        .allMatch(source ->
                                fixes.stream().anyMatch(fix -> fix.point().distanceM(source) <= 15));
    }

    static boolean holds(Fix fix, PlanePoint truth) {
        double turnRad =
                fix.point().azimuthRad(truth) - Math.toRadians(fix.ellipse().azimuthDeg());
        return fix.point().distanceM(truth)
                        * Math.hypot(
                                Math.cos(turnRad) / fix.ellipse().majorM(),
                                Math.sin(turnRad) / fix.ellipse().minorM())
                <= 1;
    }
}

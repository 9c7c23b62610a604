package pelorus.simulator;

import java.util.List;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.station.Station;
import pelorus.protocol.keys.StationKeys;

/** Two sources of noise that walk across a site of 100 m around the plan's origin, as one station hears them. */
final class SiteScene {
    private static final int DURATION_S = 30;

    /** An emitter turns at a steady rate, so a straight walk is made of several. */
    private static final int LEG_S = 5;

    private record Walk(Sound sound, double fromX, double fromY, double toX, double toY) {
        double angleDeg(Station station, double timeS) {
            double share = timeS / DURATION_S;
            double azimuthRad = Math.atan2(
                    fromX + share * (toX - fromX) - station.place().x(),
                    fromY + share * (toY - fromY) - station.place().y());
            return Math.abs(Math.IEEEremainder(Math.toDegrees(azimuthRad) - station.axisDeg(), 360));
        }
    }

    private static final List<Walk> WALKS = List.of(
            new Walk(new Sound.Noise(400, 3000), -28, -10, -12, 22),
            new Walk(new Sound.Noise(1500, 6000), 10, -25, 28, 5));

    private SiteScene() {}

    static SoundScene heardAt(Settings settings) {
        Station station = StationKeys.station(settings, StationKeys.Sensed.NOTHING)
                .filter(own -> !own.place().geographic())
                .orElseThrow(() -> new BadInputException(
                        "The scene 'site' is heard from a station. Set station.position.m and station.axis."));
        SoundScene scene = new SoundScene().durationS(DURATION_S);
        for (Walk walk : WALKS) {
            for (int startS = 0; startS < DURATION_S; startS += LEG_S) {
                scene.add(Emitter.at(walk.angleDeg(station, startS), walk.sound())
                        .movingTo(walk.angleDeg(station, startS + LEG_S))
                        .during(startS, startS + LEG_S));
            }
        }
        return scene;
    }
}

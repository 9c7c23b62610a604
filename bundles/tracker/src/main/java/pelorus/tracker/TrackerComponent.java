package pelorus.tracker;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.report.Detection;
import pelorus.api.report.TrackEvent;
import pelorus.api.space.AnyShape;
import pelorus.api.station.Station;
import pelorus.api.station.StationSource;
import pelorus.api.track.TrackStage;
import pelorus.host.Host;
import pelorus.protocol.keys.StationKeys;
import pelorus.protocol.messages.PartWarnings;
import pelorus.support.settings.Configured;

/** Offers a {@link Tracker} as a stage, and hands its tracks to its successor. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class TrackerComponent implements TrackStage, StationSource, AnyShape {
    private final Host host;
    private final TrackerState state;
    private final Tracker tracker;
    private final boolean enabled;
    private final Settings settings;
    private final Optional<Gpsd> gpsd;

    @Activate
    public TrackerComponent(@Reference Host host, Map<String, Object> properties) {
        settings = usable(Configured.from(properties), host);
        this.host = host;
        enabled = TrackerKeys.ENABLED.get(settings);
        state = TrackerState.take(host.carried());
        gpsd = StationKeys.usesGpsd(settings)
                ? Optional.of(Gpsd.start(settings, new PartWarnings(host.carried(), "gpsd"), Gpsd.GRACE))
                : Optional.empty();
        tracker = new Tracker(settings, state, this);
    }

    @Deactivate
    synchronized void deactivate() {
        gpsd.ifPresent(Gpsd::close);
        state.leave(host.carried());
    }

    @Override
    public Optional<Station> station() {
        return StationKeys.station(settings, gpsd.map(Gpsd::sensed).orElse(StationKeys.Sensed.NOTHING));
    }

    @Override
    public synchronized List<TrackEvent> accept(Detection detection) {
        return enabled ? tracker.accept(detection) : tracker.endAll();
    }

    @Override
    public synchronized List<TrackEvent> endAll() {
        return tracker.endAll();
    }

    @Override
    public synchronized List<TrackEvent> living() {
        return tracker.living();
    }

    private static Settings usable(Settings settings, Host host) {
        try {
            TrackerKeys.ENABLED.get(settings);
            new Tracker(settings); // reads the other keys
            return settings;
        } catch (BadInputException e) {
            host.refuse(e.getMessage());
            return Settings.EMPTY;
        }
    }
}

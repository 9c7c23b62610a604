package pelorus.mqtt;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.link.CommandListener;
import pelorus.api.link.Link;
import pelorus.api.link.LinkState;
import pelorus.api.link.LocalBroker;
import pelorus.api.report.Detection;
import pelorus.api.report.Gateway;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.host.Vital;
import pelorus.mqtt.client.Connection;
import pelorus.mqtt.client.Endpoint;
import pelorus.mqtt.outbox.OutboxState;
import pelorus.support.messages.DetectionJson;
import pelorus.support.messages.Topics;
import pelorus.support.messages.TrackJson;

/** The link as the other bundles see it. No call waits for the broker or the disk, except {@link #stop}. */
public class Uplink implements Link, ReportListener, Vital {
    private final Surroundings surroundings;
    private final LinkLoop loop;
    private final Thinning thinning = new Thinning();

    Uplink(Settings settings, Surroundings surroundings) {
        this.surroundings = surroundings;
        loop = new LinkLoop(LinkSettings.from(settings), surroundings);
    }

    /** Starts even with credentials that it refuses, since a host that goes on may yet be given good ones. */
    final void start() {
        checkCredentials(loop.settings);
        loop.start();
    }

    final void configure(Settings settings) {
        LinkSettings changed = LinkSettings.from(settings);
        if (!changed.route().equals(loop.settings.route())) {
            checkCredentials(changed);
        }
        loop.settings = changed;
        loop.wake();
    }

    final void stop() {
        loop.stop();
    }

    final void use(@Nullable Gateway gateway) {
        loop.gateway = gateway;
    }

    final void useBroker(@Nullable LocalBroker broker) {
        loop.localBroker = broker;
    }

    final void add(CommandListener listener) {
        loop.commands.add(listener);
        loop.wake();
    }

    final void remove(CommandListener listener) {
        loop.commands.remove(listener);
    }

    @Override
    public final String name() {
        return "mqtt";
    }

    @Override
    public final void onDetection(Detection detection) {
        loop.summary.hear(detection);
        if (thinning.passes(detection, loop.settings)) {
            post(Topics.DETECTIONS, DetectionJson.bytes(detection));
        }
    }

    @Override
    public final void onTrack(TrackEvent event) {
        post(Topics.TRACKS, TrackJson.bytes(event));
    }

    @Override
    public final void onSilence() {
        loop.summary.forget();
        thinning.forget();
    }

    @Override
    public final boolean delivered() {
        return loop.outbox.isEmpty();
    }

    @Override
    public final boolean send(String topic, byte[] payload, boolean retained) {
        Optional<Connection> connection =
                loop.dialer().flatMap(Dialer::connection).filter(open -> open.pending() < Connection.MAX_PENDING / 2);
        connection.ifPresent(open -> open.publish(loop.settings.topic(topic), payload, retained));
        return connection.filter(Connection::isUp).isPresent();
    }

    @Override
    public final LinkState state() {
        Optional<String> fault = fault();
        OutboxState outbox = loop.outbox.state();
        Optional<String> both = fault.map(first ->
                        first + outbox.fault().map(second -> " " + second).orElse(""))
                .or(outbox::fault);
        return new LinkState(
                loop.settings.broker(), fault.isEmpty(), both, outbox.messages(), outbox.bytes(), outbox.dropped());
    }

    /** Why there is no connection with the present settings. */
    @Override
    public final Optional<String> fault() {
        return loop.dialer().map(Dialer::fault).orElse(Optional.of("Not yet connected with the new settings."));
    }

    private void post(String topic, byte[] payload) {
        loop.outbox.add(topic, payload);
        loop.wake();
    }

    private void checkCredentials(LinkSettings settings) {
        try {
            Endpoint.read(settings.all(), surroundings.environment());
        } catch (BadInputException e) {
            surroundings.host().refuse(e.getMessage());
        }
    }
}

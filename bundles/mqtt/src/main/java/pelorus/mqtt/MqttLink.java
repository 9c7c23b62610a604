package pelorus.mqtt;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.link.CommandListener;
import pelorus.api.link.Link;
import pelorus.api.link.LinkState;
import pelorus.api.link.LocalBroker;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.Gateway;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.api.subscription.Subscriptions;
import pelorus.host.Vital;
import pelorus.mqtt.outbox.OutboxState;
import pelorus.protocol.client.BrokerEndpoint;
import pelorus.protocol.client.MqttConnection;
import pelorus.protocol.health.StallVital;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.Topics;
import pelorus.protocol.messages.TrackJson;

/** The link as the other bundles see it. No call waits for the broker or the disk, except {@link #stop}. */
final class MqttLink implements Link, Subscriptions, ReportListener, Vital {
    private final LinkEnvironment context;
    private final LinkLoop loop;
    private final DetectionFilter filter = new DetectionFilter();

    MqttLink(Settings settings, LinkEnvironment context) {
        this.context = context;
        loop = new LinkLoop(this, LinkSettings.from(settings), context);
    }

    /** Starts even with credentials that it refuses, since a host that goes on may yet be given good ones. */
    void start() {
        checkCredentials(loop.settings());
        loop.start();
    }

    void configure(Settings settings) {
        LinkSettings changed = LinkSettings.from(settings);
        if (!changed.route().equals(loop.settings().route())) {
            checkCredentials(changed);
        }
        loop.configure(changed);
    }

    void stop() {
        loop.stop();
    }

    List<StallVital> stallVitals() {
        return List.of(loop.heartbeat.vital(), loop.commands.vital());
    }

    void use(@Nullable Gateway gateway) {
        loop.useGateway(gateway);
    }

    void useBroker(@Nullable LocalBroker broker) {
        loop.useBroker(broker);
    }

    void add(CommandListener listener) {
        loop.commands.add(listener);
        loop.wake();
    }

    void remove(CommandListener listener) {
        loop.commands.remove(listener);
    }

    @Override
    public String name() {
        return "mqtt";
    }

    @Override
    public void onDetection(Detection detection) {
        loop.summary.hear(detection, loop.settings().zones());
        if (filter.passes(detection, loop.settings())) {
            post(
                    Topics.DETECTIONS,
                    DetectionJson.bytes(detection, loop.settings().zones()),
                    detection.stamp());
        }
    }

    @Override
    public void onTrack(TrackEvent event) {
        post(Topics.TRACKS, TrackJson.bytes(event, loop.settings().zones()), event.stamp());
    }

    @Override
    public void onSilence() {
        loop.summary.forget();
        filter.forget();
    }

    @Override
    public boolean delivered() {
        return loop.outbox.isEmpty();
    }

    @Override
    public boolean send(String topic, byte[] payload, boolean retained) {
        Optional<MqttConnection> connection = loop.reconnector()
                .flatMap(Reconnector::connection)
                .filter(open -> open.pending() < MqttConnection.MAX_PENDING / 2);
        connection.ifPresent(open -> open.publish(loop.settings().topic(topic), payload, retained));
        return connection.filter(MqttConnection::isUp).isPresent();
    }

    @Override
    public Subscription subscribe(String filter, BiConsumer<String, byte[]> sink) {
        return loop.subscriptions.subscribe(filter, sink);
    }

    @Override
    public LinkState state() {
        Optional<String> fault = fault();
        OutboxState outbox = loop.outbox.state();
        Optional<String> all = Stream.of(fault.or(loop.delivery::fault), outbox.fault())
                .flatMap(Optional::stream)
                .reduce((first, second) -> first + " " + second);
        return new LinkState(
                loop.settings().broker(), fault.isEmpty(), all, outbox.messages(), outbox.bytes(), outbox.dropped());
    }

    /** Why there is no connection with the present settings. */
    @Override
    public Optional<String> fault() {
        return loop.reconnector()
                .map(Reconnector::fault)
                .orElse(Optional.of("Not yet connected with the new settings."));
    }

    private void post(String topic, byte[] payload, FrameStamp stamp) {
        loop.outbox.add(topic, loop.clock.marked(payload, stamp));
        loop.wake();
    }

    private void checkCredentials(LinkSettings settings) {
        try {
            BrokerEndpoint.read(settings.all(), context.environment());
        } catch (BadInputException e) {
            context.host().refuse(e.getMessage());
        }
    }
}

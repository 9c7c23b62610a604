package pelorus.console;

import pelorus.api.link.LinkState;
import pelorus.api.report.GatewayState;
import pelorus.api.spectra.ChannelHealth;
import pelorus.host.BundleInfo;

/** The gateway in Prometheus's text format. What is not known at the moment is left out, not given as 0. */
final class Metrics {
    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final StringBuilder text = new StringBuilder();
    private String family = "";

    private Metrics() {}

    static String of(ConsoleSnapshot now) {
        Metrics metrics = new Metrics();
        metrics.gauge("info", "The gateway's id.").sample(1, "gateway", now.gateway());
        metrics.gauge("measuring", "1 while frames are coming.")
                .flag(now.health().fault().isEmpty());
        now.detection()
                .ifPresent(detection -> metrics.gauge("sources", "Sources in the last frame.")
                        .sample(detection.estimate().count()));
        metrics.gauge("tracks", "Living tracks.").sample(now.tracks().size());
        now.health().pipeline().ifPresent(metrics::pipeline);
        now.health().link().ifPresent(metrics::link);
        metrics.counter("listener_dropped", "Reports that a listener has lost to its full queue.");
        now.health().listeners().forEach(listener -> metrics.sample(listener.dropped(), "name", listener.name()));
        metrics.gauge("stalled", "1 for each part that has stalled.");
        now.health().stalls().keySet().forEach(part -> metrics.sample(1, "part", part));
        metrics.gauge("problems", "How many problems /healthz names.")
                .sample(now.health().problems().size());
        metrics.gauge("bundle_active", "1 for each bundle that is active.");
        for (BundleInfo bundle : now.bundles()) {
            metrics.flag(bundle.state().equals("ACTIVE"), "name", bundle.name(), "version", bundle.version());
        }
        Runtime runtime = Runtime.getRuntime();
        metrics.gauge("heap_used_bytes", "Java heap in use.").sample(runtime.totalMemory() - runtime.freeMemory());
        return metrics.text.toString();
    }

    private void pipeline(GatewayState state) {
        counter("frames", "Frames computed.").sample(state.frames().done());
        counter("frames_dropped", "Frames lost to a full queue or a gap in the input.")
                .sample(state.frames().dropped());
        counter("frames_failed", "Frames skipped for bad samples or an error.")
                .sample(state.frames().failed());
        gauge("frames_queued", "Frames waiting to be computed.")
                .sample(state.frames().queued());
        gauge("load_ratio", "The share of real time that computing takes.").sample(state.load());
        gauge("channel_level_dbfs", "Each channel's mean square; 0 is full scale.");
        for (ChannelHealth channel : state.channels()) {
            sample(channel.levelDb(), "channel", Integer.toString(channel.channel()));
        }
        gauge("channel_ok", "0 for a channel that is silent, clipped, stuck or duplicated.");
        for (ChannelHealth channel : state.channels()) {
            flag(channel.isOk(), "channel", Integer.toString(channel.channel()));
        }
    }

    private void link(LinkState state) {
        gauge("broker_connected", "1 while the broker is connected.").flag(state.connected());
        gauge("outbox_messages", "Messages that the broker has not acknowledged.")
                .sample(state.waiting());
        gauge("outbox_bytes", "Their size.").sample(state.waitingBytes());
        counter("outbox_dropped", "Messages lost to the outbox's bound or to damage.")
                .sample(state.dropped());
    }

    private Metrics gauge(String name, String help) {
        return family(name, "gauge", help);
    }

    private Metrics counter(String name, String help) {
        return family(name + "_total", "counter", help);
    }

    private Metrics family(String name, String type, String help) {
        family = "pelorus_" + name;
        text.append("# HELP ").append(family).append(' ').append(help).append('\n');
        text.append("# TYPE ").append(family).append(' ').append(type).append('\n');
        return this;
    }

    private void flag(boolean value, String... labelsAndValues) {
        sample(value ? 1 : 0, labelsAndValues);
    }

    private void sample(Number value, String... labelsAndValues) {
        text.append(family);
        for (int i = 0; i < labelsAndValues.length; i += 2) {
            String escaped = labelsAndValues[i + 1]
                    .replace("\\", "\\\\")
                    .replace("\"", "\\\"")
                    .replace("\n", "\\n");
            text.append(i == 0 ? '{' : ',')
                    .append(labelsAndValues[i])
                    .append("=\"")
                    .append(escaped)
                    .append('"');
        }
        text.append(labelsAndValues.length > 0 ? "} " : " ").append(value).append('\n');
    }
}

package pelorus.mqtt;

import static pelorus.protocol.messages.JsonFields.writeIfPresent;
import static pelorus.protocol.messages.JsonFields.writeNumbers;
import static pelorus.protocol.messages.JsonFields.writeTextsIfAny;
import static pelorus.protocol.messages.Rounding.decimals;
import static pelorus.protocol.messages.Rounding.digits;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import pelorus.api.report.FrameCounts;
import pelorus.api.report.GatewayState;
import pelorus.api.report.Setup;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Sector;
import pelorus.host.BundleInfo;
import pelorus.host.Host;
import pelorus.mqtt.outbox.OutboxState;
import pelorus.protocol.health.GatewayHealth;
import pelorus.protocol.health.HostReport;
import pelorus.protocol.messages.Envelope;
import pelorus.support.json.Json;

/**
 * All that the gateway says of itself, at one moment. It holds no setting's text, so it can hold no secret.
 *
 * @param warnings of the outbox, the connection and the listeners
 */
record OwnStatus(
        String gateway,
        String run,
        GatewayHealth health,
        List<BundleInfo> bundles,
        OutboxState outbox,
        List<String> warnings,
        List<String> recording) {

    Optional<Setup> setup() {
        return health.pipeline().flatMap(GatewayState::setup);
    }

    /** As docs/schemas/status.schema.json describes it. */
    byte[] online() {
        return Json.bytes(json -> {
            Envelope.write(json, gateway, run);
            json.writeStringField("state", "online");
            writeTroubles(json);
            writeTextsIfAny(json, "recording", recording);
            if (setup().isPresent()) {
                write(json, setup().get());
            }
            writeVersions(json, bundles, health.launcher());
        });
    }

    /** The reason is "stopped", "reconfigured", or "lost" in the last will. */
    static byte[] offline(String gateway, Host host, String reason) {
        return Json.bytes(json -> {
            Envelope.write(json, gateway, host.run());
            json.writeStringField("state", "offline");
            json.writeStringField("reason", reason);
            writeVersions(json, host.bundles(), HostReport.of(host));
        });
    }

    /** As docs/schemas/health.schema.json describes it. */
    byte[] healthAt(Instant now) {
        return Json.bytes(json -> {
            Envelope.write(json, gateway, run);
            Envelope.writeTime(json, now);
            writeTroubles(json);
            json.writeStringField("status", GatewayHealth.word(health.level()));
            Json.writeTexts(json, "problems", health.problems());
            if (health.pipeline().isPresent()) {
                writeFrames(json, health.pipeline().get());
            }
            Json.writeObjects(json, "listeners", health.listeners(), listener -> {
                json.writeStringField("name", listener.name());
                json.writeNumberField("waiting", listener.waiting());
                json.writeNumberField("dropped", listener.dropped());
            });
            writeMemory(json);
            json.writeObjectFieldStart("outbox");
            json.writeNumberField("messages", outbox.messages());
            json.writeNumberField("bytes", outbox.bytes());
            json.writeNumberField("dropped", outbox.dropped());
            json.writeEndObject();
            Json.writeObjects(json, "channels", health.channels(), channel -> {
                json.writeNumberField("channel", channel.channel());
                json.writeStringField("state", channel.word());
                json.writeNumberField("level_db", decimals(channel.levelDb(), 1));
            });
        });
    }

    private void writeTroubles(JsonGenerator json) throws IOException {
        writeIfPresent(json, "fault", health.fault());
        writeTextsIfAny(json, "warnings", warnings);
    }

    private static void writeVersions(JsonGenerator json, List<BundleInfo> bundles, Optional<HostReport> launcher)
            throws IOException {
        Json.writeObjects(json, "bundles", bundles, bundle -> {
            json.writeStringField("name", bundle.name());
            json.writeStringField("version", bundle.version());
        });
        if (launcher.isPresent()) {
            launcher.get().writeVersions(json);
        }
    }

    private static void write(JsonGenerator json, Setup setup) throws IOException {
        json.writeStringField("method", setup.method());
        json.writeStringField("kernel", setup.kernel());
        if (setup.layout().frameSamples() != Layout.WHOLE_INPUT) {
            json.writeNumberField(
                    "frame_s",
                    digits(setup.layout().frameSamples() / setup.format().rateHz(), 12));
        }
        json.writeObjectFieldStart("source");
        json.writeStringField("type", setup.sourceType());
        json.writeNumberField("channels", setup.format().channels());
        json.writeNumberField("rate_hz", digits(setup.format().rateHz(), 12));
        json.writeBooleanField("complex", setup.format().complex());
        json.writeEndObject();
        write(json, setup.layout());
    }

    private static void write(JsonGenerator json, Layout layout) throws IOException {
        json.writeObjectFieldStart("array");
        json.writeNumberField("sensors", layout.sensors());
        Json.writeIntegers(
                json, "channels", layout.channels().stream().map(Long::valueOf).toList());
        if (layout.wideband()) {
            List<Double> bandsHz = layout.bandsHz();
            Json.writeNumbers(json, "band_hz", digits(bandsHz.get(0), 7), digits(bandsHz.get(bandsHz.size() - 1), 7));
            json.writeNumberField("speed_m_per_s", digits(layout.speedMPerS(), 9));
        }
        double scale = layout.wideband() ? 1 : layout.cyclesPerMetre(0);
        String unit = layout.wideband() ? "_m" : "_wavelengths";
        if (layout.isLine()) {
            writeNumbers(json, "positions" + unit, layout.positionsM(), metres -> digits(metres * scale, 7));
        } else {
            json.writeArrayFieldStart("points" + unit);
            for (Vector3 point : layout.pointsM()) {
                DoubleStream metres = DoubleStream.of(point.x(), point.y(), point.z());
                json.writeArray(metres.map(each -> decimals(each * scale, 7)).toArray(), 0, 3);
            }
            json.writeEndArray();
        }
        Sector sector = layout.sector();
        Json.writeNumbers(json, "sector_deg", digits(sector.lowDeg(), 7), digits(sector.highDeg(), 7));
        json.writeEndObject();
    }

    private static void writeFrames(JsonGenerator json, GatewayState state) throws IOException {
        FrameCounts frames = state.frames();
        json.writeObjectFieldStart("frames");
        json.writeNumberField("done", frames.done());
        json.writeNumberField("dropped", frames.dropped());
        json.writeNumberField("failed", frames.failed());
        json.writeNumberField("queued", frames.queued());
        json.writeEndObject();
        json.writeNumberField("load", decimals(state.load(), 4));
    }

    private static void writeMemory(JsonGenerator json) throws IOException {
        Runtime runtime = Runtime.getRuntime();
        json.writeObjectFieldStart("memory");
        json.writeNumberField("heap_bytes", runtime.totalMemory() - runtime.freeMemory());
        writeIfPresent(json, "resident_bytes", residentBytes());
        json.writeEndObject();
    }

    private static Optional<Long> residentBytes() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("VmRSS:"))
                    .map(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .findFirst();
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }
}

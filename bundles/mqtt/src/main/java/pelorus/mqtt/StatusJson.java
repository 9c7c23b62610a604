package pelorus.mqtt;

import static pelorus.protocol.messages.JsonFields.writeIfPresent;
import static pelorus.protocol.messages.JsonFields.writeNumbers;
import static pelorus.protocol.messages.JsonFields.writeTextsIfAny;
import static pelorus.protocol.messages.Rounding.decimals;
import static pelorus.protocol.messages.Rounding.digits;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import pelorus.api.report.Setup;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Sector;
import pelorus.host.BundleInfo;
import pelorus.host.Host;
import pelorus.protocol.health.HostReport;
import pelorus.protocol.messages.Envelope;
import pelorus.support.json.Json;

/** The status as docs/schemas/status.schema.json describes it. It holds no setting's text, so it can hold no secret. */
final class StatusJson {
    private StatusJson() {}

    static byte[] online(StatusSnapshot snapshot) {
        return Json.bytes(json -> {
            Envelope.write(json, snapshot.gateway(), snapshot.run());
            json.writeStringField("state", "online");
            writeTroubles(json, snapshot);
            writeTextsIfAny(json, "recording", snapshot.recording());
            Optional<Setup> setup = snapshot.setup();
            if (setup.isPresent()) {
                write(json, setup.get());
            }
            writeVersions(json, snapshot.bundles(), snapshot.health().launcher());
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

    static void writeTroubles(JsonGenerator json, StatusSnapshot snapshot) throws IOException {
        writeIfPresent(json, "fault", snapshot.health().fault());
        writeTextsIfAny(json, "warnings", snapshot.warnings());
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
}

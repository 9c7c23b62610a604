package pelorus.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static pelorus.protocol.messages.JsonFields.writeIfPresent;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import pelorus.api.Settings;
import pelorus.api.link.LinkState;
import pelorus.api.report.GatewayState;
import pelorus.api.report.Setup;
import pelorus.api.report.TrackEvent;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.protocol.health.GatewayHealth;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.TrackJson;
import pelorus.protocol.messages.Zones;
import pelorus.support.json.Json;
import pelorus.support.settings.Interval;

/** What the page polls. It is private to the page, which comes from the same bundle. */
final class StateJson {
    private StateJson() {}

    static byte[] bytes(ConsoleSnapshot now, List<WaterfallRow> rows, OptionalDouble frameAgeS) {
        Zones zones = Zones.of(now.settings());
        return Json.bytes(json -> {
            json.writeStringField("gateway", now.gateway());
            json.writeStringField("run", now.run());
            writeHealth(now.health(), json);
            writeRules(now.settings(), json);
            if (frameAgeS.isPresent()) {
                json.writeNumberField("frame_age_s", frameAgeS.getAsDouble());
            }
            if (now.detection().isPresent() && now.health().fault().isEmpty()) {
                json.writeFieldName("detection");
                json.writeRawValue(
                        new String(DetectionJson.bytes(now.detection().get(), zones), UTF_8));
            }
            if (now.health().pipeline().isPresent()) {
                write(now.health().pipeline().get(), json);
            }
            if (now.health().link().isPresent()) {
                write(now.health().link().get(), json);
            }
            writeTracks(now.tracks(), zones, json);
            Json.writeObjects(json, "zones", zones.byName().entrySet(), zone -> {
                json.writeStringField("name", zone.getKey());
                Json.writeNumbers(
                        json, "span_deg", zone.getValue().low(), zone.getValue().high());
            });
            Json.writeObjects(json, "channels", now.health().channels(), channel -> {
                json.writeNumberField("channel", channel.channel());
                json.writeStringField("state", channel.word());
                json.writeNumberField("level_db", Math.round(channel.levelDb()));
            });
            Json.writeObjects(json, "bundles", now.bundles(), bundle -> {
                json.writeStringField("name", bundle.name());
                json.writeStringField("version", bundle.version());
                json.writeStringField("state", bundle.state());
            });
            Json.writeObjects(json, "rows", rows, row -> {
                json.writeNumberField("seq", row.stamp().seq());
                json.writeNumberField("offset_s", row.stamp().offsetS());
                json.writeNumberField("duration_s", row.stamp().durationS());
                writeNumbers("angles_deg", row.anglesDeg(), json);
                json.writeNumberField("first_deg", row.firstDeg());
                json.writeNumberField("step_deg", row.stepDeg());
                json.writeNumberField("step_db", row.stepDb());
                json.writeStringField("depths", row.depths());
            });
        });
    }

    /** What keeps a source from being reported, and what is recorded. */
    private static void writeRules(Settings settings, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("ignored_deg");
        for (Interval span : SharedKeys.IGNORE.find(settings).orElse(List.of())) {
            json.writeArray(new double[] {span.low(), span.high()}, 0, 2);
        }
        json.writeEndArray();
        writeIfPresent(json, "squelch_db", SharedKeys.MIN_POWER_DB.find(settings));
        Json.writeTexts(json, "recording", SharedKeys.recording(settings));
    }

    /** These two fields are all of {@code /healthz}. */
    static void writeHealth(GatewayHealth health, JsonGenerator json) throws IOException {
        json.writeStringField("status", GatewayHealth.word(health.level()));
        Optional<String> reported = health.pipeline().flatMap(GatewayState::fault);
        Json.writeTexts(
                json,
                "problems",
                health.problems().stream()
                        .map(problem -> reported.filter(problem::equals).orElse(asPhrase(problem)))
                        .toList());
    }

    /** The form that the console's own words have been released in. */
    private static String asPhrase(String sentence) {
        return sentence.substring(0, 1).toLowerCase(Locale.ROOT)
                + sentence.substring(1).replaceFirst("\\.$", "");
    }

    private static void write(GatewayState pipeline, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("frames");
        json.writeNumberField("done", pipeline.frames().done());
        json.writeNumberField("dropped", pipeline.frames().dropped());
        json.writeNumberField("failed", pipeline.frames().failed());
        json.writeNumberField("load", pipeline.load());
        json.writeEndObject();
        if (pipeline.setup().isPresent()) {
            write(pipeline.setup().get(), json);
        }
    }

    private static void write(Setup setup, JsonGenerator json) throws IOException {
        Layout layout = setup.layout();
        json.writeObjectFieldStart("setup");
        json.writeStringField("source", setup.sourceType());
        json.writeStringField("method", setup.method());
        json.writeNumberField("rate_hz", setup.format().rateHz());
        json.writeBooleanField("complex", setup.format().complex());
        Json.writeNumbers(
                json, "sector_deg", layout.sector().lowDeg(), layout.sector().highDeg());
        writeNumbers("channels", layout.channels(), json);
        writeNumbers("positions", layout.positionsM(), json);
        if (!layout.isLine()) {
            writeNumbers(
                    "positions_y", layout.pointsM().stream().map(Vector3::y).toList(), json);
        }
        json.writeEndObject();
    }

    private static void write(LinkState link, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("link");
        json.writeStringField("broker", link.broker());
        json.writeBooleanField("connected", link.connected());
        json.writeNumberField("waiting", link.waiting());
        json.writeNumberField("waiting_bytes", link.waitingBytes());
        json.writeNumberField("dropped", link.dropped());
        json.writeEndObject();
    }

    private static void writeTracks(List<TrackEvent> tracks, Zones zones, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("tracks");
        for (TrackEvent track : tracks) {
            json.writeRawValue(new String(TrackJson.bytes(track, zones), UTF_8));
        }
        json.writeEndArray();
    }

    private static void writeNumbers(String field, List<? extends Number> numbers, JsonGenerator json)
            throws IOException {
        Json.writeNumbers(
                json, field, numbers.stream().mapToDouble(Number::doubleValue).toArray());
    }
}

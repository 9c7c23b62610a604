package pelorus.mqtt;

import static pelorus.protocol.messages.JsonFields.writeIfPresent;
import static pelorus.protocol.messages.Rounding.decimals;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import pelorus.api.report.FrameCounts;
import pelorus.api.report.GatewayState;
import pelorus.protocol.health.GatewayHealth;
import pelorus.protocol.messages.Envelope;
import pelorus.support.json.Json;

/** The health as docs/schemas/health.schema.json describes it. */
final class HealthJson {
    private HealthJson() {}

    static byte[] bytes(StatusSnapshot snapshot, Instant now) {
        return Json.bytes(json -> {
            Envelope.write(json, snapshot.gateway(), snapshot.run());
            Envelope.writeTime(json, now);
            StatusJson.writeTroubles(json, snapshot);
            GatewayHealth health = snapshot.health();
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
            json.writeNumberField("messages", snapshot.outbox().messages());
            json.writeNumberField("bytes", snapshot.outbox().bytes());
            json.writeNumberField("dropped", snapshot.outbox().dropped());
            json.writeEndObject();
            Json.writeObjects(json, "channels", health.channels(), channel -> {
                json.writeNumberField("channel", channel.channel());
                json.writeStringField("state", channel.word());
                json.writeNumberField("level_db", decimals(channel.levelDb(), 1));
            });
        });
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

package pelorus.mqtt;

import static pelorus.support.messages.Rounding.decimals;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import pelorus.api.report.FrameCounts;
import pelorus.api.report.GatewayState;
import pelorus.api.spectra.ChannelHealth;
import pelorus.support.json.Json;
import pelorus.support.messages.Envelope;

/** The health as docs/schemas/health.schema.json describes it. */
final class HealthJson {
    private HealthJson() {}

    static byte[] bytes(Condition condition, Instant now) {
        return Json.bytes(json -> {
            Envelope.write(json, condition.gateway(), condition.run());
            Envelope.writeTime(json, now);
            StatusJson.writeTroubles(json, condition);
            if (condition.pipeline().isPresent()) {
                writeFrames(json, condition.pipeline().get());
            }
            writeMemory(json);
            json.writeObjectFieldStart("outbox");
            json.writeNumberField("messages", condition.outbox().messages());
            json.writeNumberField("bytes", condition.outbox().bytes());
            json.writeNumberField("dropped", condition.outbox().dropped());
            json.writeEndObject();
            json.writeArrayFieldStart("channels");
            for (ChannelHealth channel : condition.channels()) {
                json.writeStartObject();
                json.writeNumberField("channel", channel.channel());
                json.writeStringField("state", Condition.word(channel.state()));
                json.writeNumberField("level_db", decimals(channel.levelDb(), 1));
                json.writeEndObject();
            }
            json.writeEndArray();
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
        Optional<Long> resident = residentBytes();
        if (resident.isPresent()) {
            json.writeNumberField("resident_bytes", resident.get());
        }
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

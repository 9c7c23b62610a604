package pelorus.cli.array;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;
import pelorus.finder.Inspection;
import pelorus.frontend.ChannelSurvey.Channel;
import pelorus.support.json.Json;
import pelorus.support.settings.Parsers;

/** What {@code inspect} found, for programs and for people. */
record InspectionPrinter(Inspection found) {
    String json() {
        return Json.text(json -> {
            json.writeFieldName("rate");
            json.writeNumber(Parsers.plain(found.format().rateHz()));
            json.writeNumberField("samples", found.samples());
            json.writeNumberField("duration_s", durationS());
            json.writeBooleanField("complex", found.format().complex());
            if (found.format().carrierHz().isPresent()) {
                json.writeNumberField("carrier_hz", found.format().carrierHz().getAsDouble());
            }
            json.writeArrayFieldStart("channels");
            for (Channel channel : found.channels()) {
                write(json, channel);
            }
            json.writeEndArray();
            Json.writeTexts(json, "warnings", found.warnings());
            Json.writeTexts(json, "hints", found.hints());
        });
    }

    void print(PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "%d %s of %s samples at %s Hz: %d samples, %.3f s%n",
                found.format().channels(),
                found.format().channels() == 1 ? "channel" : "channels",
                found.format().complex() ? "I/Q" : "real",
                Parsers.plain(found.format().rateHz()),
                found.samples(),
                durationS());
        found.format().carrierHz().ifPresent(hz -> out.println("Carrier: " + Parsers.plain(hz) + " Hz"));
        if (!found.format().positionsM().isEmpty()) {
            out.println(found.format().positionsM().stream()
                    .map(metres -> String.format(Locale.ROOT, "%.4f", metres))
                    .collect(Collectors.joining(", ", "Positions: ", " m")));
        }
        out.printf("%n%7s %10s %10s %11s  %s%n", "channel", "level dB", "peak", "offset", "state");
        for (Channel channel : found.channels()) {
            out.printf(
                    Locale.ROOT,
                    "%7d %10s %10.3g %11.2g  %s%n",
                    channel.health().channel(),
                    channel.rms() == 0
                            ? "-"
                            : String.format(
                                    Locale.ROOT, "%.1f", channel.health().levelDb()),
                    channel.peak(),
                    channel.offset(),
                    state(channel));
        }
        if (!found.warnings().isEmpty() || !found.hints().isEmpty()) {
            out.println();
        }
        found.warnings().forEach(warning -> out.println("warning: " + warning));
        found.hints().forEach(hint -> out.println("hint: " + hint));
    }

    private double durationS() {
        return (double) found.samples() / found.format().rateHz();
    }

    private void write(JsonGenerator json, Channel channel) throws IOException {
        json.writeStartObject();
        json.writeNumberField("channel", channel.health().channel());
        json.writeNumberField("rms", (float) channel.rms());
        json.writeNumberField("level_db", Math.round(100 * channel.health().levelDb()) / 100.0);
        json.writeNumberField("peak", (float) channel.peak());
        json.writeNumberField("offset", (float) channel.offset());
        json.writeStringField("state", state(channel));
        if (found.format().positionsM().size() == found.format().channels()) {
            json.writeNumberField(
                    "position_m",
                    found.format().positionsM().get(channel.health().channel()));
        }
        json.writeEndObject();
    }

    private static String state(Channel channel) {
        return channel.health().state().name().toLowerCase(Locale.ROOT);
    }
}

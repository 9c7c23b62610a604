package pelorus.cli.inspect;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import pelorus.api.source.StreamFormat;
import pelorus.frontend.health.ChannelSurvey.Channel;
import pelorus.support.json.Json;
import pelorus.support.settings.Parsers;

/** What {@code inspect} found, for programs and for people. */
record Inspection(
        StreamFormat format, long samples, List<Channel> channels, List<String> warnings, List<String> hints) {
    String json() {
        return Json.text(json -> {
            json.writeFieldName("rate");
            json.writeNumber(Parsers.plain(format.rateHz()));
            json.writeNumberField("samples", samples);
            json.writeNumberField("duration_s", durationS());
            json.writeBooleanField("complex", format.complex());
            if (format.carrierHz().isPresent()) {
                json.writeNumberField("carrier_hz", format.carrierHz().getAsDouble());
            }
            json.writeArrayFieldStart("channels");
            for (Channel channel : channels) {
                write(json, channel);
            }
            json.writeEndArray();
            write(json, "warnings", warnings);
            write(json, "hints", hints);
        });
    }

    void print(PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "%d %s of %s samples at %s Hz: %d samples, %.3f s%n",
                format.channels(),
                format.channels() == 1 ? "channel" : "channels",
                format.complex() ? "I/Q" : "real",
                Parsers.plain(format.rateHz()),
                samples,
                durationS());
        format.carrierHz().ifPresent(hz -> out.println("Carrier: " + Parsers.plain(hz) + " Hz"));
        if (!format.positionsM().isEmpty()) {
            out.println(format.positionsM().stream()
                    .map(metres -> String.format(Locale.ROOT, "%.4f", metres))
                    .collect(Collectors.joining(", ", "Positions: ", " m")));
        }
        out.printf("%n%7s %10s %10s %11s  %s%n", "channel", "level dB", "peak", "offset", "state");
        for (Channel channel : channels) {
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
        if (!warnings.isEmpty() || !hints.isEmpty()) {
            out.println();
        }
        warnings.forEach(warning -> out.println("warning: " + warning));
        hints.forEach(hint -> out.println("hint: " + hint));
    }

    private double durationS() {
        return (double) samples / format.rateHz();
    }

    private void write(JsonGenerator json, Channel channel) throws IOException {
        json.writeStartObject();
        json.writeNumberField("channel", channel.health().channel());
        json.writeNumberField("rms", (float) channel.rms());
        json.writeNumberField("level_db", Math.round(100 * channel.health().levelDb()) / 100.0);
        json.writeNumberField("peak", (float) channel.peak());
        json.writeNumberField("offset", (float) channel.offset());
        json.writeStringField("state", state(channel));
        if (format.positionsM().size() == format.channels()) {
            json.writeNumberField(
                    "position_m", format.positionsM().get(channel.health().channel()));
        }
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, String field, List<String> sentences) throws IOException {
        json.writeFieldName(field);
        json.writeArray(sentences.toArray(String[]::new), 0, sentences.size());
    }

    private static String state(Channel channel) {
        return channel.health().state().name().toLowerCase(Locale.ROOT);
    }
}

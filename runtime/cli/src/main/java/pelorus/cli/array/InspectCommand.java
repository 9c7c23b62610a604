package pelorus.cli.array;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.ChannelHealth;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.Subcommand;
import pelorus.cli.text.Text;
import pelorus.finder.DirectionFinder;
import pelorus.finder.Inspection;
import pelorus.fleet.OpenedPackage;
import pelorus.fleet.PackageFile;
import pelorus.frontend.ChannelSurvey.Channel;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.support.json.Json;
import pelorus.support.settings.Parsers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Shows what an input holds, and each channel's level and state. For a package: its contents and its signer.",
            "With a source away from broadside, it also hints at a wrong channel order or spacing. It reads all of a "
                    + "recording and 5 s of a live source, or as much as --frame says."
        },
        footer = {
            "%nExamples:",
            "  pelorus inspect room.wav",
            "  pelorus inspect update.pkg",
            "  pelorus inspect room.wav --spacing 0.05 --channels 0,1,2,3 --json",
            "  arecord -c 4 -f S16_LE -r 16000 -d 5 | pelorus inspect -"
        })
public final class InspectCommand extends Subcommand {
    @Mixin
    private InputOptions input = new InputOptions();

    @Option(names = "--json", description = "One JSON object, in place of the table.")
    private boolean asJson;

    @Override
    protected void run() throws IOException {
        List<String> names = input.names();
        if (names.size() == 1 && new File(names.get(0)).isFile() && PackageFile.isOne(Path.of(names.get(0)))) {
            OpenedPackage signed = new PackageFile(Path.of(names.get(0))).open();
            out().println(asJson ? signed.json() : signed.table());
            return;
        }
        Inspection found = Inspection.of(DirectionFinder.of(input.settings()), input.gives(ArrayKeys.FRAME));
        if (asJson) {
            out().println(Json.text(json -> write(json, found)));
        } else {
            print(found, out());
        }
    }

    private static void print(Inspection found, PrintWriter out) {
        StreamFormat format = found.format();
        out.println(Text.format(
                "%d %s of %s samples at %s Hz: %d samples, %.3f s",
                format.channels(),
                format.channels() == 1 ? "channel" : "channels",
                format.complex() ? "I/Q" : "real",
                Parsers.plain(format.rateHz()),
                found.samples(),
                found.samples() / format.rateHz()));
        format.carrierHz().ifPresent(hz -> out.println("Carrier: " + Parsers.plain(hz) + " Hz"));
        if (!format.positionsM().isEmpty()) {
            out.println(format.positionsM().stream()
                    .map(metres -> Text.format("%.4f", metres))
                    .collect(Collectors.joining(", ", "Positions: ", " m")));
        } else if (!format.pointsM().isEmpty()) {
            out.println(format.pointsM().stream()
                    .map(p -> Text.format("%.4f,%.4f,%.4f", p.x(), p.y(), p.z()))
                    .collect(Collectors.joining("; ", "Points: ", " m")));
        }
        out.printf("%n%7s %10s %10s %11s  %s%n", "channel", "level dB", "peak", "offset", "state");
        for (Channel channel : found.channels()) {
            ChannelHealth health = channel.health();
            String level = channel.rms() == 0 ? "-" : Text.format("%.1f", health.levelDb());
            out.println(Text.format(
                    "%7d %10s %10.3g %11.2g  %s",
                    health.channel(), level, channel.peak(), channel.offset(), health.word()));
        }
        if (!found.warnings().isEmpty() || !found.hints().isEmpty()) {
            out.println();
        }
        found.warnings().forEach(warning -> out.println("warning: " + warning));
        found.hints().forEach(hint -> out.println("hint: " + hint));
    }

    private static void write(JsonGenerator json, Inspection found) throws IOException {
        StreamFormat format = found.format();
        json.writeFieldName("rate");
        json.writeNumber(Parsers.plain(format.rateHz()));
        json.writeNumberField("samples", found.samples());
        json.writeNumberField("duration_s", found.samples() / format.rateHz());
        json.writeBooleanField("complex", format.complex());
        if (format.carrierHz().isPresent()) {
            json.writeNumberField("carrier_hz", format.carrierHz().getAsDouble());
        }
        Json.writeObjects(json, "channels", found.channels(), channel -> {
            ChannelHealth health = channel.health();
            json.writeNumberField("channel", health.channel());
            json.writeNumberField("rms", (float) channel.rms());
            json.writeNumberField("level_db", Math.round(100 * health.levelDb()) / 100.0);
            json.writeNumberField("peak", (float) channel.peak());
            json.writeNumberField("offset", (float) channel.offset());
            json.writeStringField("state", health.word());
            if (format.positionsM().size() == format.channels()) {
                json.writeNumberField("position_m", format.positionsM().get(health.channel()));
            }
        });
        Json.writeTexts(json, "warnings", found.warnings());
        Json.writeTexts(json, "hints", found.hints());
    }
}

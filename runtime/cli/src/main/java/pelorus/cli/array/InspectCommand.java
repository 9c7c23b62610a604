package pelorus.cli.array;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import pelorus.api.source.StreamFormat;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.Subcommand;
import pelorus.finder.DirectionFinder;
import pelorus.finder.Inspection;
import pelorus.fleet.OpenedPackage;
import pelorus.fleet.PackageFile;
import pelorus.frontend.ChannelSurvey.Channel;
import pelorus.support.json.Json;
import pelorus.support.settings.Parsers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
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
public final class InspectCommand extends Subcommand implements Callable<Integer> {

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(names = "--json", order = 50, description = "One JSON object, in place of the table.")
    private boolean asJson;

    @Override
    public Integer call() throws IOException {
        Optional<OpenedPackage> signed =
                input.onlyFile().filter(PackageFile::isOne).map(file -> new PackageFile(file).open());
        if (signed.isPresent()) {
            out().println(asJson ? signed.get().json() : signed.get().table());
            return ExitCode.OK;
        }
        Inspection found = Inspection.of(DirectionFinder.of(input.settings()), input.givesFrame());

        if (asJson) {
            out().println(json(found, found.format()));
        } else {
            print(found, found.format(), out());
        }
        return ExitCode.OK;
    }

    private static String json(Inspection found, StreamFormat format) {
        return Json.text(json -> {
            json.writeFieldName("rate");
            json.writeNumber(Parsers.plain(format.rateHz()));
            json.writeNumberField("samples", found.samples());
            json.writeNumberField("duration_s", found.samples() / format.rateHz());
            json.writeBooleanField("complex", format.complex());
            if (format.carrierHz().isPresent()) {
                json.writeNumberField("carrier_hz", format.carrierHz().getAsDouble());
            }
            Json.writeObjects(json, "channels", found.channels(), channel -> write(json, format, channel));
            Json.writeTexts(json, "warnings", found.warnings());
            Json.writeTexts(json, "hints", found.hints());
        });
    }

    private static void print(Inspection found, StreamFormat format, PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "%d %s of %s samples at %s Hz: %d samples, %.3f s%n",
                format.channels(),
                format.channels() == 1 ? "channel" : "channels",
                format.complex() ? "I/Q" : "real",
                Parsers.plain(format.rateHz()),
                found.samples(),
                found.samples() / format.rateHz());
        format.carrierHz().ifPresent(hz -> out.println("Carrier: " + Parsers.plain(hz) + " Hz"));
        if (!format.positionsM().isEmpty()) {
            out.println(format.positionsM().stream()
                    .map(metres -> String.format(Locale.ROOT, "%.4f", metres))
                    .collect(Collectors.joining(", ", "Positions: ", " m")));
        } else if (!format.pointsM().isEmpty()) {
            out.println(format.pointsM().stream()
                    .map(p -> String.format(Locale.ROOT, "%.4f,%.4f,%.4f", p.x(), p.y(), p.z()))
                    .collect(Collectors.joining("; ", "Points: ", " m")));
        }
        out.printf("%n%7s %10s %10s %11s  %s%n", "channel", "level dB", "peak", "offset", "state");
        for (Channel channel : found.channels()) {
            String level = channel.rms() == 0
                    ? "-"
                    : String.format(Locale.ROOT, "%.1f", channel.health().levelDb());
            out.printf(
                    Locale.ROOT,
                    "%7d %10s %10.3g %11.2g  %s%n",
                    channel.health().channel(),
                    level,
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

    private static void write(JsonGenerator json, StreamFormat format, Channel channel) throws IOException {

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
    }

    private static String state(Channel channel) {
        return channel.health().word();
    }
}

package pelorus.cli.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.OptionValues;
import pelorus.cli.options.WritingCommand;
import pelorus.cli.text.Text;
import pelorus.finder.ArrayCalibration;
import pelorus.finder.DirectionFinder;
import pelorus.frontend.calibration.Calibration;
import pelorus.frontend.calibration.CalibrationFile;
import pelorus.frontend.calibration.Calibrator;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Measures each channel's gain, phase and delay from one distant source at a known angle.",
            "It reads all of a recording and 5 s of a live source, or as much as --frame says."
        },
        footer = {
            "%nExamples:",
            "  pelorus calibrate noise-at-90.wav --spacing 0.05 --angle 90 --out array.cal",
            "  pelorus calibrate ring.wav --circle 4.63cm --azimuth 200 --elevation 15 --out ring.cal",
            "  pelorus analyze room.wav --spacing 0.05 --calibration array.cal"
        })
public final class CalibrateCommand extends WritingCommand {
    @Option(
            names = {"--angle", "--azimuth"},
            paramLabel = "DEG",
            required = true,
            description =
                    "Where the source is: 0 lies beyond the last channel, 90 is broadside. On an array that is no line, its azimuth.")
    private String angle = "";

    @Option(
            names = "--elevation",
            paramLabel = "DEG",
            description = "On an array that is no line, how far above the x-y plane. Default: 0.")
    private String elevation = "0";

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "The calibration to write. An earlier one is replaced, but no other kind of file.")
    private Path out = Path.of("");

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    protected void run() throws IOException {
        double angleDeg = OptionValues.required("--angle", angle, Parsers.number(Unit.DEGREES, 0, 360));
        double elevationDeg = OptionValues.required("--elevation", elevation, Parsers.number(Unit.DEGREES, -90, 90));
        overwrite().check(out, CalibrationFile::mayReplace);
        Calibrator.Result result = ArrayCalibration.measure(
                DirectionFinder.of(input.settings()), angleDeg, elevationDeg, input.gives(ArrayKeys.FRAME));
        replace(
                out,
                CalibrationFile.text(result.calibration()).getBytes(UTF_8),
                "Give --out a file in a writable folder.");
        print(result, out());
        result.warnings().forEach(this::warn);
    }

    private void print(Calibrator.Result result, PrintWriter text) {
        text.printf("%7s %9s %10s %10s%n", "channel", "gain dB", "phase deg", "delay us");
        for (Calibration.Channel channel : result.calibration().channels()) {
            text.println(Text.format(
                    "%7d %9.2f %10.1f %10.1f",
                    channel.channel(), channel.gainDb(), channel.phaseDeg(), channel.delayUs()));
        }
        text.println(Text.format("%nOne source explains %.0f%% of the recording.", 100 * result.fit()));
        text.println("Wrote " + out + ". Apply it with --calibration, or with array.calibration.");
    }
}

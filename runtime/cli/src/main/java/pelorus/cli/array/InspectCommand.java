package pelorus.cli.array;

import java.io.IOException;
import java.util.concurrent.Callable;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.Subcommand;
import pelorus.finder.DirectionFinder;
import pelorus.finder.Inspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Shows what an input holds, and each channel's level and state.",
            "With a source away from broadside, it also hints at a wrong channel order or spacing. It reads all of a "
                    + "recording and 5 s of a live source, or as much as --frame says."
        },
        footer = {
            "%nExamples:",
            "  pelorus inspect room.wav",
            "  pelorus inspect room.wav --spacing 0.05 --channels 0,1,2,3 --json",
            "  arecord -c 4 -f S16_LE -r 16000 -d 5 | pelorus inspect -"
        })
public final class InspectCommand extends Subcommand implements Callable<Integer> {

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(names = "--json", order = 50, description = "One JSON object, in place of the table.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        InspectionPrinter inspection =
                new InspectionPrinter(Inspection.of(DirectionFinder.of(input.settings()), input.givesFrame()));
        if (json) {
            out().println(inspection.json());
        } else {
            inspection.print(out());
        }
        return ExitCode.OK;
    }
}

package pelorus.cli.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.cli.options.OptionValues;
import pelorus.cli.options.WritingCommand;
import pelorus.estimator.network.Weights;
import pelorus.lab.training.Model;
import pelorus.support.io.Overwrite;
import pelorus.support.settings.Parsers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Fits the models of auto to simulated scenes, and prints how they do on fresh ones."
                + " The shipped weights were made with the defaults.",
        footer = {
            "%nExamples:",
            "  pelorus train bundles/estimator/src/main/resources/pelorus/estimator/network",
            "  pelorus train trial --only sound --scenes 2000 --seed 7"
        })
public final class TrainCommand extends WritingCommand implements Callable<Integer> {
    private static final int FEWEST_SCENES = 40;
    private static final int MOST_SCENES = 1_000_000;

    @Parameters(paramLabel = "DIR", description = "Where sound.weights and iq.weights go. Earlier ones are replaced.")
    private Path folder = Path.of("");

    @Option(names = "--only", paramLabel = "MODEL", description = "sound or iq. Default: both.")
    private @Nullable String only;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private @Nullable String seed;

    @Option(names = "--scenes", paramLabel = "N", description = "How many each model is fitted to.")
    private @Nullable String scenes;

    @Override
    public Integer call() throws IOException {
        Optional<String> model = OptionValues.value("--only", only, Parsers.oneOf("sound", "iq"));
        int chosenSeed =
                OptionValues.integer("--seed", seed, 0, Integer.MAX_VALUE).orElse(1);
        Optional<Integer> count = OptionValues.integer("--scenes", scenes, FEWEST_SCENES, MOST_SCENES);
        if (Files.isRegularFile(folder) || !Files.isWritable(Files.createDirectories(folder))) {
            throw new BadInputException(folder + " is no folder that you may write to. Give another.");
        }
        for (Model each : Model.values()) {
            if (model.orElse(each.label()).equals(each.label())) {
                train(each, chosenSeed, count.orElse(each.defaultScenes()));
            }
        }
        return ExitCode.OK;
    }

    private void train(Model model, long chosenSeed, int count) throws IOException {
        Path file = folder.resolve(Weights.fileName(model == Model.SOUND));
        overwrite().check(file, Overwrite.marked("\\APLWT"));
        err().println("Training " + model.label() + " on " + count + " scenes.");
        try {
            Files.write(file, model.train(chosenSeed, count, out()::println).bytes());
        } catch (OutOfMemoryError e) {
            throw new BadInputException(
                    "The scenes do not fit in Java's heap. Give fewer --scenes, or more memory, as in"
                            + " JAVA_OPTS=-Xmx4g.");
        }
        err().println("Wrote " + file + ".");
    }
}

package pelorus.cli.train;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.cli.options.ForceOption;
import pelorus.cli.options.OptionValues;
import pelorus.cli.options.Subcommand;
import pelorus.lab.radio.RadioCurriculum;
import pelorus.lab.training.Curriculum;
import pelorus.lab.training.SoundCurriculum;
import pelorus.support.io.Overwrite;
import pelorus.support.settings.Parsers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Fits the models of auto to simulated scenes, and prints how they do on fresh ones."
                + " The defaults give the weights that are shipped.",
        footer = {
            "%nExamples:",
            "  pelorus train bundles/estimator/src/main/resources/pelorus/estimator/judge",
            "  pelorus train trial --only sound --scenes 2000 --seed 7"
        })
public final class TrainCommand extends Subcommand implements Callable<Integer> {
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

    @Mixin
    private ForceOption force = new ForceOption();

    @Override
    public Integer call() throws IOException {
        Optional<String> model = OptionValues.value("--only", only, Parsers.oneOf("sound", "iq"));
        int chosenSeed =
                OptionValues.integer("--seed", seed, 0, Integer.MAX_VALUE).orElse(1);
        Optional<Integer> count = OptionValues.integer("--scenes", scenes, FEWEST_SCENES, MOST_SCENES);
        if (Files.isRegularFile(folder) || !Files.isWritable(Files.createDirectories(folder))) {
            throw new BadInputException(folder + " is no folder that you may write to. Give another.");
        }
        for (Curriculum curriculum : List.of(new SoundCurriculum(), new RadioCurriculum())) {
            if (model.orElse(curriculum.name()).equals(curriculum.name())) {
                train(curriculum, chosenSeed, count.orElse(curriculum.defaultScenes()));
            }
        }
        return ExitCode.OK;
    }

    private void train(Curriculum curriculum, long chosenSeed, int count) throws IOException {
        Path file = folder.resolve(curriculum.name() + ".weights");
        force.overwrite().check(file, Overwrite.marked("\\APLWT"));
        err().println("Training " + curriculum.name() + " on " + count + " scenes.");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            curriculum.train(chosenSeed, count, out()::println).write(bytes);
        } catch (OutOfMemoryError e) {
            throw new BadInputException(
                    "The scenes do not fit in Java's heap. Give fewer --scenes, or more memory, as in"
                            + " JAVA_OPTS=-Xmx4g.");
        }
        Files.write(file, bytes.toByteArray());
        err().println("Wrote " + file + ".");
    }
}

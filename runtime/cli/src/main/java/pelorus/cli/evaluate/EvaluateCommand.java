package pelorus.cli.evaluate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.cli.options.ForceOption;
import pelorus.cli.options.Subcommand;
import pelorus.cli.simulate.SceneOptions;
import pelorus.cli.text.ProgressBar;
import pelorus.estimator.keys.EstimatorKeys;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.lab.chart.Page;
import pelorus.lab.study.ComparedMethod;
import pelorus.lab.study.MonteCarlo;
import pelorus.lab.study.Report;
import pelorus.lab.study.Sweep;
import pelorus.lab.study.SweepResult;
import pelorus.lab.study.Tables;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Folders;
import pelorus.support.io.Overwrite;
import pelorus.support.settings.Catalog;
import pelorus.support.settings.Interval;
import pelorus.support.settings.Key;
import pelorus.support.settings.SettingsFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Compares the methods on simulated scenes, and writes results.csv and report.html.",
            "With no scene option, it runs the study of Tran and Wang's paper. With any, it studies your array: your scene"
                    + " over SNR, how close two sources may come, and noise alone."
        },
        footer = {
            "%nExamples:",
            "  pelorus evaluate",
            "  pelorus evaluate --scenes overlap0,step4 --methods auto,map-music --snr=-10,0,10 --runs 1000",
            "  pelorus evaluate --sensors 5 --spacing 0.3 --carrier 433e6 --angles 60,100 --phase-error 5",
            "  pelorus evaluate --positions=0,0.04,0.11,0.15 --signal speech --out my-array"
        })
public final class EvaluateCommand extends Subcommand implements Callable<Integer> {
    private static final String CSV = "results.csv";
    private static final String PAGE = "report.html";

    /** The scene says these things, and a setting that said otherwise would be silently wrong. */
    private static final List<Key<?>> SET_BY_THE_SCENE = List.of(
            ArrayKeys.CHANNELS,
            ArrayKeys.SPACING,
            ArrayKeys.POSITIONS,
            ArrayKeys.POINTS,
            ArrayKeys.CIRCLE,
            ArrayKeys.SPACING_WAVELENGTHS,
            ArrayKeys.CARRIER,
            ArrayKeys.SPEED,
            ArrayKeys.CALIBRATION,
            ArrayKeys.FRAME,
            EstimatorKeys.SOURCES,
            PipelineKeys.METHOD);

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 0,
            description = "Where the two files go. Default: ${DEFAULT-VALUE}.")
    private Path folder = Path.of("evaluation");

    @Mixin
    private StudyOptions study = new StudyOptions();

    /** Read back as words by {@link #sceneWords}, since each point of a study changes some of them. */
    @Mixin
    SceneOptions scene = new SceneOptions();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 55,
            description = "Sets a key of a method, such as auto's false-alarm rate.")
    private List<String> assignments = new ArrayList<>();

    @Mixin
    private ForceOption force = new ForceOption();

    @Override
    public Integer call() throws IOException {
        Settings settings = settings();
        MonteCarlo monteCarlo = study.monteCarlo(settings);
        List<String> words = sceneWords();
        List<Sweep> sweeps = study.chosenOf(
                words.isEmpty()
                        ? study.studies().ofThePaper()
                        : study.studies()
                                .ofOwnArray(
                                        words,
                                        ArrayKeys.SECTOR.find(settings).orElse(new Interval(0, 180)),
                                        study.resolutionSnrDb()));
        sweeps.forEach(monteCarlo::threadsFor);
        Folders.prepare(folder, "--out");
        force.overwrite().check(folder.resolve(CSV), Overwrite.marked("\\Ascene,snr_db,"));
        force.overwrite().check(folder.resolve(PAGE), Page.OWN);
        sweeps.stream()
                .flatMap(monteCarlo::warnings)
                .distinct()
                .forEach(warning -> err().println("warning: " + warning));

        long runs = sweeps.stream().mapToLong(Sweep::totalRuns).sum();
        ProgressBar progress =
                new ProgressBar(err(), ProgressBar.errorsReachATerminal(), runs, "runs", System::nanoTime);
        List<SweepResult> results = sweeps.stream()
                .map(sweep -> monteCarlo.run(sweep, progress::step))
                .toList();
        write(results, monteCarlo.methods());
        return ExitCode.OK;
    }

    private void write(List<SweepResult> results, List<ComparedMethod> methods) throws IOException {
        Tables tables = new Tables(results, methods);

        tables.summaryTexts().forEach(out()::println);
        Path csv = folder.resolve(CSV);
        Path page = folder.resolve(PAGE);
        DurableFiles.replace(csv, tables.csv().getBytes(UTF_8));
        String arguments = String.join(" ", spec.commandLine().getParseResult().originalArgs());
        new Report(results, methods).write(page, (spec.qualifiedName() + " " + arguments).strip());
        out().println("Wrote " + csv + " and " + page + ".");
    }

    private Settings settings() {
        Settings settings = new Settings(study.values()).with(SettingsFile.parseAssignments(assignments));
        Catalog.checked(settings);
        for (Key<?> key : SET_BY_THE_SCENE) {
            if (key.isSet(settings)) {
                throw new BadInputException(
                        "evaluate does not read " + key.name() + ". Use its own options for the array, the"
                                + " scene and the methods: see 'pelorus evaluate --help'.");
            }
        }
        return settings;
    }

    private List<String> sceneWords() {
        Set<String> names =
                CommandSpec.forAnnotatedObject(new SceneOptions()).optionsMap().keySet();
        return spec.commandLine().getParseResult().matchedOptions().stream()
                .filter(option -> names.contains(option.longestName()))
                .map(option -> option.longestName() + "=" + String.join(",", option.originalStringValues()))
                .toList();
    }
}

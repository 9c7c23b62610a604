package pelorus.cli.evaluate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.cli.options.KeyOptions;
import pelorus.cli.options.OptionValues;
import pelorus.cli.options.UserSettings;
import pelorus.cli.options.WritingCommand;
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
import pelorus.support.settings.Interval;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.SettingsFile;
import pelorus.support.settings.Unit;
import picocli.CommandLine.Command;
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
public final class EvaluateCommand extends WritingCommand {
    private static final int MAX_THREADS = 1024;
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

    @Option(names = "--out", paramLabel = "DIR", description = "Where the two files go. Default: ${DEFAULT-VALUE}.")
    private Path folder = Path.of("evaluation");

    @Option(
            names = "--scenes",
            paramLabel = "NAME,...",
            description = "Only these parts of the study, such as overlap0,d15,noise. Default: all.")
    private String scenes = "";

    @Option(
            names = {"--methods", "--method"},
            paramLabel = "NAME,...",
            description =
                    "Default: all of auto, map-dtft, map-music, map-pca, aic, mdl, known-dtft and known-music. The last two are told the count.")
    private String methods = "";

    @Option(names = "--snr", paramLabel = "DB,DB,...", description = "Default: ${DEFAULT-VALUE}.")
    private String snrs = "-15,-10,-5,0,10,20,40";

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "At each point; noise alone gets five times as many. Default: ${DEFAULT-VALUE}.")
    private String runs = "100";

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same results. Default: ${DEFAULT-VALUE}.")
    private String seed = "1";

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    private String threads = String.valueOf(Runtime.getRuntime().availableProcessors());

    @Option(
            names = "--resolution-snr",
            paramLabel = "DB",
            description =
                    "For your own array, the SNR of the two sources that draw together. Default: ${DEFAULT-VALUE}.")
    private String resolutionSnr = "20";

    @Option(
            names = "--duration",
            paramLabel = "S",
            description = "For sound, the length of a run, which is one frame. Default: ${DEFAULT-VALUE}.")
    private String duration = "0.25";

    @Mixin
    private KeyOptions search = new KeyOptions()
            .offer(EstimatorKeys.MAX_SOURCES, "K", "The largest count that the methods try.")
            .offer(ArrayKeys.SECTOR, "LO:HI", "The angles that the methods search.")
            .offer(ArrayKeys.BAND, "LO:HI", "The frequencies that the methods use, in Hz.");

    /** Read back as words by {@link #sceneWords}, since each point of a study changes some of them. */
    @Mixin
    SceneOptions scene = new SceneOptions();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Sets a key of a method, such as auto's false-alarm rate.")
    private List<String> assignments = new ArrayList<>();

    @Override
    protected void run() throws IOException {
        Settings settings = settings();
        MonteCarlo monteCarlo = new MonteCarlo(
                settings,
                choose("--methods", methods, List.of(ComparedMethod.values()), ComparedMethod::label),
                OptionValues.required("--seed", seed, Parsers.integer(0, Integer.MAX_VALUE)),
                OptionValues.required("--threads", threads, Parsers.integer(1, MAX_THREADS)));
        List<Sweep> sweeps = choose("--scenes", scenes, allSweeps(settings), Sweep::name);
        sweeps.forEach(monteCarlo::threadsFor);
        Folders.prepare(folder, "--out");
        overwrite().check(folder.resolve(CSV), Overwrite.marked("\\Ascene,snr_db,"));
        overwrite().check(folder.resolve(PAGE), Page.OWN);
        sweeps.stream().flatMap(monteCarlo::warnings).distinct().forEach(this::warn);

        long total = sweeps.stream().mapToLong(Sweep::totalRuns).sum();
        ProgressBar progress =
                new ProgressBar(err(), ProgressBar.errorsReachATerminal(), total, "runs", System::nanoTime);
        List<SweepResult> results = sweeps.stream()
                .map(sweep -> monteCarlo.run(sweep, progress::step))
                .toList();
        write(new Tables(results, monteCarlo.methods()));
    }

    private List<Sweep> allSweeps(Settings settings) {
        List<Double> snrsDb = OptionValues.required("--snr", snrs, Parsers.numbers(Unit.DECIBELS, -100, 200));
        Duration sound = OptionValues.required("--duration", duration, Parsers.duration(0.01, 600));
        Studies studies = new Studies(
                snrsDb.stream().map(snrDb -> snrDb + 0.0).distinct().sorted().toList(), // -0.0 + 0.0 is 0.0
                OptionValues.required("--runs", runs, Parsers.integer(1, MonteCarlo.MAX_RUNS)),
                sound.toNanos() / 1e9);
        List<String> words = sceneWords();
        if (words.isEmpty()) {
            return studies.ofThePaper();
        }
        return studies.ofOwnArray(
                words,
                ArrayKeys.SECTOR.find(settings).orElse(new Interval(0, 180)),
                OptionValues.required("--resolution-snr", resolutionSnr, Parsers.number(-100, 200)));
    }

    private static <T> List<T> choose(String option, String text, List<T> all, Function<T, String> name) {
        if (text.isBlank()) {
            return all;
        }
        String[] known = all.stream().map(name).toArray(String[]::new);
        List<String> names = OptionValues.required(option, text, Parsers.listOf(Parsers.oneOf(known)));
        return all.stream().filter(item -> names.contains(name.apply(item))).toList();
    }

    private void write(Tables tables) throws IOException {
        out().print(tables.text());
        Path csv = folder.resolve(CSV);
        Path page = folder.resolve(PAGE);
        DurableFiles.replace(csv, tables.csv().getBytes(UTF_8));
        String arguments = String.join(" ", spec.commandLine().getParseResult().originalArgs());
        new Report(tables).write(page, (spec.qualifiedName() + " " + arguments).strip());
        out().println("Wrote " + csv + " and " + page + ".");
    }

    private Settings settings() {
        Settings settings = new Settings(search.values()).with(SettingsFile.parseAssignments(assignments));
        UserSettings.checked(settings);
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

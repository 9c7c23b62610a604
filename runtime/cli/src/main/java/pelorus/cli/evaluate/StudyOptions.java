package pelorus.cli.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import pelorus.api.Settings;
import pelorus.cli.options.KeyOptions;
import pelorus.cli.options.OptionValues;
import pelorus.estimator.keys.EstimatorKeys;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.lab.study.ComparedMethod;
import pelorus.lab.study.MonteCarlo;
import pelorus.lab.study.Sweep;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;
import picocli.CommandLine.Option;

/** The options that shape a study, apart from the scene. */
final class StudyOptions extends KeyOptions {
    private static final int MAX_THREADS = 1024;

    @Option(
            names = "--scenes",
            paramLabel = "NAME,...",
            order = 1,
            description = "Only these parts of the study, such as overlap0,d15,noise. Default: all.")
    private String scenes = "";

    @Option(
            names = {"--methods", "--method"},
            paramLabel = "NAME,...",
            order = 2,
            description =
                    "Default: all of auto, map-dtft, map-music, map-pca, aic, mdl, known-dtft and known-music. The last two are told the count.")
    private String methods = "";

    @Option(names = "--snr", paramLabel = "DB,DB,...", order = 3, description = "Default: ${DEFAULT-VALUE}.")
    private String snrs = "-15,-10,-5,0,10,20,40";

    @Option(
            names = "--runs",
            paramLabel = "N",
            order = 4,
            description = "At each point; noise alone gets five times as many. Default: ${DEFAULT-VALUE}.")
    private String runs = "100";

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 5,
            description = "The same seed gives the same results. Default: ${DEFAULT-VALUE}.")
    private String seed = "1";

    @Option(names = "--threads", paramLabel = "N", order = 6, description = "Default: one for each core.")
    private String threads = String.valueOf(Runtime.getRuntime().availableProcessors());

    @Option(
            names = "--resolution-snr",
            paramLabel = "DB",
            order = 50,
            description =
                    "For your own array, the SNR of the two sources that draw together. Default: ${DEFAULT-VALUE}.")
    private String resolutionSnr = "20";

    @Option(
            names = "--duration",
            paramLabel = "S",
            order = 51,
            description = "For sound, the length of a run, which is one frame. Default: ${DEFAULT-VALUE}.")
    private String duration = "0.25";

    StudyOptions() {
        offer(52, EstimatorKeys.MAX_SOURCES, "K", "The largest count that the methods try.");
        offer(53, ArrayKeys.SECTOR, "LO:HI", "The angles that the methods search.");
        offer(54, ArrayKeys.BAND, "LO:HI", "The frequencies that the methods use, in Hz.");
    }

    Studies studies() {
        List<Double> snrsDb = OptionValues.required("--snr", snrs, Parsers.numbers(Unit.DECIBELS, -100, 200));
        return new Studies(
                snrsDb.stream().map(snrDb -> snrDb + 0.0).distinct().sorted().toList(),
                OptionValues.required("--runs", runs, Parsers.integer(1, MonteCarlo.MAX_RUNS)),
                OptionValues.required("--duration", duration, Parsers.duration(0.01, 600))
                                .toNanos()
                        / 1e9);
    }

    MonteCarlo monteCarlo(Settings settings) {
        return new MonteCarlo(
                settings,
                choose("--methods", methods, Arrays.asList(ComparedMethod.values()), ComparedMethod::label),
                OptionValues.required("--seed", seed, Parsers.integer(0, Integer.MAX_VALUE)),
                OptionValues.required("--threads", threads, Parsers.integer(1, MAX_THREADS)));
    }

    double resolutionSnrDb() {
        return OptionValues.required("--resolution-snr", resolutionSnr, Parsers.number(-100, 200));
    }

    List<Sweep> chosenOf(List<Sweep> sweeps) {
        return choose("--scenes", scenes, sweeps, Sweep::name);
    }

    private static <T> List<T> choose(String option, String text, List<T> all, Function<T, String> name) {
        if (text.isBlank()) {
            return all;
        }
        List<String> names = OptionValues.required(
                option,
                text,
                Parsers.listOf(Parsers.oneOf(all.stream().map(name).toArray(String[]::new))));
        return all.stream().filter(item -> names.contains(name.apply(item))).toList();
    }
}

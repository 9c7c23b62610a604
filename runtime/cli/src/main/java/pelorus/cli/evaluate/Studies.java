package pelorus.cli.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pelorus.api.spectra.Sector;
import pelorus.cli.simulate.SceneOptions;
import pelorus.lab.study.Sweep;
import pelorus.lab.study.Sweep.Kind;
import pelorus.lab.study.SweepPoint;
import pelorus.simulator.Scene;
import pelorus.support.settings.Interval;
import picocli.CommandLine;

/**
 * The sweeps of a study.
 *
 * @param soundS how long a run of sound lasts
 */
record Studies(List<Double> snrsDb, int runs, double soundS) {
    /** False alarms are rare, so they need more runs. */
    private static final int NOISE_RUNS_FACTOR = 5;

    private static final List<Double> SEPARATIONS_DEG =
            List.of(0.25, 0.5, 1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0, 24.0, 32.0, 48.0);

    /** The scenes of Tran and Wang's section on simulations, and noise alone. */
    List<Sweep> ofThePaper() {
        String overlap = "--overlap=99.9%";
        return List.of(
                overSnr("overlap0", "The default scene"),
                overSnr("overlap99.9", "99.9% overlap", overlap),
                overSnr("overlap100", "100% overlap", "--overlap=100%"),
                overSnr("d15", "15 sensors", "--sensors=15"),
                overSnr("d15-99.9", "15 sensors, 99.9% overlap", "--sensors=15", overlap),
                overSnr("step4", "4° apart", "--separation=4"),
                overSnr("step4-99.9", "4° apart, 99.9% overlap", "--separation=4", overlap),
                overSnr("decay50", "50% decay", "--decay=50%"),
                overSnr("decay50-99.9", "50% decay, 99.9% overlap", "--decay=50%", overlap),
                overSnr("decay90", "90% decay", "--decay=90%"),
                overSnr("decay90-99.9", "90% decay, 99.9% overlap", "--decay=90%", overlap),
                noise("noise", "100 sensors", List.of()),
                noise("noise-d15", "15 sensors", List.of("--sensors=15")),
                noise("noise-d4", "4 sensors, 256 bins", List.of("--sensors=4", "--bins=256")));
    }

    /** The user's scene, two equal sources that draw together in the middle of the sector, and noise alone. */
    List<Sweep> ofOwnArray(List<String> options, Interval sectorDeg, double resolutionSnrDb) {
        List<String> array = options.stream()
                .filter(option -> !option.matches("--(sources|angles|separation|decay)=.*"))
                .toList();
        SweepPoint scene = point(options, 0);
        List<Sweep> sweeps = new ArrayList<>();
        if (!scene.anglesDeg().isEmpty()) {
            sweeps.add(overSnr("scene", "Your scene", options.toArray(String[]::new)));
        }
        Sector sector = new Sector(sectorDeg.low(), sectorDeg.high());
        double middleDeg = sector.centreDeg();
        List<SweepPoint> pairs = SEPARATIONS_DEG.stream()
                .filter(gapDeg -> gapDeg < sector.widthDeg())
                .map(gapDeg -> with(array, "--angles=" + (middleDeg - gapDeg / 2) + "," + (middleDeg + gapDeg / 2)))
                .map(pair -> point(pair, resolutionSnrDb))
                .toList();
        if (scene.format().channels() > 2 && !pairs.isEmpty()) {
            sweeps.add(new Sweep("resolution", "Two equal sources", array, Kind.SEPARATION, pairs, runs));
        }
        sweeps.add(noise("noise", "Your array", array));
        return sweeps;
    }

    private Sweep overSnr(String name, String title, String... options) {
        List<String> words = Arrays.asList(options);
        List<SweepPoint> points =
                snrsDb.stream().map(snrDb -> point(words, snrDb)).toList();
        return new Sweep(name, title, words, Kind.SNR, points, runs);
    }

    private Sweep noise(String name, String title, List<String> array) {
        List<String> options = with(array, "--sources=0");
        return new Sweep(name, title, options, Kind.NOISE, List.of(point(options, 0)), NOISE_RUNS_FACTOR * runs);
    }

    /** The scene that these options of {@code simulate} describe. */
    private SweepPoint point(List<String> options, double snrDb) {
        SceneOptions parsed = CommandLine.populateCommand(new SceneOptions(), options.toArray(String[]::new));
        Scene scene = parsed.suggestsSound()
                ? parsed.soundScene().durationS(soundS).snrDb(snrDb)
                : parsed.paperScene().snrDb(snrDb);
        return new SweepPoint(scene, snrDb, parsed.array().speedMPerS());
    }

    private static List<String> with(List<String> options, String more) {
        return Stream.concat(options.stream(), Stream.of(more)).toList();
    }
}

package pelorus.estimator.sound;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;

/** Prints the figures of docs/auto-sound.md. Run it with itests/scripts/sound-figures. */
public final class SoundStudy {
    private static final long SEED = 2026;
    private static final Map<String, Line> ARRAYS = new LinkedHashMap<>();

    static {
        ARRAYS.put("4 x 3 cm", Line.even(4, 0.03));
        ARRAYS.put("4 uneven", Line.at(-0.113, 0.036, 0.076, 0.113));
        ARRAYS.put("5 x 4 cm", Line.even(5, 0.04));
        ARRAYS.put("6 x 10 cm", Line.even(6, 0.10));
        ARRAYS.put("8 x 3 cm", Line.even(8, 0.03));
        ARRAYS.put("16 x 4 cm", Line.even(16, 0.04));
        ARRAYS.put("100 x 2 cm", Line.even(100, 0.02));
    }

    private SoundStudy() {}

    /** Takes the frames for each row on a small array, then any number of {@code cases.json} files. */
    public static void main(String[] arguments) throws IOException {
        for (String cases : List.of(arguments).subList(1, arguments.length)) {
            recordings(Recording.listedIn(Path.of(cases)));
        }
        int frames = Integer.parseInt(arguments[0]);
        if (frames > 0) {
            noise(frames);
            sources(frames);
            talkers(frames);
        }
    }

    private static void recordings(List<Recording> recordings) {
        Map<String, Tally> tallies = new LinkedHashMap<>();
        for (Recording recording : recordings) {
            Tally whole = tallies.computeIfAbsent(recording.set() + ", whole", name -> new Tally());
            if (!whole.add(recording.whole(), recording.anglesDeg())) {
                System.out.println("miss: " + recording.name());
            }
            Tally quarters = tallies.computeIfAbsent(recording.set() + ", 0.25 s", name -> new Tally());
            recording.quarterSeconds().forEach(estimate -> quarters.add(estimate, recording.anglesDeg()));
        }
        tallies.forEach((name, tally) -> System.out.printf(Locale.ROOT, "%-22s %s%n", name, tally));
    }

    private static void noise(int frames) {
        row("Noise alone, even gains", line -> trials(line).of(10 * share(frames, line), scene -> scene));
        row(
                "Noise alone, gains of 3 dB rms",
                line -> trials(line).of(10 * share(frames, line), scene -> scene.errors(3, 0)));
        row(
                "Diffuse noise 20 dB over the sensors' own, errors of 1 dB and 5 deg",
                line -> trials(line)
                        .of(2 * share(frames, line), scene -> scene.errors(1, 5).diffuse(20)));
    }

    private static void sources(int frames) {
        row(
                "1 to 3 sources, 0 to 30 dB, perfect array",
                line -> trials(line).random(share(frames, line), 1, 3, 0, 30, false));
        row(
                "1 to 3 sources, 10 to 50 dB, errors of 1 dB and 5 deg",
                line -> trials(line).random(share(frames, line), 1, 3, 10, 50, true));
        row("0 to 3 sources, -10 to 10 dB", line -> trials(line).random(share(frames, line), 0, 3, -10, 10, false));
        row(
                "Tones of 440 and 1210 Hz at 15 and 10 dB",
                line -> trials(line)
                        .of(
                                share(frames, line) / 4,
                                scene -> scene.tone(62, 15, 440).tone(118, 10, 1210),
                                62,
                                118));
        for (int snrDb : new int[] {0, 10, 30}) {
            row("Error over the Cramer-Rao bound, one source at " + snrDb + " dB", line -> {
                Tally tally = trials(line).of(share(frames, line), scene -> scene.hiss(60, snrDb), 60);
                return String.format(
                        Locale.ROOT, "%.2f", tally.rmsErrorDeg() / CramerRao.boundDeg(line, 60, snrDb, Trials.FRAME_S));
            });
        }
    }

    private static void talkers(int frames) {
        row(
                "Two talkers at 20 dB in 2 s, perfect array",
                line -> trials(line).talkers(share(frames, line) / 10 + 1, 2, 20, ArrayErrors.NONE));
        row(
                "Two talkers at 30 dB in 2 s, errors of 1 dB and 5 deg",
                line -> trials(line).talkers(share(frames, line) / 10 + 1, 2, 30, ArrayErrors.of(1, 5)));
        row(
                "Noise that moves at 20 deg/s, 30 dB",
                line -> trials(line)
                        .played(
                                5,
                                30,
                                ArrayErrors.NONE,
                                Emitter.at(40, Sound.WHITE).movingTo(140)));
    }

    private static Trials trials(Line line) {
        return new Trials(line, SEED);
    }

    /** Large arrays get fewer frames, as each costs far more. */
    private static int share(int frames, Line line) {
        return Math.min(frames, Math.max(4, 8 * frames / line.sensors()));
    }

    private static void row(String title, Function<Line, Object> figure) {
        System.out.println(title);
        ARRAYS.forEach((name, line) -> System.out.printf(Locale.ROOT, "  %-20s %s%n", name, figure.apply(line)));
    }
}

package pelorus.cli.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.cli.options.OptionValues;
import pelorus.simulator.Emitter;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Scene;
import pelorus.simulator.SoundScene;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** An array and its sources, as a picocli mixin. The SNR, the seed and the length are left to the command. */
public final class SceneOptions {
    private static final int MAX_SOURCES = 64;
    private static final long MAX_FRAME_VALUES = 1 << 24;
    private static final String FOR_IQ = "is for the paper's scene, not for sound";

    @Option(
            names = "--sources",
            paramLabel = "K",
            order = 20,
            description = "How many; 0 is noise alone. Default: 5, or 2 for sound, and fewer than the sensors.")
    private @Nullable String sources;

    @Option(
            names = "--angles",
            paramLabel = "DEG,DEG,...",
            order = 21,
            description = "Where they are. Default: spread evenly.")
    private @Nullable String angles;

    @Option(
            names = "--separation",
            paramLabel = "DEG",
            order = 22,
            description = "The step between sources: from 10, as in the paper, or around 90 for sound.")
    private @Nullable String separation;

    @Option(
            names = "--decay",
            paramLabel = "SHARE",
            order = 23,
            description = "Source k of K has the amplitude 1 - SHARE k/K. From 0 to 1, or a percentage.")
    private @Nullable String decay;

    @Option(
            names = "--overlap",
            paramLabel = "SHARE",
            order = 24,
            description = "For I/Q, the share of its bins that a source has in common with the next.")
    private @Nullable String overlap;

    @Option(
            names = "--bins",
            paramLabel = "M",
            order = 25,
            description = "For I/Q, the bins and samples of a frame. Default: 4096.")
    private @Nullable String bins;

    @Option(
            names = "--signal",
            paramLabel = "KIND",
            order = 26,
            description =
                    "For I/Q: pulse (the paper's), noise or tone. For sound: noise, speech, tone, 440Hz (a tone) or 300:3000Hz (a band of noise).")
    private @Nullable String signal;

    @Mixin
    private SimulatedArrayOptions array = new SimulatedArrayOptions();

    public SimulatedArrayOptions array() {
        return array;
    }

    /** Whether the options fit only sound: metres with no carrier, or a signal that I/Q does not have. */
    public boolean suggestsSound() {
        return array.suggestsSound() || (signal != null && !signal.matches("(?i)pulse|noise|tone"));
    }

    /** Whether the options fit only the paper's scene. */
    public boolean suggestsPaper() {
        return array.suggestsRadio() || overlap != null || bins != null;
    }

    /** A new scene at each call, for the caller to set further. */
    public PaperScene paperScene() {
        PaperScene scene = new PaperScene();
        array.applyTo(scene);
        int sensors = scene.format().channels();
        int count = count(Math.min(5, sensors - 1));
        scene.sources(count).decay(share("--decay", decay)).overlap(share("--overlap", overlap));
        givenAnglesDeg().ifPresent(scene::anglesDeg);
        separationDeg().ifPresent(scene::separationDeg);
        OptionValues.integer("--bins", bins, Math.max(2, count), (int) (MAX_FRAME_VALUES / Math.max(sensors, count)))
                .ifPresent(scene::bins);
        OptionValues.value("--signal", signal, Parsers.oneOf("pulse", "noise", "tone"))
                .ifPresent(kind -> scene.signal(PaperScene.Signal.valueOf(kind.toUpperCase(Locale.ROOT))));
        requireOnTheHalfCircle(scene, scene.trueAnglesDeg(0));
        return scene;
    }

    /** A new scene at each call, of one second, with sources that stand still. */
    public SoundScene soundScene() {
        SoundScene scene = soundArray(new SoundScene());
        emitters(scene, Math.min(2, scene.format().channels() - 1)).forEach(scene::add);
        return scene;
    }

    /** Gives a scene the array of these options. */
    SoundScene soundArray(SoundScene scene) {
        OptionValues.refuse("--overlap", overlap, FOR_IQ);
        OptionValues.refuse("--bins", bins, FOR_IQ);
        array.applyTo(scene);
        return scene;
    }

    List<Emitter> emitters(SoundScene scene, int usualCount) {
        int count = count(usualCount);
        double stepDeg = separationDeg().orElse(180.0 / (count + 1));
        double[] anglesDeg = givenAnglesDeg()
                .orElseGet(() -> IntStream.range(0, count)
                        .mapToDouble(k -> 90 + (k - (count - 1) / 2.0) * stepDeg)
                        .toArray());
        requireOnTheHalfCircle(scene, anglesDeg);
        List<Emitter> emitters = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            EmitterText parser = new EmitterText(k, scene.format().rateHz());
            double amplitude = 1 - share("--decay", decay) * k / count;
            emitters.add(Emitter.at(
                            anglesDeg[k],
                            OptionValues.value("--signal", signal, parser::sound)
                                    .orElse(parser.sound("noise")))
                    .withPowerDb(Emitter.USUAL_POWER_DB + 20 * Math.log10(amplitude)));
        }
        return emitters;
    }

    /** Only a line has one. */
    static void requireOnTheHalfCircle(Scene scene, double... anglesDeg) {
        boolean line = !scene.format().positionsM().isEmpty();
        Arrays.stream(anglesDeg)
                .filter(deg -> line && (deg < 0 || deg > 180))
                .findFirst()
                .ifPresent(deg -> {
                    throw new BadInputException(
                            "A source would be at " + Parsers.plain(Math.round(deg * 100) / 100.0)
                                    + " degrees, but on a line angles run from 0 to 180. Give fewer sources, or a smaller --separation or --move.");
                });
    }

    private int count(int usual) {
        Optional<Integer> listed = givenAnglesDeg().map(list -> list.length);
        int count = OptionValues.integer("--sources", sources, 0, MAX_SOURCES)
                .or(() -> listed)
                .orElse(usual);
        if (count > MAX_SOURCES || listed.orElse(count) != count) {
            throw new BadInputException("--angles lists " + listed.orElse(0)
                    + ". Give one for each source, and at most " + MAX_SOURCES + ".");
        }
        return count;
    }

    private Optional<double[]> givenAnglesDeg() {
        if (angles != null) {
            OptionValues.refuse("--separation", separation, "says again what --angles says");
        }
        return OptionValues.numbers("--angles", angles, Unit.DEGREES, -360, 360);
    }

    private Optional<Double> separationDeg() {
        return OptionValues.number("--separation", separation, Unit.DEGREES, 0.001, 180);
    }

    private static double share(String option, @Nullable String text) {
        return OptionValues.value(
                        option,
                        text,
                        typed -> typed.endsWith("%")
                                ? Parsers.number(0, 100)
                                                .parse(typed.substring(0, typed.length() - 1)
                                                        .strip())
                                        / 100
                                : Parsers.number(0, 1).parse(typed))
                .orElse(0.0);
    }
}

package pelorus.cli.simulate;

import org.jspecify.annotations.Nullable;
import pelorus.cli.options.OptionValues;
import pelorus.simulator.Scene;
import pelorus.simulator.SoundScene;
import pelorus.simulator.Surroundings;
import pelorus.support.settings.Unit;
import picocli.CommandLine.Option;

/** The room around a scene of sound. */
final class RoomOptions {
    private static final String FOR_SOUND = "is for sound, not for the paper's scene";

    @Option(
            names = "--reverb",
            paramLabel = "S",
            order = 50,
            description = "For sound, a room with this reverberation time (RT60).")
    private @Nullable String reverb;

    @Option(
            names = "--direct",
            paramLabel = "DB",
            order = 51,
            description = "Each source's direct sound against its reverberation. Default: 0; a hall may have -15.")
    private @Nullable String direct;

    @Option(
            names = "--diffuse",
            paramLabel = "DB",
            order = 52,
            description = "For sound, noise from all around, against a source of the default level.")
    private @Nullable String diffuse;

    boolean given() {
        return reverb != null || direct != null || diffuse != null;
    }

    void refuseForRadio() {
        OptionValues.refuse("--reverb", reverb, FOR_SOUND);
        OptionValues.refuse("--direct", direct, FOR_SOUND);
        OptionValues.refuse("--diffuse", diffuse, FOR_SOUND);
    }

    Scene surround(SoundScene sound) {
        if (reverb == null) {
            OptionValues.refuse("--direct", direct, "needs --reverb");
        }
        return sound.surroundings(new Surroundings(
                OptionValues.number("--reverb", reverb, 0.1, 5).orElse(0.0),
                OptionValues.number("--direct", direct, Unit.DECIBELS, -30, 40).orElse(0.0),
                OptionValues.number("--diffuse", diffuse, Unit.DECIBELS, -100, 40)
                        .orElse(Double.NEGATIVE_INFINITY)));
    }
}

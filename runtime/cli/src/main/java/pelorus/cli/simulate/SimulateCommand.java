package pelorus.cli.simulate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.source.SampleSource;
import pelorus.cli.options.OptionValues;
import pelorus.cli.options.WritingCommand;
import pelorus.lab.scene.SceneFamily;
import pelorus.lab.scene.Truth;
import pelorus.simulator.Emitter;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Scene;
import pelorus.simulator.SoundScene;
import pelorus.support.recording.RecordingWriter;
import pelorus.support.recording.RecordingWriter.Kind;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a simulated recording and its truth. */
@Command(
        description = "Write a simulated recording and its truth, and print the command that analyses it.",
        footer = {
            "%nExamples:",
            "  pelorus simulate paper.sigmf-meta --snr 10",
            "  pelorus simulate close.cf32 --sensors 15 --separation 4 --overlap 99.9%%",
            "  pelorus simulate talk.wav --source 60,speech --source 140:100,noise,-32dB,2:8s --duration 10",
            "  pelorus simulate hall.wav --source 60,speech --reverb 1.2 --direct=-10",
            "  pelorus simulate ring.wav --circle 4.63cm --source 300:420,speech,20up",
            "  pelorus simulate any.wav --scene room --seed 7",
            "  pelorus simulate rough.wav --angles 70 --gain-error 3 --phase-error 30 --dead 2"
        })
public final class SimulateCommand extends WritingCommand {
    private static final int BLOCK_SAMPLES = 256;
    private static final String FOR_SOUND = "is for sound, not for the paper's scene";

    @Parameters(
            paramLabel = "OUT",
            description =
                    "Ends in .wav, .sigmf-meta or .sigmf (an archive); or for raw floats, in .cf32 or .raw. NAME.truth.json goes beside it.")
    private Path out = Path.of("");

    @Option(
            names = "--scene",
            paramLabel = "NAME",
            order = 1,
            description =
                    "paper (I/Q), sound, or demo (the sound that 'pelorus demo' plays); or room, open, pulses or textbook, which --seed draws whole, array and all. Default: sound for WAV and for options that fit only sound, else paper.")
    private @Nullable String scene;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            order = 2,
            description = "Of the strongest source, after the array's gain. Default: 0, or about 33 for sound.")
    private @Nullable String snr;

    @Option(names = "--seed", paramLabel = "N", order = 3, description = "Default: 1.")
    private @Nullable String seed;

    @Option(
            names = "--duration",
            paramLabel = "S",
            order = 4,
            description = "Seconds. Default: 5 for sound, one frame for I/Q.")
    private @Nullable String duration;

    @Option(names = "--frames", paramLabel = "N", order = 5, description = "For I/Q, the length in frames.")
    private @Nullable String frames;

    @Option(
            names = "--move",
            paramLabel = "DEG",
            order = 27,
            description = "How far the sources move from start to end.")
    private @Nullable String move;

    @Option(
            names = "--source",
            paramLabel = "SPEC",
            order = 28,
            description =
                    "One source of sound; give it once for each. An angle or FROM:TO, then any of a signal, a level, a time and an elevation: 60:90,speech,-30dB,2:8s,20up.")
    private List<String> described = new ArrayList<>();

    @Mixin
    private SceneOptions options = new SceneOptions();

    @Mixin
    private RoomOptions room = new RoomOptions();

    @Mixin
    private RadioOptions radio = new RadioOptions();

    @Override
    public Integer call() throws IOException {
        requireKnownEnding();
        long chosenSeed =
                OptionValues.integer("--seed", seed, 0, Integer.MAX_VALUE).orElse(1);
        Scene chosen = chooseScene(chosenSeed);
        Path truth = SimulatedFiles.truthOf(out);
        SimulatedFiles.check(out, overwrite());
        try (SampleSource source = chosen.play(chosenSeed);
                RecordingWriter writer = RecordingWriter.create(out, chosen.format())) {
            float[] block = new float[BLOCK_SAMPLES * source.format().floatsPerSample()];
            for (int samples = 0; samples != SampleSource.END; samples = source.read(block, 0, BLOCK_SAMPLES)) {
                writer.write(block, 0, samples);
            }
        }

        Files.writeString(truth, Truth.of(chosen, chosenSeed));
        CommandLine command = spec.commandLine();
        command.getErr().println("Wrote " + out + " and " + truth + ". This reads it:");
        command.getOut().println(AnalyzeLine.of(out, chosen, options.array().speedMPerS()));
        return ExitCode.OK;
    }

    /** Raw floats under a name such as take.flac or take.cs16 would mislead. */
    private void requireKnownEnding() {
        if (Kind.of(out) == Kind.RAW && !out.toString().matches("(?is).*\\.(r?f32|cf32|fc32|cfile|iq|raw|bin|dat)")) {
            throw new BadInputException(
                    "The ending of " + out + " names no format that simulate writes. End it in .wav,"
                            + " .sigmf-meta or .sigmf, or for raw floats in .cf32 or .raw.");
        }
    }

    private Scene chooseScene(long chosenSeed) {
        boolean sound = options.suggestsSound()
                || !described.isEmpty()
                || room.given()
                || (Kind.of(out) == Kind.WAV && !options.suggestsPaper() && !radio.given());
        String name = OptionValues.value(
                        "--scene", scene, Parsers.oneOf("paper", "sound", "demo", "room", "open", "pulses", "textbook"))
                .orElse(sound ? "sound" : "paper");
        if (name.matches("room|open|pulses|textbook")) {
            return drawnScene(SceneFamily.valueOf(name.toUpperCase(Locale.ROOT)), chosenSeed);
        }
        Optional<Double> snrDb = OptionValues.number("--snr", snr, Unit.DECIBELS, -100, 200);
        Optional<Double> durationS = OptionValues.value("--duration", duration, Parsers.duration(0.001, 1e6))
                .map(time -> time.toNanos() / 1e9);
        double moveDeg = OptionValues.number("--move", move, Unit.DEGREES, -EmitterText.MOST_DEG, EmitterText.MOST_DEG)
                .orElse(0.0);
        if (name.equals("paper")) {
            room.refuseForRadio();
            return radio.spoil(paperScene(durationS, moveDeg).snrDb(snrDb.orElse(0.0)));
        }
        radio.refuseForSound();
        SoundScene chosen = soundScene(name.equals("demo"), moveDeg);
        snrDb.ifPresent(chosen::snrDb);
        durationS.ifPresent(chosen::durationS);
        return room.surround(chosen);
    }

    private Scene drawnScene(SceneFamily family, long chosenSeed) {
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            if (!option.longestName().matches("--scene|--seed")) {
                OptionValues.refuse(option.longestName(), "", "does not apply to a scene that --seed draws whole");
            }
        }
        return family.draw(chosenSeed);
    }

    private PaperScene paperScene(Optional<Double> durationS, double moveDeg) {
        OptionValues.refuse("--source", described.isEmpty() ? null : described.get(0), FOR_SOUND);
        if (frames != null) {
            OptionValues.refuse("--duration", duration, "says again what --frames says");
        }
        PaperScene paper = options.paperScene();
        int count = OptionValues.integer("--frames", frames, 1, Integer.MAX_VALUE)
                .orElse((int) Math.ceil(durationS.orElse(0.0) * paper.format().rateHz() / paper.frameSamples()));
        paper.frames(Math.max(1, count));
        if (count < 2) {
            OptionValues.refuse("--move", move, "needs --frames 2 or more, as sources move between frames");
        } else {
            SceneOptions.requireOnTheHalfCircle(
                    paper, paper.driftDeg(moveDeg / (count - 1)).trueAnglesDeg(count - 1));
        }
        return paper;
    }

    private SoundScene soundScene(boolean demo, double moveDeg) {
        OptionValues.refuse("--frames", frames, "is for the paper's scene; sound takes --duration");
        SoundScene sound = options.soundArray(demo ? SoundScene.demo() : new SoundScene().durationS(5));
        int usualCount =
                demo || !described.isEmpty() ? 0 : Math.min(2, sound.format().channels() - 1);
        List<Emitter> emitters = new ArrayList<>(options.emitters(sound, usualCount));
        for (String text : described) {
            OptionValues.value(
                            "--source",
                            text,
                            new EmitterText(emitters.size(), sound.format().rateHz())::emitter)
                    .ifPresent(emitters::add);
        }
        for (Emitter emitter : emitters) {
            SceneOptions.requireOnTheHalfCircle(sound, emitter.fromDeg(), emitter.toDeg() + moveDeg);
            sound.add(emitter.movingTo(emitter.toDeg() + moveDeg));
        }
        return sound;
    }
}

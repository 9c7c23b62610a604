package pelorus.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.Settings;
import pelorus.estimator.keys.EstimatorKeys;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.support.settings.SettingsFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The input and its array, for the commands that read samples. */
public class InputOptions extends KeyOptions {
    @Parameters(
            paramLabel = "INPUT",
            description =
                    "WAV, FLAC, AIFF, CAF, Wave64, SigMF, NumPy, MATLAB, CSV or raw samples. Several mono files are the channels, in order. '-' is standard input.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A settings file, or the name of a profile such as ps3-eye.")
    private @Nullable Path settingsFile;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets any key, and wins over the file.")
    private List<String> assignments = new ArrayList<>();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    public InputOptions() {
        offer(
                SourceKeys.RAW,
                "TYPE",
                "Headerless interleaved samples, named as in SigMF or NumPy: cf32_le, cu8, int16, ...");
        offer(SourceKeys.RAW_CHANNELS, "N", "The channels of a raw input.");
        offer(SourceKeys.RATE, "HZ", "The sample rate, where the input states none.");
        offer(SourceKeys.VARIABLE, "NAME,...", "The samples, in a NumPy or MATLAB file with several arrays.");
        offer(SourceKeys.TIME_AXIS, "rows|columns", "Along which an array or a table has time. Default: the longer.");
        offerSwitch(SourceKeys.IQ_PAIRS, "Each two series of a real array or a table are I and Q.");
        offer(ArrayKeys.SPACING, "M", "Between neighbouring sensors: metres, or with a unit, as in 3cm.");
        offer(ArrayKeys.POSITIONS, "M,M,...", "Uneven spacing: metres along the axis.");
        offer(ArrayKeys.SPACING_WAVELENGTHS, "X", "Narrowband: one steering vector for all bins. The paper has 0.5.");
        offer(ArrayKeys.POINTS, "X,Y;X,Y;...", "Any shape: x,y or x,y,z for each channel, or a CSV file of them.");
        offer(
                ArrayKeys.CIRCLE,
                "M",
                "The radius of an even ring. Channel 0 lies on +x; the others follow counter-clockwise.");
        offer(ArrayKeys.CHANNELS, "0,1,2|0-3", "Which channels, from 0, in array order. Default: all.");
        offer(ArrayKeys.CARRIER, "HZ", "The centre frequency of I/Q samples.");
        offer(ArrayKeys.SPEED, "M/S", "The waves' speed. Default: 343, or that of light with a carrier.");
        offer(
                ArrayKeys.SECTOR,
                "LO:HI",
                "Search only these angles. On a line, 0 lies beyond the last channel and 90 is broadside; otherwise they are azimuths.");
        offer(ArrayKeys.CALIBRATION, "FILE", "A file from 'pelorus calibrate'.");
        offer(
                ArrayKeys.BAND,
                "LO:HI",
                "Hz; for I/Q, offsets from the carrier. Default: 300:7000 for sound, all for I/Q.");
        offer(ArrayKeys.FRAME, "N|0.5s|all", "Samples or seconds behind one detection, or the whole input.");
    }

    /** With the options that choose how sources are counted. */
    public static InputOptions withMethod() {
        InputOptions options = new InputOptions();
        options.offer(PipelineKeys.METHOD, "NAME", "auto (the default), map-dtft, map-music, map-pca, aic or mdl.");
        options.offer(EstimatorKeys.SOURCES, "K", "The count is known.");
        options.offer(
                EstimatorKeys.MAX_SOURCES,
                "K",
                "The largest count tried. Default: 10, and below the number of channels.");
        return options;
    }

    /** The inputs as they were typed. */
    public List<String> names() {
        return inputs;
    }

    public boolean namesFiles() {
        return !inputs.isEmpty();
    }

    /** All of these options as settings, checked against the catalog. */
    public Settings settings() {
        return UserSettings.checked(uncheckedSettings());
    }

    /** For a gateway, whose added bundles may have keys of their own. */
    public Settings uncheckedSettings() {
        List<String> ordered = Recordings.inOrder(inputs);
        if (!ordered.equals(inputs)) {
            command.commandLine()
                    .getErr()
                    .println("The files are taken in the order of their numbers: " + String.join(" ", ordered));
        }
        Settings own = new Settings(values());
        return completed(namesFiles() ? reading(own, ordered) : own);
    }

    /** As {@link #settings}, for whichever recording it is given. */
    public Function<String, Settings> settingsOfEach() {
        Settings common = UserSettings.checked(completed(new Settings(values())));
        return file -> reading(common, List.of(file));
    }

    /** The settings file, then these settings, then {@code --set}. */
    private Settings completed(Settings own) {
        Settings given = own.with(UserSettings.knownInAnyCase(SettingsFile.parseAssignments(assignments)));
        return settingsFile == null ? given : UserSettings.over(settingsFile, given);
    }

    private static Settings reading(Settings settings, List<String> files) {
        return settings.with(PipelineKeys.SOURCE_TYPE.name(), "file")
                .with(SourceKeys.PATH.name(), SourceKeys.pathValue(files));
    }
}

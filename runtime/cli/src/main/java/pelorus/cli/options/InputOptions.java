package pelorus.cli.options;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.Settings;
import pelorus.cli.text.DetectionTable;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.support.settings.Catalog;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The input and its array, for the commands that read samples. */
public final class InputOptions extends KeyOptions {
    @Parameters(
            paramLabel = "INPUT",
            description =
                    "WAV, FLAC, AIFF, CAF, Wave64, SigMF, NumPy, MATLAB, CSV or raw samples. Several mono files are the channels, in order. '-' is standard input.")
    private List<String> inputs = new ArrayList<>();

    @Mixin
    private SettingsOptions general = new SettingsOptions();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    public InputOptions() {
        offer(
                10,
                SourceKeys.RAW,
                "TYPE",
                "Headerless interleaved samples, named as in SigMF or NumPy: cf32_le, cu8, int16, ...");
        offer(11, SourceKeys.RAW_CHANNELS, "N", "The channels of a raw input.");
        offer(12, SourceKeys.RATE, "HZ", "The sample rate, where the input states none.");
        offer(13, SourceKeys.VARIABLE, "NAME,...", "The samples, in a NumPy or MATLAB file with several arrays.");
        offer(
                14,
                SourceKeys.TIME_AXIS,
                "rows|columns",
                "Along which an array or a table has time. Default: the longer.");
        offerSwitch(15, SourceKeys.IQ_PAIRS, "Each two series of a real array or a table are I and Q.");
        offer(20, ArrayKeys.SPACING, "M", "Between neighbouring sensors: metres, or with a unit, as in 3cm.");
        offer(21, ArrayKeys.POSITIONS, "M,M,...", "Uneven spacing: metres along the axis.");
        offer(
                22,
                ArrayKeys.SPACING_WAVELENGTHS,
                "X",
                "Narrowband: one steering vector for all bins. The paper has 0.5.");
        offer(22, ArrayKeys.POINTS, "X,Y;X,Y;...", "Any shape: x,y or x,y,z for each channel, or a CSV file of them.");
        offer(
                22,
                ArrayKeys.CIRCLE,
                "M",
                "The radius of an even ring. Channel 0 lies on +x; the others follow counter-clockwise.");
        offer(23, ArrayKeys.CHANNELS, "0,1,2|0-3", "Which channels, from 0, in array order. Default: all.");
        offer(24, ArrayKeys.CARRIER, "HZ", "The centre frequency of I/Q samples.");
        offer(25, ArrayKeys.SPEED, "M/S", "The waves' speed. Default: 343, or that of light with a carrier.");
        offer(
                26,
                ArrayKeys.SECTOR,
                "LO:HI",
                "Search only these angles. On a line, 0 lies beyond the last channel and 90 is broadside; otherwise they are azimuths.");
        offer(27, ArrayKeys.CALIBRATION, "FILE", "A file from 'pelorus calibrate'.");
        offer(
                28,
                ArrayKeys.BAND,
                "LO:HI",
                "Hz; for I/Q, offsets from the carrier. Default: 300:7000 for sound, all for I/Q.");
        offer(29, ArrayKeys.FRAME, "N|0.5s|all", "Samples or seconds behind one detection, or the whole input.");
    }

    public boolean namesFiles() {
        return !inputs.isEmpty();
    }

    /** The input, if it is one file. */
    public Optional<Path> onlyFile() {
        return inputs.size() == 1
                ? Optional.of(new File(inputs.get(0))).filter(File::isFile).map(File::toPath)
                : Optional.empty();
    }

    /** Whether {@code --frame} itself was given, and not only a settings file's frame. */
    public boolean givesFrame() {
        return values().containsKey(ArrayKeys.FRAME.name());
    }

    /** All of these options and the command's further ones as settings, checked against the catalog. */
    public Settings settings(KeyOptions... further) {
        return Catalog.checked(uncheckedSettings(further));
    }

    /** For a gateway, whose added bundles may have keys of their own. */
    public Settings uncheckedSettings(KeyOptions... further) {
        Map<String, String> fromOptions = valuesWith(further);
        if (!inputs.isEmpty()) {
            fromOptions.put(PipelineKeys.SOURCE_TYPE.name(), "file");
            List<String> ordered = NumberedFiles.inOrder(inputs);
            if (!ordered.equals(inputs)) {
                command.commandLine()
                        .getErr()
                        .println("The files are taken in the order of their numbers: " + String.join(" ", ordered));
            }
            fromOptions.put(SourceKeys.PATH.name(), SourceKeys.pathValue(ordered));
        }
        return general.settings(fromOptions);
    }

    /** The inputs as recordings of their own, with those in the folders among them. */
    public List<String> eachRecording() {
        return Recordings.in(inputs, note -> command.commandLine().getErr().println(DetectionTable.printable(note)));
    }

    /** As {@link #settings}, for whichever recording it is given. */
    public Function<String, Settings> settingsOfEach(KeyOptions... further) {
        Settings common = Catalog.checked(general.settings(valuesWith(further)));
        return file -> common.with(PipelineKeys.SOURCE_TYPE.name(), "file")
                .with(SourceKeys.PATH.name(), SourceKeys.pathValue(List.of(file)));
    }

    private Map<String, String> valuesWith(KeyOptions... further) {
        Map<String, String> all = new HashMap<>(values());
        for (KeyOptions options : further) {
            all.putAll(options.values());
        }
        return all;
    }
}

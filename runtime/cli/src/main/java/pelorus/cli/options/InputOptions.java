package pelorus.cli.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.Settings;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.support.settings.Catalog;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The input and its array, for the commands that read samples. */
public final class InputOptions extends KeyOptions {
    @Parameters(
            paramLabel = "INPUT",
            description =
                    "WAV, SigMF or raw samples. Several mono files are the channels, in order. '-' is standard input.")
    private List<String> inputs = new ArrayList<>();

    @Mixin
    private ArrayOptions array = new ArrayOptions();

    @Mixin
    private SettingsOptions general = new SettingsOptions();

    public InputOptions() {
        offer(
                10,
                SourceKeys.RAW,
                "TYPE",
                "Headerless interleaved samples, named as in SigMF: cf32_le, ri16_le, cu8, ...");
        offer(11, SourceKeys.RAW_CHANNELS, "N", "The channels of a raw input.");
        offer(12, SourceKeys.RATE, "HZ", "The sample rate, where the input states none.");
    }

    /** Whether {@code --frame} itself was given, and not only a settings file's frame. */
    public boolean givesFrame() {
        return array.values().containsKey(ArrayKeys.FRAME.name());
    }

    /** All of these options and the command's further ones as settings, checked against the catalog. */
    public Settings settings(KeyOptions... further) {
        Map<String, String> fromOptions = new HashMap<>(values());
        fromOptions.putAll(array.values());
        for (KeyOptions options : further) {
            fromOptions.putAll(options.values());
        }
        if (!inputs.isEmpty()) {
            fromOptions.put(PipelineKeys.SOURCE_TYPE.name(), "file");
            fromOptions.put(SourceKeys.PATH.name(), SourceKeys.pathValue(inputs));
        }
        return Catalog.checked(general.settings(fromOptions));
    }
}

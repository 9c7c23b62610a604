package pelorus.cli.array;

import java.util.Optional;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.Subcommand;
import pelorus.cli.text.Text;
import pelorus.finder.DirectionFinder;
import pelorus.frontend.plan.SensorPositions;
import pelorus.lab.bench.TrialFrame;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.support.io.Sizes;
import pelorus.support.json.Json;
import pelorus.support.settings.Parsers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Finds out whether this machine keeps up with an array, by timing a simulated scene with two sources.",
            "The channels and the rate are those of INPUT, of --config, or of --sensors and --rate. A carrier or a "
                    + "spacing in wavelengths means I/Q. With no options: 8 microphones at 16 kHz."
        },
        footer = {
            "%nExamples:",
            "  pelorus bench --sensors 16 --rate 48000",
            "  pelorus bench --sensors 5 --rate 2.4e6 --spacing-wavelengths 0.5",
            "  pelorus bench --config /etc/pelorus/pelorus.properties"
        })
public final class BenchCommand extends Subcommand {
    private static final int USUAL_SENSORS = 8;
    private static final double USUAL_SOUND_HZ = 16_000;
    private static final double USUAL_RADIO_HZ = 1e6;
    private static final double MAX_SECONDS = 3600;
    // Reading the input and publishing need time too.
    private static final double COMFORTABLE_LOAD = 0.7;

    @Option(names = "--sensors", paramLabel = "N", description = "The channels, where there is no input.")
    private Optional<Integer> sensors = Optional.empty();

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "How long to run; the first two thirds let Java compile. Default: 9. Give a slow board 60.")
    private double seconds = 9;

    @Mixin
    private InputOptions input = InputOptions.withMethod();

    @Option(names = "--json", description = "One JSON object, in place of the text.")
    private boolean asJson;

    @Override
    protected void run() {
        if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
            throw new BadInputException("--seconds is " + seconds + ", but it must be above 0 and at most 3600.");
        }
        Settings settings = input.settings();
        StreamFormat format = format(settings);
        ChainPlan plan = DirectionFinder.of(SensorPositions.orEven(settings, format, 0.04))
                .plan(format);
        if (plan.layout().frameSamples() == Layout.WHOLE_INPUT) {
            throw new BadInputException("A frame of the whole input has no pace to keep. Give --frame a length.");
        }
        Chain chain = plan.create(0);
        TrialFrame frame = new TrialFrame(format, plan.layout());
        frame.meanComputeS(chain, seconds * 2 / 3);
        report(plan, chain.frontEnd().kernel(), frame.meanComputeS(chain, seconds / 3));
    }

    /** The load is the share of one core that the chain needs: the time that a frame takes over the time that it lasts. */
    private void report(ChainPlan plan, String kernel, double computeS) {
        double frameS = (double) plan.layout().frameSamples() / plan.format().rateHz();
        double load = computeS / frameS;
        if (asJson) {
            out().println(Json.text(json -> {
                json.writeNumberField("sensors", plan.layout().sensors());
                json.writeNumberField("rate", plan.format().rateHz());
                json.writeStringField("method", plan.method());
                json.writeStringField("kernel", kernel);
                json.writeNumberField("frame_s", (float) frameS);
                json.writeNumberField("compute_s", (float) computeS);
                json.writeNumberField("load", (float) load);
                json.writeNumberField("workspace_bytes", plan.workspaceBytes());
                json.writeBooleanField("keeps_up", load < 1);
            }));
            return;
        }
        out().println(Text.format(
                "Array:    %d sensors, %s at %s Hz",
                plan.layout().sensors(),
                plan.format().complex() ? "I/Q" : "real samples",
                Parsers.plain(plan.format().rateHz())));
        String workspaces = Sizes.describe(plan.workspaceBytes());
        out().println("Method:   " + plan.method() + ", on the " + kernel + " kernel, with " + workspaces
                + " of workspaces");
        out().println(Text.format("A frame:  lasts %.1f ms and takes %.2f ms", 1e3 * frameS, 1e3 * computeS));
        out().println(Text.format("Load:     %.1f%% of one core%n", 100 * load));
        out().println(advice(load, plan.layout()));
    }

    private static String advice(double load, Layout layout) {
        String relief = "Use fewer --channels, a lower rate, " + (layout.wideband() ? "a narrower --band, " : "")
                + "a longer --frame or a lower --max-sources.";
        if (load >= 1) {
            return "This machine does not keep up: it would drop about " + Math.round(100 - 100 / load)
                    + "% of a live source's frames. " + relief
                    + " A short run also counts Java's warm-up: confirm this with --seconds 60.";
        }
        return load < COMFORTABLE_LOAD
                ? "This machine keeps up."
                : "This machine only just keeps up, and may drop frames when it is busy. " + relief;
    }

    /** Opens the source only if the settings do not say enough, since a gateway may be holding the device. */
    private StreamFormat format(Settings settings) {
        Optional<Integer> channels = sensors.or(() -> SourceKeys.RAW_CHANNELS.find(settings));
        boolean described = sensors.isPresent() || (channels.isPresent() && SourceKeys.RATE.isSet(settings));
        if (!described && (PipelineKeys.SOURCE_TYPE.isSet(settings) || SourceKeys.PATH.isSet(settings))) {
            try (SampleSource source = DirectionFinder.of(settings).open()) {
                return source.format();
            }
        }
        int count = channels.or(() -> SensorPositions.listed(settings)).orElse(USUAL_SENSORS);
        if (count < 2 || count > SensorPositions.MAX_SENSORS) {
            throw new BadInputException(
                    "--sensors is " + count + ", but it must be from 2 to " + SensorPositions.MAX_SENSORS + ".");
        }
        boolean complex = DirectionFinder.isComplex(settings);
        double rateHz = SourceKeys.RATE.find(settings).orElse(complex ? USUAL_RADIO_HZ : USUAL_SOUND_HZ);
        return new StreamFormat(count, rateHz, complex, Delivery.LIVE);
    }
}

package pelorus.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.cli.DetectionTable;
import pelorus.cli.InputOptions;
import pelorus.cli.MethodOptions;
import pelorus.cli.Stages;
import pelorus.cli.analyze.OutputOptions.Terminal;
import pelorus.pipeline.chain.Chain;
import pelorus.support.messages.DetectionJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Counts and locates the sources in a recording, with the chain that a gateway runs.",
        footer = {
            "%nExamples:",
            "  pelorus analyze room.wav --spacing 0.05",
            "  pelorus analyze mic0.wav mic1.wav mic2.wav --positions=0,0.04,0.11 --frame all --json",
            "  pelorus analyze iq.cf32 --raw cf32_le --raw-channels 4 --rate 1e6 --spacing 0.3 --carrier 433e6",
            "  arecord -c 4 -f S16_LE -r 16000 | pelorus analyze - --spacing 0.05"
        })
public final class AnalyzeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private MethodOptions method = new MethodOptions();

    @Option(names = "--json", order = 50, description = "One JSON object a line, in place of the table.")
    private boolean json;

    @Mixin
    private ExtraOutputs extras = new ExtraOutputs();

    @Override
    public Integer call() throws IOException {
        Settings settings = input.settings(method);
        Terminal terminal =
                new Terminal(spec.commandLine().getOut(), spec.commandLine().getErr(), json);
        List<Output> outputs;
        try (SampleSource source = Stages.open(settings)) {
            Chain chain = Stages.plan(settings, source.format()).create(Analysis.bufferBytes(source.format()));
            outputs = openOutputs(chain, terminal);
            new Analysis(source, chain, outputs, terminal).run();
        }
        for (Output output : outputs) {
            output.finish();
        }
        return ExitCode.OK;
    }

    private List<Output> openOutputs(Chain chain, Terminal terminal) throws IOException {
        List<Output> outputs = new ArrayList<>();
        if (extras.all().stream().noneMatch(OutputOptions::replacesDetections)) {
            outputs.add(detections(terminal.out()));
        }
        for (OutputOptions options : extras.all()) {
            options.open(chain, terminal).ifPresent(outputs::add);
        }
        return outputs;
    }

    private Output detections(PrintWriter out) {
        if (json) {
            return frame -> out.println(new String(DetectionJson.bytes(frame.detection()), UTF_8));
        }
        DetectionTable table = new DetectionTable(out, false);
        return frame -> table.print(frame.detection());
    }
}

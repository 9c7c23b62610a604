package pelorus.cli.gateway;

import java.io.IOException;
import java.util.concurrent.Callable;
import pelorus.api.Settings;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.MethodOptions;
import pelorus.cli.options.Subcommand;
import pelorus.protocol.keys.SharedKeys;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pelorus run}. */
@Command(
        description = {
            "Runs the gateway, until SIGTERM or until a file that does not loop is over and delivered.",
            "Exit 75 asks to be started again, as after a bundle that hung.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  pelorus run --config pelorus.properties --data /var/lib/pelorus",
            "  pelorus run talk.wav --spacing 5cm --set mqtt.url=tcp://hub:1883"
        })
public final class RunCommand extends Subcommand implements Callable<Integer> {
    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private MethodOptions method = new MethodOptions();

    @Option(names = "--loop", description = "Play a file over and over.")
    private boolean loop;

    @Mixin
    private DataOption data = new DataOption();

    @Option(
            names = "--print-heap",
            hidden = true,
            description = "For bin/pelorus: prints the MB of heap that are needed.")
    private boolean printHeap;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings given = input.uncheckedSettings(method);
        Settings settings = loop ? given.with(SharedKeys.LOOP.name(), "true") : given;
        if (printHeap) {
            out().println(data.gateway().heapMb(settings));
            return ExitCode.OK;
        }
        return ServiceRun.serve(settings, data.gateway());
    }
}

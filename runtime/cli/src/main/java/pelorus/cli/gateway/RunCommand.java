package pelorus.cli.gateway;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import pelorus.api.Settings;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.Subcommand;
import pelorus.launcher.Launcher;
import pelorus.launcher.LocalGateway;
import pelorus.protocol.keys.SharedKeys;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Runs the gateway, until SIGTERM or until a file that does not loop is over and delivered.",
            "Exit 75 asks to be started again, as after a bundle that hung.",
            ""
        },
        footer = {
            "%nExamples:",
            "  pelorus run --config pelorus.properties --data /var/lib/pelorus",
            "  pelorus run talk.wav --spacing 5cm --set mqtt.url=tcp://hub:1883"
        })
public final class RunCommand extends Subcommand {
    @Option(names = "--loop", description = "Play a file over and over.")
    private boolean loop;

    @Mixin
    private DataOption data = new DataOption();

    @Mixin
    private InputOptions input = InputOptions.withMethod();

    @Option(
            names = "--jvm-options",
            hidden = true,
            description = "For bin/pelorus: prints the JVM options that follow from the arguments, one to a line.")
    private boolean printsJvmOptions;

    @Override
    public Integer call() throws IOException, InterruptedException {
        LocalGateway gateway = data.gateway();
        if (printsJvmOptions) {
            out().println(gateway.crashOption());
            if (!settingsArePiped()) {
                gateway.heapOptions(settings()).forEach(out()::println);
            }
            return ExitCode.OK;
        }
        Settings settings = settings();
        gateway.awaitRoom();
        try (SignalStop signals = new SignalStop(() -> {})) {
            return signals.watch(Launcher.start(settings, gateway.dataFolder(), () -> {}))
                    .awaitExit();
        }
    }

    private Settings settings() {
        Settings given = input.uncheckedSettings();
        return loop ? given.with(SharedKeys.LOOP.name(), "true") : given;
    }

    /** A pipe can be read only once, and that is left to the gateway. */
    private boolean settingsArePiped() {
        Path file = spec.findOption("--config").getValue();
        return file != null && Files.exists(file) && !Files.isRegularFile(file);
    }
}

package pelorus.cli.gateway;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import pelorus.api.Settings;
import pelorus.cli.options.SettingsOptions;
import pelorus.launcher.Launcher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code pelorus run}. */
@Command(
        description = {
            "Runs the gateway, until SIGTERM or until a file that does not loop is over and delivered.",
            "Exit 75 means that a bundle hung: start it again, and it runs the last good bundles.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  pelorus run --config pelorus.properties --data /var/lib/pelorus",
            "  pelorus run --set source.path=talk.wav --set array.spacing=0.05 --set mqtt.url=tcp://hub:1883"
        })
public final class RunCommand implements Callable<Integer> {
    @Mixin
    private SettingsOptions settingsOptions = new SettingsOptions();

    @Mixin
    private DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = settingsOptions.settings(Map.of());
        try (SignalStop signals = new SignalStop(() -> {})) {
            return signals.watch(Launcher.start(settings, data.gateway().dataFolder()))
                    .awaitExit();
        }
    }
}

package pelorus.cli.gateway;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pelorus.api.Settings;
import pelorus.cli.options.SettingsOptions;
import pelorus.launcher.Launcher;
import pelorus.launcher.LocalGateway;

/**
 * {@code pelorus run} as a service calls it: with nothing but {@code --config}, {@code --data} and {@code --set}, each followed
 * by its value. That needs no picocli, whose classes would slow the start and stay in the gateway's memory for good.
 */
public record ServiceRun(Optional<Path> config, Optional<Path> data, List<String> assignments) {
    /** Empty for any other arguments, right or wrong, which are left to {@link RunCommand}. */
    public static Optional<ServiceRun> parse(List<String> args) {
        Map<String, Path> paths = new HashMap<>();
        List<String> assignments = new ArrayList<>();
        for (int at = 0; at < args.size(); at += 2) {
            String option = args.get(at);
            if (at + 1 == args.size() || args.get(at + 1).startsWith("-")) {
                return Optional.empty();
            }
            if (option.equals("--set")) {
                assignments.add(args.get(at + 1));
            } else if (List.of("--config", "--data").contains(option) && !paths.containsKey(option)) {
                paths.put(option, Path.of(args.get(at + 1)));
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(new ServiceRun(
                Optional.ofNullable(paths.get("--config")), Optional.ofNullable(paths.get("--data")), assignments));
    }

    /** Returns the exit code. */
    public int call() throws IOException, InterruptedException {
        return serve(
                SettingsOptions.merge(config, Map.of(), assignments),
                data.map(LocalGateway::new).orElseGet(LocalGateway::usual));
    }

    static int serve(Settings settings, LocalGateway gateway) throws IOException, InterruptedException {
        gateway.awaitRoom();
        try (SignalStop signals = new SignalStop(() -> {})) {
            return signals.watch(Launcher.start(settings, gateway.dataFolder())).awaitExit();
        }
    }
}

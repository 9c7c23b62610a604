package pelorus.itests.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pelorus.cli.Main;
import pelorus.itests.harness.Pelorus;

/** The command line still takes what an earlier release's users type, and the files that it shipped. */
class ReleasedCommandsIT {
    @TempDir
    Path folder;

    /** The parser writes the help from its own table, so an option that is listed is also accepted. */
    @ParameterizedTest
    @MethodSource(Release.ALL)
    void everyCommandKeepsEveryOption(Release release) throws IOException {
        assertThat(release.lines("commands.txt")).isNotEmpty().allSatisfy(line -> {
            String[] commandAndOptions = line.split(": ");
            StringWriter help = new StringWriter();
            PrintWriter out = new PrintWriter(help);

            assertThat(Main.run(out, out, (commandAndOptions[0] + " --help").split(" ")))
                    .isZero();
            assertThat(options(help.toString())).as(commandAndOptions[0]).contains(commandAndOptions[1].split(" "));
        });
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void everyProfileIsAccepted(Release release) throws IOException {
        assertThat(release.files("profiles")).isNotEmpty().allSatisfy(profile -> {
            List<String> args = new ArrayList<>(List.of("analyze", "--config=" + profile, "--json"));
            args.addAll(noiseInPlaceOfTheDevice(profile));

            assertThat(succeeded(args).jsonLines()).as(profile.toString()).isNotEmpty();
        });
    }

    /** The sound gateway's file is the release's own, with every key switched on. */
    @ParameterizedTest
    @MethodSource(Release.ALL)
    void theOfflineCommandsTakeEveryKey(Release release) throws IOException {
        release.copyTo(folder);

        Pelorus inspect =
                succeeded(List.of("inspect", "--config=sound.properties", "--set=source.loop=false", "--json"));

        Fields.assertKept("inspect", release.messages("inspect"), inspect.jsonLines());
    }

    /** Those that take a value end in {@code =}. */
    private static List<String> options(String help) {
        List<String> options = new ArrayList<>();
        for (String line :
                help.lines().filter(each -> each.matches(" {2,6}-.*")).toList()) {
            String names = line.strip().replace(", -", ",-").split("[ =]")[0];
            String value = line.strip().replace(", -", ",-").startsWith(names + "=") ? "=" : "";
            List.of(names.split(",")).forEach(name -> options.add(name + value));
        }
        return options;
    }

    private List<String> noiseInPlaceOfTheDevice(Path profile) throws IOException {
        Properties keys = new Properties();
        try (Reader text = Files.newBufferedReader(profile)) {
            keys.load(text);
        }
        boolean radio = !keys.containsKey("source.raw");
        // Over half a frame of each profile, in whole samples of 4, 5 or 8 channels.
        byte[] noise = new byte[radio ? 1_400_000 : 32 * Integer.parseInt(keys.getProperty("source.rate"))];
        new Random(1).nextBytes(noise);
        List<String> args = new ArrayList<>(
                List.of(Files.write(folder.resolve("noise.raw"), noise).toString(), "--set=source.type=file"));
        if (radio) {
            args.addAll(List.of("--raw=cu8", "--raw-channels=5", "--rate=1e6", "--carrier=433e6"));
        }
        return args;
    }

    private Pelorus succeeded(List<String> args) throws IOException {
        Pelorus command = Pelorus.start(folder, args.toArray());
        assertThat(command.exitCode()).as("%s: %s", args, command.err()).isZero();
        return command;
    }
}

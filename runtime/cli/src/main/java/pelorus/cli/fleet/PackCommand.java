package pelorus.cli.fleet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.cli.options.Subcommand;
import pelorus.fleet.PackageDraft;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.update.PublicSigningKey;
import pelorus.protocol.update.SigningKey;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Failures;
import pelorus.support.io.Sizes;
import pelorus.support.settings.SettingsFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pelorus pack}. */
@Command(
        description = "Signs bundles, settings or both as a package. The gateway judges them, not this command.%n",
        footer = {
            "",
            "Examples:",
            "  pelorus pack pelorus-estimator.jar --key fleet.key --out estimator.pkg",
            "  pelorus pack --set frame.length=0.5s --key fleet.key --out frames.pkg",
            "  pelorus pack --trust old.pub,new.pub --key old.key --out keys.pkg"
        })
public final class PackCommand extends Subcommand implements Callable<Integer> {

    @Parameters(paramLabel = "JAR", description = "OSGi bundles. Each replaces the bundle of its name, or is added.")
    private List<Path> jars = new ArrayList<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets a key. An empty value means its default.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--unset", paramLabel = "KEY", description = "Gives a key back to the gateway's local settings.")
    private List<String> unset = new ArrayList<>();

    @Option(
            names = "--remove",
            paramLabel = "NAME",
            description = "Takes out an installed bundle; a shipped one returns.")
    private List<String> removed = new ArrayList<>();

    @Option(
            names = "--trust",
            paramLabel = "NAME.pub",
            split = ",",
            description = "Makes these the only keys that the gateway trusts.")
    private List<String> trusted = new ArrayList<>();

    @Option(names = "--only", paramLabel = "ID", split = ",", description = "No gateways but these will take it.")
    private List<String> gateways = new ArrayList<>();

    @Option(
            names = "--serial",
            paramLabel = "N",
            description = "Must exceed that of the last package applied. Default: the time in milliseconds.")
    private @Nullable Long serial;

    @Option(names = "--key", paramLabel = "NAME.key", required = true, description = "The private key, from keygen.")
    private Path keyFile = Path.of("");

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The package. It is overwritten.")
    private Path out = Path.of("");

    @Override
    public Integer call() throws IOException {
        SigningKey key = SigningKey.read(keyFile);
        Map<String, String> settings = settings();
        if (jars.isEmpty() && settings.isEmpty() && unset.isEmpty() && removed.isEmpty()) {
            throw new BadInputException("There is nothing to pack. Give jars, or settings with --set.");
        }
        long number = serial == null ? System.currentTimeMillis() : serial;
        if (number < 1) {
            throw new BadInputException("--serial is " + number + ", but it must be 1 or more.");
        }
        byte[] file = new PackageDraft(number, gateways, jars, removed, settings, unset).signedWith(key);
        write(file);
        out().println("Wrote " + out + ": serial " + number + ", " + Sizes.describe(file.length) + ".");
        return ExitCode.OK;
    }

    private Map<String, String> settings() {
        Map<String, String> settings = SettingsFile.parseAssignments(assignments);
        if (!trusted.isEmpty()) {
            String keys = trusted.stream()
                    .map(PublicSigningKey::read)
                    .map(PublicSigningKey::inline)
                    .collect(Collectors.joining(","));
            if (settings.put(SharedKeys.UPDATE_KEYS.name(), keys) != null) {
                throw new BadInputException("--trust sets update.keys, and so does --set. Leave one out.");
            }
        }
        return settings;
    }

    private void write(byte[] content) throws IOException {
        for (Path input : Stream.concat(Stream.of(keyFile), jars.stream()).toList()) {
            if (Files.exists(out) && Files.isSameFile(out, input)) {
                throw new BadInputException("--out would overwrite " + input + ". Give the package a name of its own.");
            }
        }
        if (Files.exists(out) && !Files.isRegularFile(out)) {
            throw new BadInputException(out + " is not a plain file. Give --out the name of one.");
        }
        try {
            DurableFiles.replace(out, content);
        } catch (IOException e) {
            throw new BadInputException("Cannot write " + out + ": " + Failures.reason(e) + ". Check its folder.", e);
        }
    }
}

package pelorus.cli.fleet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.cli.options.Subcommand;
import pelorus.fleet.OpenedPackage;
import pelorus.fleet.PackageDraft;
import pelorus.fleet.PackageFile;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.update.Directives;
import pelorus.protocol.update.PackageContents;
import pelorus.protocol.update.PublicSigningKey;
import pelorus.protocol.update.SigningKey;
import pelorus.support.io.Overwrite;
import pelorus.support.io.Sizes;
import pelorus.support.settings.Quoted;
import pelorus.support.settings.SettingsFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Checks bundles, settings and files, and signs them as a package.%n",
        footer = {
            "%nExamples:",
            "  pelorus pack pelorus-estimator.jar --key fleet.key --out estimator.pkg",
            "  pelorus pack --set frame.length=0.5s --key fleet.key --out frames.pkg",
            "  pelorus pack --file cal.json=array.json --set array.calibration=cal.json --key fleet.key --out cal.pkg",
            "  pelorus pack --rollback --key fleet.key --out back.pkg",
            "  pelorus pack --trust old.pub,new.pub --key old.key --out keys.pkg"
        })
public final class PackCommand extends Subcommand {
    @Parameters(paramLabel = "JAR", description = "OSGi bundles. Each replaces the bundle of its name, or is added.")
    private List<Path> jars = new ArrayList<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets a key. An empty value means its default.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--file",
            paramLabel = "NAME=PATH",
            description = "Adds a file, such as a calibration or a CA. A setting whose value is NAME then names it.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--unset", paramLabel = "KEY", description = "Gives a key back to the gateway's local settings.")
    private List<String> unset = new ArrayList<>();

    @Option(
            names = "--remove",
            paramLabel = "NAME",
            description = "Takes out an installed bundle or file; a shipped bundle returns.")
    private List<String> removed = new ArrayList<>();

    @Option(
            names = "--trust",
            paramLabel = "NAME.pub",
            split = ",",
            description = "Makes these the only keys that the gateway trusts.")
    private List<String> trusted = new ArrayList<>();

    @Option(
            names = "--include",
            paramLabel = "FILE.pkg",
            description = "Repeats an earlier package, for a gateway that missed it. Include those after it too.")
    private List<Path> included = new ArrayList<>();

    @Option(names = "--rollback", description = "Goes back to the bundles, settings and files before the last change.")
    private boolean rollback;

    @Option(
            names = "--rollback-to",
            paramLabel = "SERIAL",
            description = "Goes back to what that package left; 0 is the state before the first.")
    private @Nullable Long rollbackTo;

    @Option(
            names = "--force",
            description =
                    "Does not check the settings, as for gateways with other bundles, and replaces any file at --out.")
    private boolean force;

    @Option(names = "--only", paramLabel = "ID", split = ",", description = "No gateways but these will take it.")
    private List<String> gateways = new ArrayList<>();

    @Option(
            names = "--serial",
            paramLabel = "N",
            description = "Must exceed that of the last package applied. Default: the time in milliseconds.")
    private @Nullable Long serial;

    @Option(names = "--key", paramLabel = "NAME.key", required = true, description = "The private key, from keygen.")
    private Path keyFile = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "The package. An earlier one is replaced.")
    private Path out = Path.of("");

    @Override
    protected void run() throws IOException {
        SigningKey key = SigningKey.read(keyFile);
        long number = serial == null ? System.currentTimeMillis() : serial;
        if (number < 1 || number >= PackageContents.ABSURD_SERIAL) {
            throw new BadInputException("--serial is " + number
                    + ", but it must be 1 or more, and leave room for later packages. Leave it out.");
        }
        PackageDraft draft = draft(key);
        if (draft.isEmpty()) {
            throw new BadInputException("There is nothing to pack. Give jars, or settings with --set.");
        }
        List<String> foreign = force ? List.of() : draft.checkSettings();
        byte[] file = draft.signedWith(key, number, gateways);
        write(file);
        foreign.forEach(name -> err().println("Not checked: " + Quoted.of(name)
                + " is a key of no bundle here. A gateway refuses it unless one of its own has it."));
        out().println("Wrote " + out + ": serial " + number + ", " + Sizes.describe(file.length) + ".");
    }

    private PackageDraft draft(SigningKey key) {
        PackageDraft draft = new PackageDraft();
        draft.include(included.stream().map(file -> open(file, key)).toList());
        if (rollbackTo != null && (rollback || rollbackTo < 0)) {
            throw new BadInputException(
                    "Give --rollback, or --rollback-to with a serial that 'pelorus fleet --json' lists under generations.");
        } else if (rollback || rollbackTo != null) {
            draft.rollBack(rollbackTo == null ? Directives.PREVIOUS : rollbackTo);
        }
        removed.forEach(draft::remove);
        unset.forEach(draft::unset);
        settings().forEach(draft::set);
        draft.addBundles(jars);
        namedFiles().forEach(draft::addFile);
        return draft;
    }

    /** Including signs anew, so it must not vouch for a stranger's package or widen the reach of one. */
    private OpenedPackage open(Path file, SigningKey key) {
        OpenedPackage earlier = new PackageFile(file).open();
        List<String> only = earlier.contents().gateways();
        if (!earlier.signer().equals(key.signer())) {
            throw new BadInputException(
                    file + " is signed with another key. Pack its contents anew; 'pelorus inspect' shows them.");
        }
        if (!only.isEmpty() && (gateways.isEmpty() || !only.containsAll(gateways))) {
            throw new BadInputException(
                    file + " is only for " + Quoted.of(String.join(",", only)) + ". Give those with --only.");
        }
        return earlier;
    }

    private Map<String, Path> namedFiles() {
        Map<String, Path> named = new LinkedHashMap<>();
        for (String file : files) {
            String[] halves = file.split("=", 2);
            if (halves.length < 2 || named.put(halves[0], Path.of(halves[1])) != null) {
                throw new BadInputException(
                        "--file needs NAME=PATH, with a new NAME each time, but got " + Quoted.of(file) + ".");
            }
        }
        return named;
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
        List<Collection<Path>> inputs =
                List.of(List.of(keyFile), jars, included, namedFiles().values());
        for (Path input : inputs.stream().flatMap(Collection::stream).toList()) {
            if (Files.exists(out) && Files.isSameFile(out, input)) {
                throw new BadInputException("--out would overwrite " + input + ". Give the package a name of its own.");
            }
        }
        if (Files.exists(out) && !Files.isRegularFile(out)) {
            throw new BadInputException(out + " is not a plain file. Give --out the name of one.");
        }
        new Overwrite(force).check(out, PackageFile::isOne);
        replace(out, content, "Check its folder.");
    }
}

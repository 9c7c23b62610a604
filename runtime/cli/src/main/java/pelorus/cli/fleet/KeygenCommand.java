package pelorus.cli.fleet;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import pelorus.api.BadInputException;
import pelorus.cli.options.Subcommand;
import pelorus.protocol.update.SigningKey;
import pelorus.support.io.Failures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Makes an Ed25519 key pair for signing packages. It never overwrites a key.%n",
        footer = {"%nExample:", "  pelorus keygen --out fleet"})
public final class KeygenCommand extends Subcommand {
    @Option(names = "--out", paramLabel = "NAME", required = true, description = "Writes NAME.key and NAME.pub.")
    private Path name = Path.of("");

    @Override
    protected void run() {
        Path secret = Path.of(name + ".key");
        Path shared = Path.of(name + ".pub");
        for (Path file : List.of(secret, shared)) {
            if (Files.exists(file, NOFOLLOW_LINKS)) {
                throw new BadInputException(file + " exists, and a key is never overwritten. Choose another name.");
            }
        }
        SigningKey key = SigningKey.generate();
        try {
            Files.createFile(
                    secret, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            Files.writeString(secret, key.pem(), WRITE, SYNC);
            Files.writeString(shared, key.signer().pem(), CREATE_NEW, SYNC);
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot write " + secret + " and " + shared + ": " + Failures.reason(e) + ". Check the folder.", e);
        }
        out().println("Wrote " + secret + ", which signs packages. Keep it secret, and off the gateways.");
        out().println("Wrote " + shared + ". On each gateway, name that file in update.keys, or set");
        out().println("  update.keys = " + key.signer().inline());
    }
}

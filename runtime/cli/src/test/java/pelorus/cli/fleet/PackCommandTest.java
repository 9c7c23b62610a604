package pelorus.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.cli.Main;
import pelorus.protocol.update.PublicSigningKey;

class PackCommandTest {
    private final StringWriter said = new StringWriter();

    @TempDir
    Path folder;

    @BeforeEach
    void makeKey() {
        assertThat(run("keygen --out @a")).isZero();
    }

    @Test
    void thePrivateKeyIsPrivateAndThePublicOneIsTheSameInEveryForm() throws IOException {
        Path mailed = folder.resolve("mailed.pub");
        Files.writeString(
                mailed,
                "My key:\r\n" + Files.readString(folder.resolve("a.pub")).replace("\n", " \r\n"),
                UTF_16);
        PublicSigningKey signer = PublicSigningKey.read(folder.resolve("a.pub").toString());

        assertThat(PublicSigningKey.read(mailed.toString()))
                .isEqualTo(signer)
                .isEqualTo(PublicSigningKey.read(signer.inline()));
        assertThat(said.toString()).contains("update.keys = " + signer.inline());
        assertThat(Files.getPosixFilePermissions(folder.resolve("a.key")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void itOverwritesItsOutputAndLeavesTheKeyOfAnUnknownBundleToTheGateway() {
        assertThat(run("pack --set no.such.key=1 --key @a.key --out @p")).isZero();
        assertThat(said.toString()).contains("Not checked: \"no.such.key\"");
        assertThat(run("pack --set frame.length=1s --serial 5 --key @a.key --out @p"))
                .isZero();

        assertThat(folder.resolve("p"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("\"serial\":5,")
                .doesNotContain("no.such.key");
    }

    @Test
    void inspectShowsWhatAPackageHoldsAndWhoSignedItButNoSecret() throws IOException {
        run(
                "pack --file ca.pem=@a.pub --set mqtt.ca.file=ca.pem --set console.token=hunter2hunter2hunter2 --unset frame.length --only roof --serial 5 --key @a.key --out @p");
        String signer =
                PublicSigningKey.read(folder.resolve("a.pub").toString()).inline();
        for (String form : List.of("", " --json")) {
            said.getBuffer().setLength(0);
            assertThat(run("inspect @p" + form)).isZero();
            assertThat(said.toString())
                    .contains(signer, "5", "roof", "ca.pem", "mqtt.ca.file", "console.token", "frame.length")
                    .doesNotContain("hunter2");
        }

        byte[] altered = Files.readAllBytes(folder.resolve("p"));
        altered[altered.length - 5] ^= 1;
        Files.write(folder.resolve("p"), altered);
        assertThat(run("inspect @p")).isEqualTo(2);
        assertThat(said.toString()).contains("was altered");
    }

    @Test
    void includedPackagesApplyInTheOrderOfTheirSerialsAndMustBeOnesOwn() {
        run("pack --set frame.length=1s --set array.speed=340 --serial 5 --key @a.key --out @first");
        run("pack --set frame.length=2s --serial 6 --key @a.key --out @second");
        run("keygen --out @b");

        assertThat(run("pack --include @second --include @first --key @a.key --out @p"))
                .isZero();
        assertThat(folder.resolve("p"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("\"frame.length\":\"2s\"", "340", "[5,6]");
        assertThat(run("pack --include @first --key @b.key --out @p")).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            keygen --out @a                                  | never overwritten
            keygen --out @no/folder                          | no such file or folder
            pack --key @a.key --out @p                       | nothing to pack
            pack @missing.jar --key @a.key --out @p          | no such file
            pack --set a=1 --key @a.pub --out @p             | no Ed25519 private key
            pack --set a=1 --key @a.key --out @a.key         | would overwrite
            pack --set a=1 --key @a.key --out @              | not a plain file
            pack --set a=1 --serial 0 --key @a.key --out @p  | 1 or more
            pack --set frame.length=1s --serial 9223372036854775807 --key @a.key --out @p | leave room
            pack @a.pub --key @a.key --out @p                  | not an OSGi bundle
            pack --set frame.lenght=1s --key @a.key --out @p   | nearest known key is frame.length
            pack --set frme.length=1s --key @a.key --out @p    | nearest known key is frame.length
            pack --unset array.sped --key @a.key --out @p      | nearest known key is array.speed
            pack --set array.speed=fast --key @a.key --out @p  | must be a number
            pack --set update.recovery.key=x --key @a.key --out @p | only on the machine
            pack --file @a.pub --key @a.key --out @p           | NAME=PATH
            pack --file ../ca=@a.pub --key @a.key --out @p     | no name for a file
            pack --file ca=@a.pub --key @a.key --out @a.pub    | would overwrite
            pack --rollback --rollback-to 3 --key @a.key --out @p | Give --rollback, or
            pack --trust @a.key --key @a.key --out @p        | not an Ed25519 public key
            pack --trust ed25519:AAAA --key @a.key --out @p  | not a whole public key
            push @a.pub                                      | --gateway
            push @a.pub --gateway +                          | no gateway's id
            push @missing --gateway roof                     | no such file
            bundle list --data @                             | No gateway answers
            bundle install @a.pub --data @                   | OSGi bundle
            bundle reset --data @nowhere                     | no data folder
            """)
    void aMistakeGetsOneLineAndHarmsNoKey(String command, String cause) throws IOException {
        String key = Files.readString(folder.resolve("a.key"));
        said.getBuffer().setLength(0);

        assertThat(run(command)).isEqualTo(2);

        assertThat(said.toString()).contains(cause).hasLineCount(1);
        assertThat(folder.resolve("a.key")).hasContent(key);
    }

    /** {@code @} stands for the test's folder. */
    private int run(String command) {
        PrintWriter out = new PrintWriter(said);
        return Main.run(
                out,
                out,
                Arrays.stream(command.split(" "))
                        .map(word -> word.replace("@", folder + "/"))
                        .toArray(String[]::new));
    }
}

package pelorus.protocol.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PackageHeaderTest {
    /** Laid out by a script and signed by OpenSSL, with the first test key of RFC 8032. Its one jar is "abc". */
    private static final byte[] FORMAT_1 = Base64.getMimeDecoder().decode("""
            UEVMT1JVUwHXWpgBgrEKt9VL/tPJZAc6DuFy89qmIyWvAhpo9wdRGgAAAOF7InNlcmlhbCI6NywiZ2F0ZXdheXMiOlsicm9vZiJd
            LCJqYXJzIjpbeyJuYW1lIjoiYS5qYXIiLCJieXRlcyI6Mywic2hhMjU2IjoiYmE3ODE2YmY4ZjAxY2ZlYTQxNDE0MGRlNWRhZTIy
            MjNiMDAzNjFhMzk2MTc3YTljYjQxMGZmNjFmMjAwMTVhZCJ9XSwicmVtb3ZlIjpbImFjbWUub2xkIl0sInNldHRpbmdzIjp7ImZy
            YW1lLmxlbmd0aCI6IjAuNXMifSwidW5zZXQiOlsiYXJyYXkuc3BlZWQiXX38WdoMHaVMoEjNeKKZMCjngEABLtPV0q14fignopDM
            AdQVEAlDFsyfK/6G3f0v47CMHa6YulhpZ2l2mdVZNMcOYWJj
            """);

    @Test
    void readsAPackageOfFormatOne() throws Refusal {
        PackageHeader header = PackageHeader.locate(ByteBuffer.wrap(FORMAT_1));

        String digestOfAbc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"; // FIPS 180-2
        assertThat(header.verify())
                .isEqualTo(new PackageContents(
                        7,
                        List.of("roof"),
                        List.of(new PackageContents.Jar("a.jar", 3, digestOfAbc)),
                        List.of("acme.old"),
                        Map.of("frame.length", "0.5s"),
                        List.of("array.speed"),
                        Optional.empty(),
                        List.of()));
        assertThat(header.signer().inline()).isEqualTo("ed25519:11qYAYKxCrfVS/7TyWQHOg7hcvPapiMlrwIaaPcHURo=");
        assertThat(header.bytes()).isEqualTo(FORMAT_1.length - 3);
    }

    @Test
    void refusesANewerFormatByNumber() {
        byte[] newer = FORMAT_1.clone();
        newer[7] = 3;

        assertThatThrownBy(() -> PackageHeader.locate(ByteBuffer.wrap(newer))).hasMessageContaining("format 3");
    }
}

package pelorus.launcher.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdentityTest {
    private static final List<String> BOARD = List.of("aaaaaaaa");
    private static final List<String> OTHER_BOARD = List.of("bbbbbbbb");

    @TempDir
    Path folder;

    @Test
    void twoBoardsOfOneHostNameDifferAndEachKeepsItsId() {
        String first = Identity.of(folder.resolve("first"), "raspberrypi", List.of());

        assertThat(first)
                .matches("raspberrypi-[0-9a-f]{6}")
                .isNotEqualTo(Identity.of(folder.resolve("second"), "raspberrypi", List.of()));
        assertThat(Identity.of(folder.resolve("first"), "renamed", List.of())).isEqualTo(first);
    }

    @Test
    void anImageOfABoardThatHasRunGivesTheNextBoardANewId() {
        String original = Identity.of(folder, "raspberrypi", BOARD);

        assertThat(Identity.of(folder, "raspberrypi", List.of("cccccccc", "aaaaaaaa")))
                .as("with a further adapter")
                .isEqualTo(original);
        String copy = Identity.of(folder, "raspberrypi", OTHER_BOARD);
        assertThat(copy).isNotEqualTo(original).isEqualTo(Identity.of(folder, "raspberrypi", OTHER_BOARD));
    }

    @Test
    void aGatewayOfReleaseOneKeepsItsHostName() throws IOException {
        Files.createFile(folder.resolve("lock"));

        assertThat(Identity.of(folder, "roof", BOARD)).isEqualTo("roof");
        assertThat(Identity.of(folder, "roof", BOARD)).isEqualTo("roof");
    }
}

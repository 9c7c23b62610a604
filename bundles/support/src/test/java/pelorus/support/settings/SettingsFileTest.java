package pelorus.support.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.api.BadInputException;

class SettingsFileTest {
    private static final String TEXT =
            "# Büro\r\n\r\n  array.spacing\t=\u00a00,05  \r\nsource.path: C:\\töne\\a.wav\r\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "ISO-8859-1,false"
    })
    void everyEncodingGivesTheSameSettings(Charset charset, boolean marked) throws IOException {
        Path file = Files.writeString(folder.resolve("a.properties"), (marked ? "\uFEFF" : "") + TEXT, charset);

        assertThat(SettingsFile.read(file))
                .isEqualTo(Map.of("array.spacing", "0,05", "source.path", "C:\\töne\\a.wav"));
    }

    @Test
    void aLineThatIsNoSettingIsNamedButNotShownSinceItMayBeASecret() {
        assertThatThrownBy(() -> SettingsFile.parse("a = 1\nhunter2\n", "a.properties"))
                .hasMessageStartingWith("a.properties, line 2, is not a setting")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aMissingFileIsNamed() {
        assertThatThrownBy(() -> SettingsFile.read(folder.resolve("gone.properties")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("gone.properties", "no such file");
    }
}

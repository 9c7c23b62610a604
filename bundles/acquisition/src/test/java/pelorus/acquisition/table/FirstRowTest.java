package pelorus.acquisition.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.acquisition.Inputs;

/** A row of numbers that begins with an empty cell is either a header with a blank corner, or data with a hole. */
class FirstRowTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {",0.25,-0.5 | true", "n/a,0.25,-0.5 | true", ",0,1 | false", ",a,b | false", "left,2,3 | false"})
    void aRowThatMayBeDataIsNotDroppedInSilence(String top, boolean warned) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(top);
        for (int cell = 0; cell < 300; cell++) {
            text.append(cell % 3 == 0 ? '\n' : ',').append(random.nextFloat() - 0.5f);
        }

        Inputs.Contents read =
                Inputs.read(Files.writeString(folder.resolve("take.csv"), text), Inputs.settings("source.rate=8k"));

        assertThat(read.samples()).isEqualTo(100);
        assertThat(read.warnings().stream()
                        .anyMatch(warning -> warning.contains("line 1, which is taken for a header")))
                .isEqualTo(warned);
    }
}

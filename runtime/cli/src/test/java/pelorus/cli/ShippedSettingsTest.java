package pelorus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import pelorus.fixtures.Shared;
import pelorus.support.keys.Catalog;
import pelorus.support.settings.Key;

class ShippedSettingsTest {
    private static final Path FILE = Shared.root().resolve("config/pelorus.properties");

    @Test
    void theSettingsFileShowsEveryKeyWithItsDefaultAndNoOther() throws IOException {
        Map<String, String> shown = Pattern.compile("(?m)^#([a-z][a-z.]*) =(.*)$")
                .matcher(Files.readString(FILE))
                .results()
                .collect(Collectors.toMap(
                        line -> line.group(1), line -> line.group(2).strip()));

        assertThat(shown).containsOnlyKeys(Catalog.ALL.stream().map(Key::name).toList());
        Catalog.ALL.forEach(key ->
                key.defaultText().ifPresent(text -> assertThat(shown).containsEntry(key.name(), text)));
    }
}

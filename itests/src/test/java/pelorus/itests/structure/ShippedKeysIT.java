package pelorus.itests.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.keys.KeyOwner;
import pelorus.fixtures.Shared;
import pelorus.itests.harness.Pelorus;
import pelorus.support.io.TextFiles;
import pelorus.support.settings.Catalog;
import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.SettingsFile;

class ShippedKeysIT {
    private static final Catalog CATALOG = new Catalog(List.of());

    @Test
    void eachOwnerExplainsItsKeysWithTheirDefaultsAndNoOther() {
        assertThat(CATALOG.owners()).hasSizeGreaterThan(10).allSatisfy(owner -> {
            Map<String, String> shown = Pattern.compile("(?m)^#([a-z][a-z.]*(?:NAME)?) =(.*)$")
                    .matcher(owner.documentation())
                    .results()
                    .collect(Collectors.toMap(
                            line -> line.group(1), line -> line.group(2).strip()));

            assertThat(shown).containsOnlyKeys(owner.keys());
            ((DeclaredKeys) owner)
                    .declared()
                    .forEach(key -> key.defaultText()
                            .ifPresent(text -> assertThat(shown).containsEntry(key.name(), text)));
        });
    }

    @Test
    void noKeyHasTwoOwners() {
        assertThat(CATALOG.owners().stream().flatMap(owner -> owner.keys().stream()))
                .doesNotHaveDuplicates();
    }

    @Test
    void theDistributionsSettingsFileHoldsWhatEachOwnerSays() throws IOException {
        String head = Files.readString(Shared.root().resolve("config/pelorus.properties"));
        String file = Files.readString(Pelorus.HOME.resolve("config/pelorus.properties"));

        assertThat(file)
                .startsWith(head)
                .contains(CATALOG.owners().stream().map(KeyOwner::documentation).toList());
    }

    @Test
    void anUnknownKeyIsRefusedWithTheNearestKnownOne() {
        assertThatThrownBy(() -> CATALOG.check(Settings.EMPTY.with("array.spaceing", "0.05")))
                .hasMessageContainingAll("\"array.spaceing\"", "nearest known key is array.spacing;");
    }

    @Test
    void damagedFilesGiveSettingsOrAClearError() {
        Random random = new Random(1);
        byte[] good = CATALOG.owners().stream()
                .flatMap(owner -> ((DeclaredKeys) owner).declared().stream())
                .map(key -> key.name() + "=" + key.defaultText().orElse("") + "\n")
                .sorted()
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++) {
            byte[] bytes = Arrays.copyOf(good, 1 + random.nextInt(good.length));
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                CATALOG.check(new Settings(SettingsFile.parse(TextFiles.decode(bytes), "f")));
            } catch (BadInputException e) {
                assertThat(e.getMessage()).hasLineCount(1).endsWith(".");
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 1999);
    }
}

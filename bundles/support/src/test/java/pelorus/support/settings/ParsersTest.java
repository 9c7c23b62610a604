package pelorus.support.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.Settings;
import pelorus.support.io.Sizes;

class ParsersTest {
    private final Key<Double> speed =
            Key.of("array.speed", Parsers.number(-1e4, 1e4)).option("--speed");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0.05|0.05", "0,05|0.05", "0,035|0.035", ".5|0.5", "3.4e2|340", "\u22122|-2"})
    void numbersAreReadAsPeopleTypeThem(String text, double value) {
        assertThat(speed.get(Settings.EMPTY.with("array.speed", text))).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "1e999", "0x10", "5f", "5 cm", "1,2,3", "20000"})
    void otherTextIsRefusedByKeyOptionAndValue(String text) {
        assertThatThrownBy(() -> speed.get(Settings.EMPTY.with("array.speed", text)))
                .hasMessage("array.speed (--speed) is \"" + text + "\", but it must be a number from -10000 to 10000.");
    }

    @Test
    void aCommaThatMayGroupThousandsIsNotGuessed() {
        assertThatThrownBy(() -> speed.get(Settings.EMPTY.with("array.speed", "1,500")))
                .hasMessageContaining("written as 1500 or as 1.500");
    }

    @Test
    void aSecretIsNotRepeatedInItsError() {
        assertThatThrownBy(() -> speed.secret().get(Settings.EMPTY.with("array.speed", "hunter2")))
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void semicolonsFreeTheCommaForDecimals() {
        Parser<List<Double>> list = Parsers.listOf(Parsers.number(-1, 1));

        assertThat(list.parse("-0,1; 0,25")).containsExactly(-0.1, 0.25);
        assertThat(list.parse("-0.1, 0.25")).containsExactly(-0.1, 0.25);
    }

    @Test
    void sizesAndTimesCarryUnits() {
        assertThat(Parsers.bytes(0, 1L << 40).parse("1.5 GB")).isEqualTo(1_610_612_736L);
        assertThat(Parsers.duration(0, 600).parse("250ms")).isEqualTo(Duration.ofMillis(250));
        assertThat(Sizes.describe(1_610_612_736L)).isEqualTo("1.5 GB");
    }
}

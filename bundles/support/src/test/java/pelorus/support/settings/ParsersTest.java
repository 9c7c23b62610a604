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

    @Test
    void unitsAndRangesAreTakenAsPeopleTypeThem() {
        assertThat(Parsers.number(Unit.METRES, 0, 9).parse("3,5 CM")).isEqualTo(0.035);
        assertThat(Parsers.number(Unit.HERTZ, 0, 1e10).parse("3.55ghz")).isEqualTo(3.55e9);
        assertThat(Parsers.numbers(Unit.METRES, 0, 9).parse("0,4,11cm")).containsExactly(0.0, 0.04, 0.11);
        assertThat(Parsers.numbers(Unit.METRES, 0, 9).parse("0,4cm,1")).containsExactly(0.0, 0.04, 1.0);
        Parser<Interval> band = Parsers.interval(Unit.HERTZ, -1e6, 1e6);
        assertThat(band.parse("300-3.4k")).isEqualTo(new Interval(300, 3400));
        assertThat(band.parse("1 - 3 kHz")).isEqualTo(new Interval(1000, 3000));
        assertThat(band.parse("-25k--1e-1")).isEqualTo(new Interval(-25_000, -0.1));
        assertThat(Parsers.indices(9).parse("3-1,7")).containsExactly(3, 2, 1, 7);
    }

    @Test
    void aCommentIsTakenOffOnlyWhatIsNoValueWithIt() {
        Settings settings = Settings.EMPTY.with("a", "5 # five");
        assertThat(Key.of("a", Parsers.integer(0, 9)).get(settings)).isEqualTo(5);
        assertThat(Key.of("a", Parsers.text()).get(settings)).isEqualTo("5 # five");
    }
}

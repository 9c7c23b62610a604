package pelorus.acquisition.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {".|(1.25)|-1.25", ".|1.25-|-1.25", ",|(1.234,5)|-1234.5", ",|0,5-|-0.5"})
    void aMinusMayBeWrittenAsBracketsOrBehindTheNumber(char decimalMark, String cell, double expected) {
        double[] value = new double[2];

        assertThat(new Numbers(decimalMark).parse(cell, value)).isTrue();
        assertThat(value).containsExactly(expected, 0);
    }
}

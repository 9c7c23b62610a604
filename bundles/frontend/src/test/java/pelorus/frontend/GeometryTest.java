package pelorus.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.spectra.FrontEnd;

class GeometryTest {
    @ParameterizedTest
    @ValueSource(strings = {"0,2,1,3,4,5", "2,3,4,5,0,1", "0,1,5,3,4,2"})
    void aWrongChannelOrderIsNoticedAndTheRightOneSuggested(String order) {
        List<String> warnings = talker().spectra("array.channels=" + order).warnings();

        assertThat(warnings)
                .containsExactly("the data fit the array geometry poorly: the channel order looks wrong; "
                        + "try --channels 0,1,2,3,4,5");
    }

    @Test
    void rotatedChannelsAreNoticedNearBroadsideToo() {
        Waves waves = Waves.sound(8, 4000).hiss(81, 1).noise(0.02, 1);

        assertThat(waves.spectra("array.channels=3,4,5,6,7,0,1,2").warnings())
                .singleElement()
                .asString()
                .endsWith("try --channels 0,1,2,3,4,5,6,7");
    }

    @Test
    void tooSmallASpacingIsNoticed() {
        // cos 40 degrees is 0.77, and the true spacing is twice the one given.
        assertThat(talker().spectra("array.spacing=0.02").warnings())
                .singleElement()
                .asString()
                .contains("at least 1.5 times as wide");
    }

    @Test
    void theWarningGoesWithTheFault() {
        FrontEnd frontEnd = talker().frontEnd("array.channels=0,2,1,3,4,5");

        assertThat(talker().through(frontEnd).warnings()).hasSize(1);
        assertThat(Waves.sound(6, 4000).noise(0.1, 1).through(frontEnd).warnings())
                .isEmpty();
    }

    @Test
    void aWrongOrderIsStillNoticedWhenTheFirstSoundComesLate() {
        FrontEnd frontEnd = talker().frontEnd("array.channels=0,2,1,3,4,5");
        Waves silence = Waves.sound(6, 4000).noise(0.1, 1);
        Waves talker = talker();
        for (int frame = 0; frame < 241; frame++) {
            silence.through(frontEnd);
        }

        assertThat(Stream.generate(() -> talker.through(frontEnd).warnings()).limit(40))
                .last(LIST)
                .hasSize(1);
    }

    @Test
    void severalSourcesAndTheAxisEndsAreNoMisfit() {
        assertThat(talker().hiss(100, 2).hiss(150, 3).spectra().warnings()).isEmpty();
        assertThat(Waves.sound(6, 4000).hiss(0, 4).noise(0.01, 5).spectra().warnings())
                .isEmpty();
    }

    @Test
    void swappedAntennasFitPoorly() {
        Waves waves = Waves.radio(5, 1024).tone(1000, 50, 1).noise(0.1, 1);

        assertThat(waves.spectra().warnings()).isEmpty();
        assertThat(waves.spectra("array.channels=0,2,1,3,4").warnings())
                .singleElement()
                .asString()
                .startsWith("the data fit the array geometry poorly");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            array.spacing.wavelengths=0.5                                           |
            array.spacing.wavelengths=0.94 array.sector=58:122                      |
            array.spacing.wavelengths=0.94                                          | narrow --sector, as in 58:122
            array.spacing.wavelengths= array.carrier=299792458 array.positions=0,0.5,2,3 |
            array.spacing.wavelengths= array.carrier=299792458 array.positions=0,2,4,7   | narrow --sector, as in 60:120
            """)
    void aSpacingThatAliasesWithinTheSectorPointsToTheSector(String settings, String ending) {
        List<String> warnings =
                Waves.radio(4, 256).noise(0.1, 1).spectra(settings.split(" +")).warnings();

        assertThat(warnings).hasSize(ending == null ? 0 : 1).allMatch(warning -> warning.endsWith(ending));
    }

    @Test
    void soundIsAmbiguousOnlyIfItsWholeBandIsAboveTheLimit() {
        Waves waves = Waves.sound(4, 4000).noise(0.1, 1);

        assertThat(waves.spectra("array.spacing=0.1").warnings()).isEmpty();
        assertThat(waves.spectra("array.spacing=0.1", "frontend.band=3000:4000").warnings())
                .singleElement()
                .asString()
                .contains("from 1715 Hz up", "--sector");
    }

    private static Waves talker() {
        return Waves.sound(6, 4000).hiss(40, 1).noise(0.02, 1);
    }
}

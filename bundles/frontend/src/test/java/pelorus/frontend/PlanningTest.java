package pelorus.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;

class PlanningTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1    | 16000 | real | array.spacing=0.05                             | has one channel
            4    | 16000 | real | array.spacing=0.05 array.channels=2            | at least two channels
            600  | 16000 | real | array.spacing=0.05                             | the limit is 512
            4    | 16000 | real | array.sector=10:170                            | spacing of the sensors is not known
            4    | 16000 | real | array.spacing=0.05 array.channels=0,4          | names channel 4, but the input has only 4
            4    | 16000 | real | array.spacing=0.05 array.channels=0,1,1        | names channel 1 twice
            4    | 16000 | real | array.positions=0,0.1,0.2                      | has 3 positions, but 4 channels
            3    | 16000 | real | array.positions=0,0.1,0.1                      | Channels 1 and 2 have the same position
            2    | 16000 | real | array.spacing=0.05 array.positions=0,1         | Keep one
            4    | 16000 | real | array.spacing=0.05 frontend.band=300:9000      | holds only 0:8000 Hz
            4    | 16000 | real | array.spacing=0.05 frontend.band=-100:3000     | holds only 0:8000 Hz
            4    | 16000 | real | array.spacing=0.05 frame.length=10             | needs at least 32
            4    | 16000 | real | array.spacing=0.05 frame.length=0.5            | a time such as 0.5s
            4    | 16000 | real | array.spacing=0.05 frame.length=0              | a number of samples
            4    | 16000 | real | array.spacing=50                               | spacing is in metres
            4    | 1e11  | real | array.spacing=0.05                             | The sample rate is
            4    | 1e6   | iq   | array.spacing=0.3                              | array.carrier (--carrier)
            4    | 1e6   | iq   | array.spacing.wavelengths=0.5 frontend.band=1:2 | holds no bin
            4    | 1e6   | iq   | array.spacing.wavelengths=0.5 frame.length=1h  | the limit is 2000000000
            """)
    void whatCannotWorkIsRefusedWithItsCause(int channels, double rateHz, String kind, String settings, String cause) {
        StreamFormat format = new StreamFormat(channels, rateHz, kind.equals("iq"), Delivery.RECORDED);

        assertThatThrownBy(() -> layout(format, settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            16000  | array.spacing=0.05                                           | 512   | 4000  | 312.5 | 7000
            48000  | array.spacing=0.1                                            | 2048  | 12000 | 304.7 | 6984.4
            8000   | array.spacing=0.05                                           | 256   | 2000  | 312.5 | 3968.8
            16000  | array.spacing=0.05 frame.length=0.02s                        | 128   | 320   | 375   | 7000
            192000 | array.spacing=0.01 array.speed=1500 frontend.band=1e4:8e4    | 1024  | 48000 | 10125 | 79875
            48000  | array.spacing=5 array.speed=1500 frontend.band=20:120        | 8192  | 32768 | 23.4  | 117.2
            100    | array.spacing=10                                             | 64    | 256   | 6.25  | 48.4
            """)
    void theSegmentSuitsTheRateTheBandAndTheFrame(
            double rateHz, String settings, int segment, long frame, double lowHz, double highHz) {
        Layout layout = layout(new StreamFormat(4, rateHz, false, Delivery.RECORDED), settings);

        assertThat(layout.bandsHz().get(1) - layout.bandsHz().get(0)).isCloseTo(rateHz / segment, within(1e-6));
        assertThat(layout.frameSamples()).isEqualTo(frame);
        assertThat(layout.bandsHz().get(0)).isCloseTo(lowHz, within(0.1));
        assertThat(layout.bandsHz().get(layout.bands() - 1)).isCloseTo(highHz, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"100,4096,4096", "4,48000,4096", "4,1e6,65536", "5,2.4e6,131072"})
    void theDefaultRadioFrameIsThePapersUntilTheRateIsHigh(int channels, double rateHz, long frame) {
        StreamFormat format = new StreamFormat(channels, rateHz, true, Delivery.RECORDED);

        assertThat(layout(format, "array.spacing.wavelengths=0.5").frameSamples())
                .isEqualTo(frame);
    }

    @Test
    void geometryComesFromTheMetadataUnlessTheUserGivesIt() {
        StreamFormat format = new StreamFormat(
                3,
                1e6,
                true,
                Delivery.RECORDED,
                OptionalLong.empty(),
                OptionalDouble.of(299_792_458),
                List.of(0.0, 0.2, 0.7));

        Layout stated = layout(format, "array.channels=2,0");
        Layout given = layout(format, "array.spacing=0.25 array.carrier=599584916");

        assertThat(stated.positionsM()).containsExactly(0.7, 0.0);
        assertThat(stated.cyclesPerMetre(0)).isEqualTo(1);
        assertThat(given.positionsM()).containsExactly(0.0, 0.25, 0.5);
        assertThat(given.cyclesPerMetre(0)).isEqualTo(2);
    }

    private static Layout layout(StreamFormat format, String settings) {
        return new FftFrontEnds().layout(Waves.settings(settings.split(" +")), format);
    }
}

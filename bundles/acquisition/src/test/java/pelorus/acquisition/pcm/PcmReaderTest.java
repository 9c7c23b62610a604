package pelorus.acquisition.pcm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.source.SampleSource;

class PcmReaderTest {
    /** By hand: the bytes of -1, 0.5, 0 and -0.25. */
    @ParameterizedTest
    @CsvSource({
        "i8, 80 40 00 e0",
        "u8, 00 c0 80 60",
        "i16_le, 0080 0040 0000 00e0",
        "i16_be, 8000 4000 0000 e000",
        "u16_le, 0000 00c0 0080 0060",
        "u16_be, 0000 c000 8000 6000",
        "i24_le, 000080 000040 000000 0000e0",
        "i24_be, 800000 400000 000000 e00000",
        "i24in32_le, 00008000 00004000 00000000 0000e0ff",
        "i32_le, 00000080 00000040 00000000 000000e0",
        "i32_be, 80000000 40000000 00000000 e0000000",
        "u32_le, 00000000 000000c0 00000080 00000060",
        "u32_be, 00000000 c0000000 80000000 60000000",
        "i40_le, 0000000080 0000000040 0000000000 00000000e0",
        "i64_le, 0000000000000080 0000000000000040 0000000000000000 00000000000000e0",
        "f32_le, 000080bf 0000003f 00000000 000080be",
        "f32_be, bf800000 3f000000 00000000 be800000",
        "f64_le, 000000000000f0bf 000000000000e03f 0000000000000000 000000000000d0bf",
        "f64_be, bff0000000000000 3fe0000000000000 0000000000000000 bfd0000000000000"
    })
    void everyTypeIsDecodedToFullScaleOne(String type, String hex) throws IOException {
        byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
        for (String name : new String[] {"r" + type, "c" + type}) {
            PcmFormat format = new PcmFormat(PcmFormat.typeNamed(name), name.startsWith("r") ? 2 : 1, 1);
            float[] values = new float[6];

            assertThat(new PcmReader(new ByteArrayInputStream(bytes), format, 64).read(values, 1, 2))
                    .isEqualTo(2);
            assertThat(values).containsExactly(0, 0, -1, 0.5f, 0, -0.25f);
            assertThat(format.type().name()).isEqualTo(name);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "f32_le", "cf16_le", "ri12_le", "rf24in32", "ci16_me"})
    void otherNamesAreNoTypes(String name) {
        assertThat(SampleType.parse(name)).isEmpty();
    }

    @Test
    void aSampleThatArrivesInPiecesIsWaitedForAndNoByteMoreIsTaken() throws IOException {
        InputStream trickle =
                new FilterInputStream(new ByteArrayInputStream(new byte[] {0, 64, 0, 32, 0, 16, 0, 8, 1})) {
                    @Override
                    public int read(byte[] into, int offset, int length) throws IOException {
                        return super.read(into, offset, 1);
                    }
                };
        PcmReader reader = new PcmReader(trickle, new PcmFormat(PcmFormat.typeNamed("ri16_le"), 2, 1), 64);
        float[] values = new float[20];

        assertThat(reader.read(values, 0, 10)).isEqualTo(1);
        assertThat(trickle.available()).isEqualTo(5);
        assertThat(reader.read(values, 1, 9)).isEqualTo(1);
        assertThat(reader.read(values, 2, 8)).isEqualTo(SampleSource.END);
        assertThat(values).startsWith(0.5f, 0.25f, 0.125f, 0.0625f, 0);
        assertThat(reader.strayBytes()).isEqualTo(1);
    }
}

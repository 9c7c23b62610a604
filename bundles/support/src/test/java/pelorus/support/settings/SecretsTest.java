package pelorus.support.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cat: rtsp://admin:SECRET@camera/stream: No such file | cat: rtsp://admin:***@camera/stream: No such file
            rtsp://admin:p@ss/w:rd@camera/stream                 | rtsp://admin:***@camera/stream
            http://camera/audio?user=a&password=SECRET&rate=1    | http://camera/audio?user=a&password=***&rate=1
            curl --api-key SECRET --silent                       | curl --api-key *** --silent
            Authorization: Bearer SECRET                         | Authorization: Bearer ***
            Cannot connect to tcp://hub:1883: refused            | Cannot connect to tcp://hub:1883: refused
            """)
    void passwordsGoAndTheRestStays(String text, String shown) {
        assertThat(Secrets.hide(text)).isEqualTo(shown);
    }
}

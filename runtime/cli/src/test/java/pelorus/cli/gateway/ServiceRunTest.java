package pelorus.cli.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServiceRunTest {
    @Test
    void theArgumentsOfTheSystemdUnitNeedNoOtherParser() throws IOException {
        String unit = Files.readString(Path.of("../../config/pelorus.service"));
        String arguments = unit.replaceFirst("(?s).*ExecStart=\\S+ run ([^\\n]*).*", "$1");

        assertThat(parse(arguments + " --set a=1 --set b=2"))
                .contains(new ServiceRun(
                        Optional.of(Path.of("/etc/pelorus/pelorus.properties")),
                        Optional.of(Path.of("/var/lib/pelorus")),
                        List.of("a=1", "b=2")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--help",
                "--data",
                "--data --loop",
                "--data a --data b",
                "--data=a",
                "talk.wav --loop",
                "--rate 8000",
                "--data a --print-heap"
            })
    void anyOtherArgumentsAreLeftToPicocli(String arguments) {
        assertThat(parse(arguments)).isEmpty();
    }

    private static Optional<ServiceRun> parse(String arguments) {
        return ServiceRun.parse(List.of(arguments.split(" ")));
    }
}

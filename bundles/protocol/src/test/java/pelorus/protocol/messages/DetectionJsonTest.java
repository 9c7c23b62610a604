package pelorus.protocol.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;

class DetectionJsonTest {
    private static final FrameStamp STAMP =
            new FrameStamp("roof-1", "5f3a9c1e", 1042, Optional.of(Instant.parse("2026-03-01T12:00:00Z")), 260.5, 0.25);
    private static final String HEAD = """
            {"schema":1,"gateway":"roof-1","run":"5f3a9c1e","seq":1042,"time":"2026-03-01T12:00:00.000Z",\
            "offset_s":260.5,"duration_s":0.25,""";

    @Test
    void writesTheDocumentedFieldsAndReadsThemBack() throws IOException {
        Bearing source = new Bearing(62.3, 0.4, -31, 14.2, 440, List.of(150.25));
        Estimate estimate = new Estimate("auto", List.of(source), List.of(0.02, 0.98), 1.2e-30, 0.04, true, List.of());
        Detection detection = new Detection(STAMP, estimate, List.of("channel \"3\" is silent"));

        byte[] json = DetectionJson.bytes(detection);

        assertThat(new String(json, UTF_8)).isEqualTo(HEAD + """
                "method":"auto","count":1,"posterior":[0.02,0.98],"noise_power":1.2E-30,"noise_to_signal":0.04,\
                "credible":true,"sources":[{"angle_deg":62.3,"std_deg":0.4,"power_db":-31.0,"snr_db":14.2,\
                "peak_hz":440.0,"ambiguous":true,"aliases_deg":[150.25]}],"warnings":["channel \\"3\\" is silent"]}""");
        assertThat(DetectionJson.parse(json)).isEqualTo(detection);
    }

    @Test
    void aRoundedPosteriorStillSumsToOne() throws IOException {
        Estimate estimate = new Estimate("auto", List.of(), Collections.nCopies(7, 1.0 / 7), 1, 1, false, List.of());

        Detection read = DetectionJson.parse(DetectionJson.bytes(new Detection(STAMP, estimate, List.of())));

        assertThat(read.estimate().posterior().stream().mapToDouble(p -> p).sum())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void numbersThatAreNotFiniteNeverReachAMessage() throws IOException {
        double nan = Double.NaN;
        List<Bearing> sources = List.of(
                new Bearing(nan, 1, 1, 1, 1, List.of()),
                new Bearing(90, nan, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, nan, List.of()));
        Estimate estimate = new Estimate("auto", sources, List.of(nan, nan), nan, nan, true, List.of());

        byte[] json = DetectionJson.bytes(new Detection(STAMP, estimate, List.of()));

        assertThat(new String(json, UTF_8))
                .doesNotContain("NaN", "Infinity", "posterior")
                .contains("\"count\":1");
        assertThat(DetectionJson.parse(json).warnings())
                .singleElement()
                .asString()
                .contains("left out");
    }

    @Test
    void aNewerSchemaAndOtherMessagesAreRefused() {
        assertThatThrownBy(() -> DetectionJson.parse("{\"schema\":2}".getBytes(UTF_8)))
                .hasMessageContaining("schema is 2");
        assertThatThrownBy(() -> DetectionJson.parse("[1]".getBytes(UTF_8))).isInstanceOf(IOException.class);
    }

    @Test
    void writesATrackEvent() {
        TrackEvent event = new TrackEvent(STAMP, 7, TrackEvent.Kind.BEGIN, 62.30004, 0.5, -1.25, -30, 0.75);

        assertThat(new String(TrackJson.bytes(event), UTF_8)).isEqualTo(HEAD + """
                "track":7,"event":"begin","angle_deg":62.3,"std_deg":0.5,"rate_deg_per_s":-1.25,"power_db":-30.0,\
                "age_s":0.75}""");
    }
}

package pelorus.console;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import pelorus.api.link.LinkState;
import pelorus.api.spectra.ChannelHealth;

/** The verdict that {@code /healthz} and the page give, with its reasons in short sentences. */
record Health(Status status, List<String> problems) {
    /** Only a gateway that measures nothing is failing: a restart would not bring back a broker or a microphone. */
    enum Status {
        OK,
        DEGRADED,
        FAILING
    }

    static Health of(Snapshot now) {
        List<String> problems = new ArrayList<>();
        now.fault().ifPresent(problems::add);
        now.link()
                .map(Health::linkProblem)
                .orElse(Optional.of("the MQTT bundle is not running"))
                .ifPresent(problems::add);
        for (ChannelHealth channel : now.channels()) {
            if (channel.state() != ChannelHealth.State.OK) {
                problems.add("channel " + channel.channel() + " is " + word(channel.state()));
            }
        }
        if (now.pipeline().filter(pipeline -> pipeline.load() > 1).isPresent()) {
            problems.add("computing takes longer than real time");
        }
        if (now.fault().isPresent()) {
            return new Health(Status.FAILING, problems);
        }
        return new Health(problems.isEmpty() ? Status.OK : Status.DEGRADED, problems);
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    void writeTo(JsonGenerator json) throws IOException {
        json.writeStringField("status", word(status));
        json.writeArrayFieldStart("problems");
        for (String problem : problems) {
            json.writeString(problem);
        }
        json.writeEndArray();
    }

    private static Optional<String> linkProblem(LinkState link) {
        return link.connected()
                ? link.fault()
                : Optional.of("no connection to the broker"
                        + link.fault().map(fault -> ": " + fault).orElse(""));
    }
}

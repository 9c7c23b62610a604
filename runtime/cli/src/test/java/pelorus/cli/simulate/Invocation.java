package pelorus.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import pelorus.cli.Main;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** One command, run in this process. Its words have single spaces between them. */
record Invocation(int exitCode, String out, String err) {
    static Invocation of(String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.run(
                new PrintWriter(out), new PrintWriter(err), line.strip().split(" "));
        return new Invocation(exitCode, out.toString(), err.toString());
    }

    /** The bearings of each detection that {@code analyze} prints for these arguments. */
    static List<double[]> anglesDeg(String arguments) throws IOException {
        Invocation analysis = of("analyze --json " + arguments);
        assertThat(analysis.exitCode).as(analysis.err).isZero();
        List<double[]> frames = new ArrayList<>();
        for (String line : analysis.out.lines().toList()) {
            frames.add(anglesDeg(Json.parse(line)));
        }
        return frames;
    }

    static double[] anglesDeg(JsonValue withSources) {
        return withSources.get("sources").items().stream()
                .mapToDouble(source -> source.get("angle_deg").number().orElseThrow())
                .toArray();
    }
}

package pelorus.cli.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pelorus.cli.Main;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** What a command did. */
public record Outcome(int exit, String out, String err) {
    /** Text is split at spaces; a path is one argument. */
    public static Outcome of(Object... parts) {
        String[] args = Arrays.stream(parts)
                .flatMap(part -> part instanceof String text ? Stream.of(text.split(" ")) : Stream.of(part.toString()))
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        return new Outcome(Main.run(new PrintWriter(out), new PrintWriter(err), args), out.toString(), err.toString());
    }

    public static Path writeFloats(Path file, float[] samples) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * samples.length).order(LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(samples);
        return Files.write(file, bytes.array());
    }

    public JsonValue json() {
        assertThat(exit).as(err).isZero();
        try {
            return Json.parse(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<String> texts(String field) {
        return json().get(field).items().stream()
                .map(item -> item.text().orElseThrow())
                .toList();
    }

    public double[] numbers(String list, String field) {
        return json().get(list).items().stream()
                .mapToDouble(item -> item.get(field).number().orElseThrow())
                .toArray();
    }
}

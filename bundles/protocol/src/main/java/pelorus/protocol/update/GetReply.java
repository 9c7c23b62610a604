package pelorus.protocol.update;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/**
 * A gateway's answer to one {@link GetRequest}: a line of JSON, and after it the piece, compressed with zlib.
 *
 * @param text the challenge, the cause of a wait or a failure, or advice on the data
 * @param version changes if the gateway had to begin the download anew, so that earlier pieces no longer fit
 */
@SuppressWarnings("ArrayRecordComponent") // handed on, never compared
public record GetReply(
        String id, long counter, State state, String text, String version, long offset, long totalBytes, byte[] piece) {
    /** Below the gateway's prefix. */
    public static final String TOPIC = "cmd/data";

    /** Only {@code DATA} has a piece, and only {@code FAILED} is final. */
    public enum State {
        CHALLENGE,
        WAITING,
        DATA,
        FAILED
    }

    public static GetReply to(GetRequest request, State state, String text) {
        return new GetReply(request.id(), request.counter(), state, text, "", 0, 0, new byte[0]);
    }

    /** Empty for whatever else is published there. */
    public static Optional<GetReply> parse(byte[] payload) {
        int end = IntStream.range(0, payload.length)
                .filter(i -> payload[i] == '\n')
                .findFirst()
                .orElse(0);
        try (InputStream piece = new InflaterInputStream(new ByteArrayInputStream(payload, end + 1, payload.length))) {
            JsonValue json = Json.parse(Arrays.copyOf(payload, end));
            Function<String, String> text = field -> json.get(field).text().orElse("");
            Function<String, Long> number = field -> json.get(field).integer().orElse(0L);
            return Optional.of(new GetReply(
                    text.apply("id"),
                    number.apply("counter"),
                    State.valueOf(text.apply("state").toUpperCase(Locale.ROOT)),
                    text.apply("text"),
                    text.apply("version"),
                    number.apply("offset"),
                    number.apply("total"),
                    piece.readNBytes(GetRequest.MAX_PIECE_BYTES + 1)));
        } catch (IOException | IllegalArgumentException other) {
            return Optional.empty();
        }
    }

    public byte[] payload() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(Json.bytes(json -> {
            json.writeNumberField("schema", 1);
            json.writeStringField("id", id);
            json.writeNumberField("counter", counter);
            json.writeStringField("state", state.name().toLowerCase(Locale.ROOT));
            json.writeStringField("text", text);
            json.writeStringField("version", version);
            json.writeNumberField("offset", offset);
            json.writeNumberField("total", totalBytes);
        }));
        out.write('\n');
        try (OutputStream compressed = new DeflaterOutputStream(out)) {
            compressed.write(piece);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}

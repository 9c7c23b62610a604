package pelorus.protocol.update;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/**
 * Asks a gateway for a piece of something that it holds.
 *
 * <pre>
 * "PELORUS-GET" | version: 1 byte | signer: 32 | the fields as JSON | signature of all before it: 64
 * </pre>
 *
 * @param id that of the whole download
 * @param challenge from the gateway's last reply. Each opens one download, so a replayed request opens none.
 * @param counter rises with each request of a download
 * @param pieceBytes the most that the reply may hold; 0 ends the download
 */
public record GetRequest(
        String gateway,
        String id,
        String challenge,
        long counter,
        String what,
        String argument,
        long offset,
        int pieceBytes) {
    /** Below the gateway's prefix, where the access rules of every release let it through. No push has so short an id. */
    public static final String TOPIC = Chunk.TOPIC + "get";

    public static final int MAX_PIECE_BYTES = 32 << 10;

    private static final byte[] MAGIC = "PELORUS-GET\1".getBytes(US_ASCII);
    private static final int FIELDS_OFFSET = MAGIC.length + PublicSigningKey.BYTES;
    private static final int MAX_BYTES = 2 << 10;

    public byte[] signedBy(SigningKey key) {
        byte[] fields = Json.bytes(json -> {
            json.writeStringField("gateway", gateway);
            json.writeStringField("id", id);
            json.writeStringField("challenge", challenge);
            json.writeNumberField("counter", counter);
            json.writeStringField("what", what);
            json.writeStringField("argument", argument);
            json.writeNumberField("offset", offset);
            json.writeNumberField("piece", pieceBytes);
        });
        return key.seal(MAGIC, fields);
    }

    /** Empty unless a trusted key has signed it. Nothing is parsed before that is known. */
    public static Optional<GetRequest> verify(byte[] payload, Predicate<PublicSigningKey> trusted) {
        int end = payload.length - PublicSigningKey.SIGNATURE_BYTES;
        if (end < FIELDS_OFFSET
                || end > MAX_BYTES
                || !Arrays.equals(payload, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            return Optional.empty();
        }
        PublicSigningKey signer = PublicSigningKey.of(Arrays.copyOfRange(payload, MAGIC.length, FIELDS_OFFSET));
        if (!trusted.test(signer)
                || !signer.signed(Arrays.copyOf(payload, end), Arrays.copyOfRange(payload, end, payload.length))) {
            return Optional.empty();
        }
        try {
            JsonValue json = Json.parse(Arrays.copyOfRange(payload, FIELDS_OFFSET, end));
            Function<String, String> text = field -> json.get(field).text().orElse("");
            Function<String, Long> number =
                    field -> Math.max(0, json.get(field).integer().orElse(0L));
            return Optional.of(new GetRequest(
                    text.apply("gateway"),
                    text.apply("id"),
                    text.apply("challenge"),
                    number.apply("counter"),
                    text.apply("what"),
                    text.apply("argument"),
                    number.apply("offset"),
                    (int) Math.min(MAX_PIECE_BYTES, number.apply("piece"))));
        } catch (IOException notJson) {
            return Optional.empty();
        }
    }
}

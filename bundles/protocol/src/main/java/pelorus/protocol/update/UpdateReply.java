package pelorus.protocol.update;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import pelorus.host.Outcome;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** How far a push has come. The count of bytes belongs to {@code RECEIVING}, and the reason to {@code FAILED}. */
public record UpdateReply(String id, State state, long receivedBytes, String reason) {
    /** Below the gateway's prefix. */
    public static final String TOPIC = "cmd/result";

    /** How the reason starts if the gateway refuses a package because that is in force already. */
    public static final String ALREADY_APPLIED = "The gateway has this package already";

    private static final int MAX_BYTES = 16 << 10;

    /** {@code WAITING}: another change is under way. The last two are final. */
    public enum State {
        RECEIVING,
        WAITING,
        EXECUTING,
        SUCCESSFUL,
        FAILED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static UpdateReply receiving(String id, long receivedBytes) {
        return new UpdateReply(id, State.RECEIVING, receivedBytes, "");
    }

    public static UpdateReply waiting(String id) {
        return new UpdateReply(id, State.WAITING, 0, "");
    }

    public static UpdateReply failed(String id, String reason) {
        return new UpdateReply(id, State.FAILED, 0, reason);
    }

    public static UpdateReply of(Outcome outcome) {
        return new UpdateReply(outcome.id(), State.valueOf(outcome.state().name()), 0, outcome.reason());
    }

    /** Empty for whatever else another client has published there. */
    public static Optional<UpdateReply> parse(byte[] payload) {
        try {
            JsonValue json = Json.parse(payload.length > MAX_BYTES ? new byte[0] : payload);
            return Arrays.stream(State.values())
                    .filter(state -> json.get("state").text().equals(Optional.of(state.word())))
                    .findFirst()
                    .map(state -> new UpdateReply(
                            json.get("id").text().orElse(""),
                            state,
                            json.get("received").integer().orElse(0L),
                            json.get("reason").text().orElse("")));
        } catch (IOException notJson) {
            return Optional.empty();
        }
    }

    public boolean isFinal() {
        return state == State.SUCCESSFUL || state == State.FAILED;
    }

    public byte[] payload() {
        return Json.bytes(json -> {
            json.writeNumberField("schema", 1);
            json.writeStringField("id", id);
            json.writeStringField("state", state.word());
            if (state == State.RECEIVING) {
                json.writeNumberField("received", receivedBytes);
            }
            if (state == State.FAILED) {
                json.writeStringField("reason", reason);
            }
        });
    }
}

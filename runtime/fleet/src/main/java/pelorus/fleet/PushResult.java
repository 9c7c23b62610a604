package pelorus.fleet;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import pelorus.protocol.update.UpdateReply;
import pelorus.support.json.Json;

/** What became of a push at one gateway: {@code successful}, {@code failed}, {@code unknown}, {@code skipped} after another failed, or {@code missed}. */
public record PushResult(String gateway, String state, String reason) {
    private static final String HAD_IT = "Skipped, since it has this package already.";
    /** Release 1 does not tell one package from another. But a serial that is a time in milliseconds is not used twice. */
    private static final Pattern REPLAY_AT_RELEASE_1 =
            Pattern.compile("The package's serial (\\d{13}) is not above \\1, the last one applied.*");

    static PushResult of(String gateway, UpdateReply last) {
        boolean hadIt = last.reason().startsWith(UpdateReply.ALREADY_APPLIED)
                || REPLAY_AT_RELEASE_1.matcher(last.reason()).matches();
        return hadIt ? hadIt(gateway) : new PushResult(gateway, last.state().word(), last.reason());
    }

    public static PushResult hadIt(String gateway) {
        return new PushResult(gateway, "successful", HAD_IT);
    }

    public static PushResult missed(String gateway) {
        return new PushResult(gateway, "missed", "It is offline. Run this push again when it is back.");
    }

    /** Whether the package went through probation there just now. */
    boolean wasTried() {
        return !reason.equals(HAD_IT);
    }

    public boolean isSuccess() {
        return state.equals("successful");
    }

    public String json() {
        return Json.text(json -> {
            json.writeStringField("gateway", gateway);
            json.writeStringField("state", state);
            if (!reason.isEmpty()) {
                json.writeStringField("reason", reason);
            }
        });
    }

    public static String table(List<PushResult> results) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("gateway", "result", "reason")));
        results.forEach(result -> rows.add(List.of(result.gateway, result.state, result.reason)));
        return TextTable.of(rows);
    }
}

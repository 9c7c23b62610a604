package pelorus.fleet;

import java.io.PrintWriter;
import java.util.List;
import pelorus.support.json.Json;

/** What became of a push at one gateway: {@code successful}, {@code failed}, {@code unknown} or {@code skipped}. */
public record PushResult(String gateway, String state, String reason) {
    static PushResult skipped(String gateway) {
        return new PushResult(gateway, "skipped", "");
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

    public static void printTable(List<PushResult> results, PrintWriter out) {
        PushResult heading = new PushResult("gateway", "result", "reason");
        int width = results.stream()
                .mapToInt(result -> result.gateway.length())
                .reduce(heading.gateway.length(), Math::max);
        out.println(heading.row(width));
        results.forEach(result -> out.println(result.row(width)));
    }

    /** The reason comes from the network, and must not drive the terminal. */
    private String row(int width) {
        return ("%-" + width + "s  %-10s  %s")
                .formatted(gateway, state, reason.replaceAll("\\p{Cc}", " "))
                .stripTrailing();
    }
}

package pelorus.cli.push;

import java.io.PrintWriter;
import java.util.List;
import pelorus.support.json.Json;

/** What became of a push at one gateway: {@code successful}, {@code failed}, {@code unknown} or {@code skipped}. */
record Result(String gateway, String state, String reason) {
    static Result skipped(String gateway) {
        return new Result(gateway, "skipped", "");
    }

    boolean isSuccess() {
        return state.equals("successful");
    }

    String json() {
        return Json.text(json -> {
            json.writeStringField("gateway", gateway);
            json.writeStringField("state", state);
            if (!reason.isEmpty()) {
                json.writeStringField("reason", reason);
            }
        });
    }

    static void printTable(List<Result> results, PrintWriter out) {
        Result heading = new Result("gateway", "result", "reason");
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

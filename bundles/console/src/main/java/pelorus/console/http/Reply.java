package pelorus.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;

/** An answer, whole and in memory. */
public final class Reply {
    final int status;
    final Map<String, String> headers;
    final byte[] body;

    private Reply(int status, Map<String, String> headers, byte[] body) {
        this.status = status;
        this.headers = headers;
        this.body = body;
    }

    public static Reply of(int status, String contentType, byte[] body) {
        return new Reply(status, Map.of("Content-Type", contentType), body);
    }

    public static Reply refusal(int status, String causeAndCure) {
        return refusal(status, causeAndCure, "Connection", "close");
    }

    static Reply refusal(int status, String causeAndCure, String header, String value) {
        return new Reply(
                status,
                Map.of("Content-Type", "text/plain; charset=utf-8", header, value),
                (causeAndCure + "\n").getBytes(UTF_8));
    }
}

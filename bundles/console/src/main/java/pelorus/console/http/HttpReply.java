package pelorus.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;

/** An answer, whole and in memory. */
public final class HttpReply {
    final int status;
    final Map<String, String> headers;
    final byte[] body;

    private HttpReply(int status, Map<String, String> headers, byte[] body) {
        this.status = status;
        this.headers = headers;
        this.body = body;
    }

    public static HttpReply of(int status, String contentType, byte[] body) {
        return new HttpReply(status, Map.of("Content-Type", contentType), body);
    }

    /** The same, on a page that may show pictures from one other server. */
    public HttpReply allowingImagesFrom(String origin) {
        Map<String, String> more = new HashMap<>(headers);
        more.put("Content-Security-Policy", WebServer.POLICY + "; img-src 'self' " + origin);
        return new HttpReply(status, more, body);
    }

    public static HttpReply refusal(int status, String causeAndCure) {
        return refusal(status, causeAndCure, "Connection", "close");
    }

    static HttpReply refusal(int status, String causeAndCure, String header, String value) {
        return new HttpReply(
                status,
                Map.of("Content-Type", "text/plain; charset=utf-8", header, value),
                (causeAndCure + "\n").getBytes(UTF_8));
    }
}

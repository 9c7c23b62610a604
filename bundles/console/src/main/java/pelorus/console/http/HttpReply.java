package pelorus.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;

/** An answer. Whoever sends it closes its body. */
public final class HttpReply {
    public static final long UNKNOWN_LENGTH = 0;

    final int status;
    final Map<String, String> headers;
    final InputStream body;
    final long length;

    private HttpReply(int status, Map<String, String> headers, byte[] body) {
        this(status, headers, new ByteArrayInputStream(body), body.length);
    }

    private HttpReply(int status, Map<String, String> headers, InputStream body, long length) {
        this.length = length;
        this.status = status;
        this.headers = headers;
        this.body = body;
    }

    public static HttpReply of(int status, String contentType, byte[] body) {
        return new HttpReply(status, Map.of("Content-Type", contentType), body);
    }

    public static HttpReply streaming(String contentType, InputStream body, long length) {
        return new HttpReply(200, Map.of("Content-Type", contentType), body, length);
    }

    /** The same, on a page that may show pictures from one other server. */
    public HttpReply allowingImagesFrom(String origin) {
        Map<String, String> more = new HashMap<>(headers);
        more.put("Content-Security-Policy", WebServer.POLICY + "; img-src 'self' " + origin);
        return new HttpReply(status, more, body, length);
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

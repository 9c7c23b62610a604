package pelorus.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;

/** An answer. Whoever sends it closes its body. */
public record HttpReply(int status, Map<String, String> headers, InputStream body, long length) {
    public static final long UNKNOWN_LENGTH = 0;
    public static final String PLAIN_TEXT = "text/plain; charset=utf-8";

    public static HttpReply of(int status, String contentType, byte[] body) {
        return new HttpReply(status, Map.of("Content-Type", contentType), new ByteArrayInputStream(body), body.length);
    }

    public static HttpReply text(String contentType, String body) {
        return of(200, contentType, body.getBytes(UTF_8));
    }

    public static HttpReply streaming(String contentType, InputStream body, long length) {
        return new HttpReply(200, Map.of("Content-Type", contentType), body, length);
    }

    public static HttpReply refusal(int status, String causeAndCure) {
        return refusal(status, causeAndCure, "Connection", "close");
    }

    static HttpReply refusal(int status, String causeAndCure, String header, String value) {
        return of(status, PLAIN_TEXT, (causeAndCure + "\n").getBytes(UTF_8)).with(header, value);
    }

    /** The same, on a page that may show pictures from one other server. */
    public HttpReply allowingImagesFrom(String origin) {
        return with("Content-Security-Policy", ConsoleServer.POLICY + "; img-src 'self' " + origin);
    }

    private HttpReply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new HttpReply(status, more, body, length);
    }
}

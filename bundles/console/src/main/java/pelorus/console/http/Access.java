package pelorus.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Who may look. With a token, whoever shows it. Without one, a request to a server on loopback must also name
 * loopback as its host: otherwise a web site could point its own name at 127.0.0.1 and read the page.
 */
record Access(ConsoleAddress endpoint) {
    /** Any port, since an SSH tunnel changes it. */
    private static final Pattern LOOPBACK_HOST = Pattern.compile(
            "(localhost\\.?|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1])(:\\d{1,5})?", Pattern.CASE_INSENSITIVE);

    Optional<HttpReply> refusal(Headers request) {
        if (endpoint.token().isPresent()) {
            byte[] shown = shownToken(only(request, "Authorization")).getBytes(UTF_8);
            return MessageDigest.isEqual(shown, endpoint.token().get().getBytes(UTF_8))
                    ? Optional.empty()
                    : Optional.of(HttpReply.refusal(
                            401,
                            "This console needs its token: as the password, with any user name, or as a bearer token.",
                            "WWW-Authenticate",
                            // The pages' scripts ask for the token themselves, and would wait for the browser's dialog.
                            (request.containsKey("X-Requested-With") ? "Bearer" : "Basic")
                                    + " realm=\"Pelorus: the password is console.token\""));
        }
        boolean open = !endpoint.address().isLoopbackAddress();
        return open || LOOPBACK_HOST.matcher(only(request, "Host")).matches()
                ? Optional.empty()
                : Optional.of(HttpReply.refusal(
                        403,
                        "This console answers only to localhost and 127.0.0.1. For other names, set console.token."));
    }

    private static String only(Headers request, String name) {
        List<String> values = request.get(name);
        return values != null && values.size() == 1 ? values.get(0).strip() : "";
    }

    private static String shownToken(String authorization) {
        String[] schemeAndValue = authorization.split(" +", 2);
        if (schemeAndValue.length < 2) {
            return "";
        }
        if (schemeAndValue[0].equalsIgnoreCase("Basic")) {
            return password(schemeAndValue[1]);
        }
        return schemeAndValue[0].equalsIgnoreCase("Bearer") ? schemeAndValue[1] : "";
    }

    private static String password(String basic) {
        try {
            String userAndPassword = new String(Base64.getDecoder().decode(basic), UTF_8);
            return userAndPassword.substring(userAndPassword.indexOf(':') + 1);
        } catch (IllegalArgumentException notBase64) {
            return "";
        }
    }
}

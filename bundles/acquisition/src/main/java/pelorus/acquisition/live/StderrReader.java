package pelorus.acquisition.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.support.settings.Secrets;

/** A program's standard error, and its last words. */
final class StderrReader {
    private static final Logger LOG = LoggerFactory.getLogger(StderrReader.class);
    private static final int KEPT_LINES = 4;
    private static final int MAX_LINE_CHARACTERS = 160;

    /** Cut only after secrets are out, since half of one would not be recognised. */
    private static final int MAX_READ_CHARACTERS = 8192;

    final ArecordReport arecord = new ArecordReport();

    private final List<String> secrets;
    private final Deque<String> lines = new ArrayDeque<>();

    StderrReader(List<String> secrets) {
        this.secrets = secrets.stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    /** Reads to the end, so that the program never waits for room to write. */
    void listen(InputStream errors) {
        StringBuilder line = new StringBuilder();
        try (Reader in = new InputStreamReader(errors, UTF_8)) {
            for (int c = in.read(); c >= 0; c = in.read()) {
                if (c == '\n' || c == '\r') {
                    note(line.toString());
                    line.setLength(0);
                } else if (line.length() < MAX_READ_CHARACTERS) {
                    line.append(Character.isISOControl(c) ? ' ' : (char) c);
                }
            }
        } catch (IOException e) {
            LOG.debug("The program's standard error was closed", e);
        }
        note(line.toString());
    }

    private synchronized void note(String line) {
        arecord.note(line);
        if (line.startsWith(" ") && arecord.isVerbose()) {
            lines.clear(); // the headings of the setup
            return;
        }
        if (line.isBlank() || line.startsWith("Recording ")) {
            return;
        }
        String shown = withoutSecrets(line.strip());
        LOG.debug("The source says: {}", shown);

        if (lines.size() == KEPT_LINES) {
            lines.removeFirst();
        }
        lines.addLast(shown);
    }

    private String withoutSecrets(String line) {
        String shown = line;
        for (String secret : secrets) {
            shown = shown.replace(secret, Secrets.HIDDEN);
        }
        shown = Secrets.hide(shown);
        return shown.substring(0, Math.min(shown.length(), MAX_LINE_CHARACTERS));
    }

    /** In brackets, for the end of a sentence; empty if it said nothing. */
    synchronized String latest() {
        return lines.isEmpty() ? "" : " (" + String.join(" / ", lines) + ")";
    }
}

package pelorus.support.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Optional;

/** The lines of a user's text of any size, in any form of Unicode. Of a line that is too long, the rest is left out. */
public final class TextLines {
    private static final int MAX_LINE_CHARACTERS = 32 << 10;

    private final Reader in;
    private final StringBuilder text = new StringBuilder();
    private long lineFeeds;
    private long number;

    /** The stream stays open. */
    public TextLines(InputStream bytes) throws IOException {
        in = TextFiles.reader(bytes);
    }

    /** The next line that is not blank, without the space round it. */
    public Optional<String> next() throws IOException {
        for (int letter = 0; letter >= 0; ) {
            letter = in.read();
            if (letter < 0 || letter == '\n' || letter == '\r') {
                number = lineFeeds + 1;
                lineFeeds += letter == '\n' ? 1 : 0;
                String line = text.toString().replace("\uFEFF", "").strip();
                text.setLength(0);
                if (!line.isEmpty()) {
                    return Optional.of(line);
                }
            } else if (text.length() < MAX_LINE_CHARACTERS) {
                text.append((char) letter);
            }
        }
        return Optional.empty();
    }

    /** That of the line that was given last, from 1. */
    public long number() {
        return number;
    }
}

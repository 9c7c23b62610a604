package pelorus.support.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;

/** The one place where users' text files are decoded: UTF-8, UTF-16 and UTF-32 with or without a mark, or Latin-1. */
public final class TextFiles {
    private TextFiles() {}

    /** Reads a whole file; {@code kind} names it in messages, as in "settings file". */
    public static String read(Path file, int maxBytes, String kind) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new BadInputException(file + " is larger than " + Sizes.describe(maxBytes) + ", the most that a "
                        + kind + " may hold. Check that it is the right file.");
            }
            return decode(bytes);
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot read the " + kind + " " + file + ": " + Failures.reason(e)
                            + ". Check its path and its permissions.",
                    e);
        }
    }

    public static String decode(byte[] bytes) {
        String text;
        try {
            text = unicodeForm(bytes)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUnicode) {
            LoggerFactory.getLogger(TextFiles.class)
                    .info("A file is not valid Unicode, so it is read as Windows-1252.");
            text = new String(bytes, Charset.forName("windows-1252")); // Latin-1, as Windows extends it
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Decodes a stream of any length in its form of Unicode, and leaves out the mark. */
    public static Reader reader(InputStream bytes) throws IOException {
        PushbackInputStream stream = new PushbackInputStream(bytes, 4);
        byte[] head = stream.readNBytes(4);
        stream.unread(head);
        Reader text = new BufferedReader(new InputStreamReader(stream, unicodeForm(head)));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    /** Without a mark, the zero bytes of the first character, which is ASCII in these files, tell the form. */
    public static Charset unicodeForm(byte[] b) {
        if (b.length >= 4 && b[0] == 0 && b[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (b.length >= 4 && b[2] == 0 && b[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (b.length >= 2 && (b[0] == 0 || (b[0] == (byte) 0xFE && b[1] == (byte) 0xFF))) {
            return UTF_16BE;
        }
        if (b.length >= 2 && (b[1] == 0 || (b[0] == (byte) 0xFF && b[1] == (byte) 0xFE))) {
            return UTF_16LE;
        }
        return UTF_8;
    }
}

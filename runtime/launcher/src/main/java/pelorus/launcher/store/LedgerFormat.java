package pelorus.launcher.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.zip.CRC32;
import pelorus.api.BadInputException;
import pelorus.host.Outcome;

/** A ledger as a file: a line with the CRC-32 of the rest, then Java properties, of which {@code format} is one. */
final class LedgerFormat {
    private static final String FORMAT = "1";

    private LedgerFormat() {}

    static byte[] write(Ledger ledger) throws IOException {
        Properties lines = new Properties();
        lines.setProperty("format", FORMAT);
        lines.setProperty("serial", Long.toString(ledger.serial()));
        lines.setProperty("distribution", ledger.good().distribution());
        ledger.good().bundles().forEach((name, digest) -> lines.setProperty("bundle." + name, digest));
        ledger.good()
                .settings()
                .forEach((key, remote) -> lines.setProperty("setting." + key, remote.hides() + " " + remote.value()));
        for (int index = 0; index < ledger.attempts().size(); index++) {
            Ledger.Attempt attempt = ledger.attempts().get(index);
            Outcome outcome = attempt.outcome();
            lines.setProperty(
                    "attempt." + index,
                    String.join(
                            " ", attempt.digest(), outcome.id(), outcome.state().name(), outcome.reason()));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        lines.store(out, null);
        String body = out.toString(ISO_8859_1);
        return (firstLine(body) + body).getBytes(ISO_8859_1);
    }

    static Ledger read(byte[] bytes) throws IOException {
        String text = new String(bytes, ISO_8859_1);
        String body = text.substring(text.indexOf('\n') + 1);
        if (!text.startsWith(firstLine(body))) {
            throw new IOException("its checksum is wrong");
        }
        Properties lines = new Properties();
        lines.load(new StringReader(body));
        if (!FORMAT.equals(lines.getProperty("format"))) {
            throw new BadInputException("The bundle store has format " + lines.getProperty("format")
                    + ", from a newer Pelorus. Install that again, or remove the folder store from the data folder.");
        }
        return new Ledger(overlay(lines), Long.parseLong(lines.getProperty("serial")), attempts(lines));
    }

    private static Overlay overlay(Properties lines) {
        Map<String, String> bundles = new HashMap<>();
        Map<String, Overlay.Remote> settings = new HashMap<>();
        for (String line : lines.stringPropertyNames()) {
            String name = line.substring(line.indexOf('.') + 1);
            if (line.startsWith("bundle.")) {
                bundles.put(name, lines.getProperty(line));
            } else if (line.startsWith("setting.")) {
                String[] words = lines.getProperty(line).split(" ", 2);
                settings.put(name, new Overlay.Remote(words[1], words[0]));
            }
        }
        return new Overlay(bundles, lines.getProperty("distribution"), settings);
    }

    private static List<Ledger.Attempt> attempts(Properties lines) {
        List<Ledger.Attempt> attempts = new ArrayList<>();
        while (lines.containsKey("attempt." + attempts.size())) {
            String[] words = lines.getProperty("attempt." + attempts.size()).split(" ", 4);
            attempts.add(
                    new Ledger.Attempt(words[0], new Outcome(words[1], Outcome.State.valueOf(words[2]), words[3])));
        }
        return attempts;
    }

    private static String firstLine(String body) {
        CRC32 crc = new CRC32();
        crc.update(body.getBytes(ISO_8859_1));
        return "# Pelorus bundle store. Do not edit. CRC-32 " + HexFormat.of().toHexDigits((int) crc.getValue()) + "\n";
    }
}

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
import java.util.Optional;
import java.util.Properties;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import pelorus.api.BadInputException;
import pelorus.host.Change;
import pelorus.host.Outcome;

/**
 * A ledger as a file: a line with the CRC-32 of the rest, then Java properties, of which {@code format} is one. Lines
 * may be added within a format, since a reader passes over those that it does not know.
 */
final class LedgerFormat {
    private static final String FORMAT = "1";
    private static final String DEFERRED = "deferred.";

    private LedgerFormat() {}

    static byte[] write(Ledger ledger) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        lines(ledger).store(out, null);
        String body = out.toString(ISO_8859_1);
        return (firstLine(body) + body).getBytes(ISO_8859_1);
    }

    /** Whether two ledgers would be stored alike. Java takes long to set up a record's own equals, and every start asks. */
    static boolean same(Ledger one, Ledger other) {
        return lines(one).equals(lines(other));
    }

    private static Properties lines(Ledger ledger) {
        Properties lines = new Properties();
        lines.setProperty("format", FORMAT);
        write(ledger.trust(), "", lines);
        write(ledger.good(), "", lines);
        lines.setProperty("notice", ledger.notice());
        for (int index = 0; index < ledger.earlier().size(); index++) {
            Ledger.Generation generation = ledger.earlier().get(index);
            write(generation.overlay(), "earlier." + index + ".", lines);
            lines.setProperty("earlier." + index + ".failed", Boolean.toString(generation.failed()));
        }
        ledger.deferred().ifPresent(change -> write(change, lines));
        for (int index = 0; index < ledger.attempts().size(); index++) {
            Ledger.Attempt attempt = ledger.attempts().get(index);
            Outcome outcome = attempt.outcome();
            String state = outcome.state().name();
            lines.setProperty(
                    "attempt." + index, String.join(" ", attempt.digest(), outcome.id(), state, outcome.reason()));
        }
        return lines;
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
        List<Ledger.Generation> earlier = new ArrayList<>();
        for (String at = "earlier.0."; lines.containsKey(at + "failed"); at = "earlier." + earlier.size() + ".") {
            earlier.add(
                    new Ledger.Generation(overlay(lines, at), Boolean.parseBoolean(lines.getProperty(at + "failed"))));
        }
        Ledger ledger = new Ledger(
                overlay(lines, ""),
                trust(lines, ""),
                attempts(lines),
                earlier,
                lines.getProperty("notice", ""),
                deferred(lines));
        return lines.containsKey("packages") ? ledger : withLastPackage(ledger);
    }

    /** Release 1 listed no packages, but its last success is the one that its serial belongs to. */
    private static Ledger withLastPackage(Ledger ledger) {
        return ledger.with(ledger.good()
                .withPackages(ledger.attempts().stream()
                        .filter(attempt -> attempt.outcome().state() == Outcome.State.SUCCESSFUL)
                        .reduce((older, newer) -> newer)
                        .map(last -> List.of(new Overlay.Applied(ledger.trust().serial(), last.digest(), true)))
                        .orElse(List.of())));
    }

    private static void write(Trust trust, String prefix, Properties lines) {
        lines.setProperty(prefix + "serial", Long.toString(trust.serial()));
        lines.setProperty(prefix + "recovery.serial", Long.toString(trust.recoverySerial()));
        lines.setProperty(prefix + "retired", String.join("\n", new TreeSet<>(trust.retired())));
    }

    private static Trust trust(Properties lines, String prefix) {
        return new Trust(
                Long.parseLong(lines.getProperty(prefix + "serial")),
                Long.parseLong(lines.getProperty(prefix + "recovery.serial", "0")),
                lines.getProperty(prefix + "retired", "").lines().collect(Collectors.toSet()));
    }

    private static void write(Overlay overlay, String prefix, Properties lines) {
        lines.setProperty(prefix + "distribution", overlay.distribution());
        overlay.bundles().forEach((name, digest) -> lines.setProperty(prefix + "bundle." + name, digest));
        overlay.files().forEach((name, digest) -> lines.setProperty(prefix + "file." + name, digest));
        overlay.settings()
                .forEach((key, remote) ->
                        lines.setProperty(prefix + "setting." + key, remote.hides() + " " + remote.value()));
        lines.setProperty(
                prefix + "packages",
                overlay.packages().stream()
                        .map(each -> each.serial() + " " + each.digest() + " " + each.shared())
                        .collect(Collectors.joining("\n")));
    }

    private static Overlay overlay(Properties lines, String prefix) {
        Map<String, Overlay.Remote> settings = new HashMap<>();
        under(lines, prefix + "setting.").forEach((key, line) -> {
            String[] words = line.split(" ", 2);
            settings.put(key, new Overlay.Remote(words[1], words[0]));
        });
        List<Overlay.Applied> packages = lines.getProperty(prefix + "packages", "")
                .lines()
                .map(line -> line.split(" ", 3))
                .map(words -> new Overlay.Applied(Long.parseLong(words[0]), words[1], Boolean.parseBoolean(words[2])))
                .toList();
        return new Overlay(
                under(lines, prefix + "bundle."),
                lines.getProperty(prefix + "distribution"),
                settings,
                under(lines, prefix + "file."),
                packages);
    }

    private static void write(Ledger.Deferred change, Properties lines) {
        lines.setProperty(DEFERRED + "id", change.id());
        lines.setProperty(DEFERRED + "frames", Boolean.toString(change.framesFlowed()));
        change.signed().ifPresent(signed -> lines.setProperty(DEFERRED + "digest", signed.digest()));
        write(change.overlay(), DEFERRED, lines);
        write(change.trust(), DEFERRED, lines);
    }

    private static Optional<Ledger.Deferred> deferred(Properties lines) {
        return Optional.ofNullable(lines.getProperty(DEFERRED + "id")).map(id -> {
            Trust trust = trust(lines, DEFERRED);
            Optional<Change.Signed> signed = Optional.ofNullable(lines.getProperty(DEFERRED + "digest"))
                    .map(digest -> new Change.Signed(trust.serial(), digest));
            return new Ledger.Deferred(
                    id,
                    signed,
                    overlay(lines, DEFERRED),
                    trust,
                    Boolean.parseBoolean(lines.getProperty(DEFERRED + "frames")));
        });
    }

    private static Map<String, String> under(Properties lines, String prefix) {
        return lines.stringPropertyNames().stream()
                .filter(name -> name.startsWith(prefix))
                .collect(Collectors.toMap(name -> name.substring(prefix.length()), lines::getProperty));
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

package pelorus.protocol.health;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import pelorus.protocol.messages.Envelope;

/** The end of the process's log. It is kept in the host's map, where a bundle can read it, and never on flash. */
public final class RecentLog extends OutputStream {
    private static final String ENTRY = "log";
    private static final int MAX_CHARACTERS = 64 << 10;

    private final PrintStream target;
    private final Map<String, String> carried;

    private RecentLog(PrintStream target, Map<String, String> carried) {
        this.target = target;
        this.carried = carried;
    }

    /** From now on, what goes to standard error is also kept. */
    public static void keepIn(Map<String, String> carried) {
        System.setErr(new PrintStream(new RecentLog(System.err, carried), true, UTF_8));
    }

    /** Empty under the launcher of release 1 or 2. */
    public static Optional<String> of(Map<String, String> carried) {
        return Optional.ofNullable(carried.get(ENTRY));
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    /** Each line gains the time, which the system's journal would otherwise add. */
    @Override
    public void write(byte[] bytes, int first, int count) {
        target.write(bytes, first, count);
        carried.compute(ENTRY, (entry, earlier) -> {
            String before = earlier == null ? "" : earlier;
            String time = before.isEmpty() || before.endsWith("\n") ? Envelope.time(Instant.now()) + " " : "";
            String all = before + time + new String(bytes, first, count, UTF_8);
            int cut = all.length() - MAX_CHARACTERS;
            return cut <= 0 ? all : all.substring(Math.max(cut, all.indexOf('\n', cut) + 1));
        });
    }
}

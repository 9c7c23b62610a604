package pelorus.cli.text;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.LongSupplier;

/** A bar that is redrawn in place on a terminal. In a log it takes a line for each tenth. */
public final class ProgressBar {
    private static final int WIDTH = 30;
    private static final long REDRAW_NANOS = Duration.ofMillis(200).toNanos();

    private final PrintWriter out;
    private final boolean terminal;
    private final long total;
    private final String unit;
    private final LongSupplier clockNanos;
    private final long startNanos;
    private long drawnNanos;
    private long done;

    public ProgressBar(PrintWriter out, boolean terminal, long total, String unit, LongSupplier clockNanos) {
        this.out = out;
        this.terminal = terminal;
        this.total = total;
        this.unit = unit;
        this.clockNanos = clockNanos;
        startNanos = clockNanos.getAsLong();
        drawnNanos = startNanos;
    }

    /** {@code System.console()} will not do, since there is none once standard output goes to a file. */
    public static boolean errorsReachATerminal() {
        try {
            return Path.of("/dev/stderr").toRealPath().toString().matches("/dev/(pts/|tty|console).*");
        } catch (IOException noPath) {
            return false;
        }
    }

    /** Frees a terminal's line for other text. The next step draws the bar again. */
    public synchronized void erase() {
        out.print("\r\033[K");
        out.flush();
        drawnNanos = clockNanos.getAsLong() - REDRAW_NANOS;
    }

    public synchronized void step() {
        done++;
        long nowNanos = clockNanos.getAsLong();
        boolean due = terminal ? nowNanos - drawnNanos >= REDRAW_NANOS : 10 * done / total > 10 * (done - 1) / total;
        if (due || done == total) {
            drawnNanos = nowNanos;
            out.print((terminal ? "\r" : "") + bar(nowNanos - startNanos) + (terminal && done < total ? "" : "\n"));
            out.flush();
        }
    }

    private String bar(long elapsedNanos) {
        int filled = (int) (WIDTH * done / total);
        long seconds = Math.round(elapsedNanos / 1e9 * (done == total ? 1 : (double) (total - done) / done));
        String marks = "#".repeat(filled) + "-".repeat(WIDTH - filled);
        String time = Text.format("%d:%02d %-6s", seconds / 60, seconds % 60, done == total ? "in all" : "left");
        return Text.format("[%s] %3d%%  %d of %d %s, %s", marks, 100 * done / total, done, total, unit, time);
    }
}

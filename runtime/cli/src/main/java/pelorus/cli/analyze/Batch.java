package pelorus.cli.analyze;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import pelorus.api.BadInputException;
import pelorus.cli.text.CsvPrinter;
import pelorus.cli.text.Form;
import pelorus.cli.text.ProgressBar;
import pelorus.cli.text.StandardOutput;
import pelorus.cli.text.Text;
import pelorus.support.io.Failures;
import pelorus.support.json.Json;
import picocli.CommandLine.ExitCode;

/**
 * Analyses recordings side by side, and prints their results in order, each row or object beginning with its file. A
 * failure ends only its own recording.
 */
final class Batch {
    /** How far the other threads may run ahead of a long recording. */
    private static final int JOBS_PER_THREAD = 8;
    /** Each job holds two files open, and a process is commonly allowed 1024. */
    private static final int MOST_JOBS = 256;

    private static final String COLUMN = "file";

    /** The work on one recording. */
    @FunctionalInterface
    interface Task {
        void analyze(String file, PrintWriter out, PrintWriter err) throws IOException;
    }

    private record Job(String file, HeldText out, HeldText err, Future<?> done) {}

    private final Task task;
    private final List<String> files;
    private final Form form;
    private final int nameWidth;
    private final PrintWriter out;
    private final PrintWriter err;
    private boolean headed;
    private int failed;
    private int exitCode = ExitCode.OK;

    Batch(Task task, List<String> files, Form form, PrintWriter out, PrintWriter err) {
        this.task = task;
        this.files = files;
        this.form = form;
        this.out = out;
        this.err = err;
        nameWidth = files.stream().mapToInt(String::length).reduce(COLUMN.length(), Math::max);
    }

    /** One for each core, as far as two thirds of the heap hold a full {@code memory.limit} for each. */
    private static int threads(long memoryLimitBytes) {
        Runtime runtime = Runtime.getRuntime();
        return (int)
                Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / 3 * 2 / memoryLimitBytes));
    }

    /** Returns the exit code. Unless files are written, the work ends once nobody takes its results. */
    int run(long memoryLimitBytes, boolean writesFiles) throws IOException, InterruptedException {
        int threads = threads(memoryLimitBytes);
        PrintWriter screen = ProgressBar.errorsReachATerminal() ? err : new PrintWriter(PrintWriter.nullWriter());
        ProgressBar progress = new ProgressBar(screen, true, files.size(), "files", System::nanoTime);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        Deque<Job> jobs = new ArrayDeque<>();
        Iterator<String> waiting = files.iterator();
        try {
            while ((waiting.hasNext() || !jobs.isEmpty()) && (!StandardOutput.readerLeft(out) || writesFiles)) {
                while (waiting.hasNext() && jobs.size() < Math.min(MOST_JOBS, JOBS_PER_THREAD * threads)) {
                    jobs.add(start(waiting.next(), pool));
                }
                finish(jobs.remove(), progress);
            }
        } finally {
            pool.shutdownNow();
            for (Job job : jobs) {
                job.out().close();
                job.err().close();
            }
        }
        StandardOutput.readerLeft(out); // throws if the last rows were lost
        if (failed > 0) {
            err.println("pelorus: " + failed + " of " + files.size() + " recordings failed.");
        }
        return exitCode;
    }

    private Job start(String file, ExecutorService pool) throws IOException {
        HeldText rows = new HeldText();
        HeldText notes = new HeldText();
        return new Job(file, rows, notes, pool.submit(() -> {
            task.analyze(file, rows.writer(), notes.writer());
            return null;
        }));
    }

    private void finish(Job job, ProgressBar progress) throws IOException, InterruptedException {
        String name = Text.printable(job.file());
        try (HeldText rows = job.out();
                HeldText notes = job.err()) {
            Throwable failure = null;
            try {
                job.done().get();
            } catch (ExecutionException e) {
                failure = e.getCause();
            }
            progress.erase();
            print(job.file(), rows.lines().iterator());
            notes.lines().forEach(note -> err.println(name + ": " + note));
            if (failure != null) {
                report(name, failure);
            }
        }
        progress.step();
    }

    /** Of the tables' headers, only the first is printed. */
    private void print(String file, Iterator<String> lines) {
        if (form != Form.JSON && lines.hasNext()) {
            String header = lines.next();
            if (!headed) {
                out.println(cell(COLUMN) + header);
            }
            headed = true;
        }
        String start = cell(file);
        lines.forEachRemaining(line -> out.println(start + (form == Form.JSON ? line.substring("{".length()) : line)));
    }

    private String cell(String file) {
        return switch (form) {
            case TABLE -> Text.printable(file) + " ".repeat(nameWidth - file.length());
            // A spreadsheet would take some names for formulas. Behind ./ they are text, and still name the file.
            case CSV -> CsvPrinter.quoted(file.replaceFirst("^(?=[-+=@\\s])", "./")) + ",";
            case JSON ->
                Json.text(fields -> fields.writeStringField(COLUMN, file)).replaceFirst("}$", ",");
        };
    }

    private void report(String name, Throwable failure) {
        failed++;
        if (failure instanceof BadInputException
                || failure instanceof IOException
                || failure instanceof UncheckedIOException) {
            err.println("pelorus: " + name + ": " + Text.printable(Failures.reason(failure)));
            exitCode = exitCode == ExitCode.OK ? ExitCode.USAGE : exitCode;
        } else {
            err.println("pelorus: " + name + ": this is a bug; please report it with the lines below.");
            failure.printStackTrace(err);
            exitCode = ExitCode.SOFTWARE;
        }
    }
}

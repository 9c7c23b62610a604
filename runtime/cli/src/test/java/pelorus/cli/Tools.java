package pelorus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import pelorus.fixtures.Programs;

/** Runs commands, and the outside programs that read what they write. */
public final class Tools {
    private Tools() {}

    /** What a command gave. */
    public record Ran(int exit, String out, String err) {
        public Ran succeeded() {
            assertThat(exit).as(out + err).isZero();
            return this;
        }

        public void refused(String... words) {
            assertThat(exit).as(err).isEqualTo(2);
            assertThat(err).contains(words).hasLineCount(1);
        }
    }

    /** Strings are split at spaces; paths are not. */
    public static Ran pelorus(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(
                new PrintWriter(out), new PrintWriter(err), split(words).toArray(String[]::new));
        return new Ran(exit, out.toString(), err.toString());
    }

    /** Skips the test if the program is absent. */
    public static Ran program(String name, Path scratch, Object... words) throws IOException, InterruptedException {
        List<String> command = split(words);
        command.add(0, Programs.require(name).toString());
        Path out = Files.createTempFile(scratch, "out", "");
        Path err = Files.createTempFile(scratch, "err", "");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        Process process = builder.start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as(name + " ended").isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Ran(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** What a real browser, which can resolve no host, makes of a page's visible part. */
    public static String rendered(Path page, String tab, Path scratch) throws IOException, InterruptedException {
        Ran browser = program(
                        "chromium",
                        scratch,
                        "--headless --no-sandbox --disable-gpu --disable-background-networking --enable-logging=stderr",
                        List.of(
                                "--host-resolver-rules=MAP * ~NOTFOUND",
                                "--user-data-dir=" + scratch.resolve("profile")),
                        "--dump-dom",
                        page.toUri() + "#" + tab)
                .succeeded();
        assertThat(browser.err()).doesNotContain(":CONSOLE");
        return browser.out()
                .substring(browser.out().indexOf("<header>"), browser.out().indexOf("</main>"));
    }

    private static List<String> split(Object... words) {
        List<String> all = new ArrayList<>();
        for (Object word : words) {
            if (word instanceof List<?> whole) {
                whole.forEach(item -> all.add(item.toString()));
            } else {
                all.addAll(word instanceof String text ? Arrays.asList(text.split(" ")) : List.of(word.toString()));
            }
        }
        return all;
    }
}

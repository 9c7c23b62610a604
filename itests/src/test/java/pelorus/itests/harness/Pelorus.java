package pelorus.itests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import pelorus.fixtures.Shared;

/** One run of the built distribution, as a real process. Closing it kills it. */
public final class Pelorus implements AutoCloseable {
    public static final Path HOME = Shared.root().resolve("runtime/target/pelorus");
    public static final Duration PATIENCE = Duration.ofSeconds(120);

    static {
        // As the Debian package does, so that the tests run what users run.
        try {
            new ProcessBuilder(HOME.resolve("bin/pelorus-cds").toString())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final Process process;
    private final Path out;
    private final Path err;

    /** Runs any command line in {@code folder}, where its output is kept too. */
    public Pelorus(Path folder, Map<String, String> environment, List<String> command) throws IOException {
        out = Files.createTempFile(folder, "stdout", ".txt");
        err = Files.createTempFile(folder, "stderr", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** An environment that adds {@code options} to those that the build gives every process under test. */
    public static Map<String, String> javaOptions(String options) {
        return Map.of("JAVA_OPTS", System.getenv().getOrDefault("JAVA_OPTS", "") + " " + options);
    }

    public static Pelorus start(Path folder, Object... args) throws IOException {
        return start(folder, Map.of(), args);
    }

    public static Pelorus start(Path folder, Map<String, String> environment, Object... args) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(HOME.resolve("bin/pelorus").toString()));
        for (Object arg : args) {
            command.add(arg.toString());
        }
        return new Pelorus(folder, environment, command);
    }

    /** Runs a command to its end. */
    public static Pelorus run(Path folder, Object... args) throws IOException {
        Pelorus pelorus = start(folder, args);
        pelorus.stdin().close();
        pelorus.exitCode();
        return pelorus;
    }

    /** Waits for the end. */
    public int exitCode() {
        try {
            await().pollInterval(Duration.ofMillis(20)).atMost(PATIENCE).until(() -> !process.isAlive());
        } catch (RuntimeException e) {
            close();
            throw new AssertionError("It did not end. It said:\n" + err(), e);
        }
        return process.exitValue();
    }

    /** Sends SIGTERM and waits for the end. */
    public int terminate() {
        process.toHandle().destroy();
        return exitCode();
    }

    public Process process() {
        return process;
    }

    public OutputStream stdin() {
        return process.getOutputStream();
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    public List<JsonNode> jsonLines() {
        return out().lines().map(Subscriber::parse).toList();
    }

    /** Sends SIGKILL and waits for the end. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

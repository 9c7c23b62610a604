package pelorus.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import pelorus.console.keys.ConsoleKeys;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Overwrite;
import pelorus.support.json.Json;

/** The console's page of events as one file that needs no network. The rows are written as they come. */
final class ReportPage implements Closeable {
    static final Overwrite.Own OWN = Overwrite.marked("<title>What was heard .+ Pelorus</title>");

    private static final String POLICY = """
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; media-src file: 'self'">""";

    private final Path file;
    private final Path draft;
    private final Writer out;
    private String separator = "";

    /** {@code clips} is the folder of the clips, to which the page links. */
    ReportPage(Path file, Path clips) throws IOException {
        this.file = file;
        draft = Path.of(file + ".part");
        out = Files.newBufferedWriter(draft);
        String style = "<style>" + part("console.css") + "</style>";
        out.write(part("events.html")
                .replaceAll("(?s)<link.*</script>", Matcher.quoteReplacement(POLICY + style))
                .replaceAll("<(a|img) .*|</body>|</html>", ""));
        Path relative = file.toAbsolutePath()
                .normalize()
                .resolveSibling("")
                .relativize(clips.toAbsolutePath().normalize());
        out.write("<script type=\"application/json\" id=\"events\">{\"clips\":");
        write(Json.text(json -> json.writeStringField("folder", relative.toString())));
        out.write(",\"events\":[");
    }

    void add(byte[] row) throws IOException {
        write(separator + new String(row, UTF_8));
        separator = ",\n";
    }

    /** Replaces the file in one step. */
    void finish() throws IOException {
        out.write("]}</script>\n<script type=\"module\">" + part("events.js") + "</script>\n</body>\n</html>\n");
        out.close();
        DurableFiles.move(draft, file);
    }

    @Override
    public void close() throws IOException {
        try (out) {
            Files.deleteIfExists(draft);
        }
    }

    /** So that no text can end the script element. */
    private void write(String json) throws IOException {
        out.write(json.replace("<", "\\u003c"));
    }

    private static String part(String name) throws IOException {
        try (InputStream in = ConsoleKeys.class.getResourceAsStream("/pelorus/console/page/" + name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
        }
    }
}

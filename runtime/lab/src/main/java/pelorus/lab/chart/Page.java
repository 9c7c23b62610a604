package pelorus.lab.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import pelorus.api.BadInputException;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Overwrite;
import pelorus.support.json.Json;

/** One HTML file that holds its data, its styles and uPlot, and so needs no network. */
public record Page(String title, String note, List<Tab> tabs) {
    public static final Overwrite.Own OWN = Overwrite.marked("<title>Pelorus</title>");

    private static final String TEMPLATE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
            <title>Pelorus</title>
            <style>%s
            %s</style>
            <header><h1></h1><p></p></header>
            <noscript>The charts need JavaScript.</noscript>
            <nav></nav>
            <main></main>
            <script id="content" type="application/json">%s</script>
            <script>/* uPlot:
            %s*/
            %s</script>
            <script>%s</script>
            </html>
            """;

    /** Sections that are shown together, and below them one of the choices, which a slider picks. A link to the page can name a tab after a {@code #}. */
    public record Tab(String name, List<Section> sections, List<Section> choices) {
        public Tab(String name, List<Section> sections) {
            this(name, sections, List.of());
        }
    }

    /** Refuses a file that cannot be written, or that holds something else than a plot. */
    public static void requireWritable(Path file, Overwrite overwrite) throws IOException {
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new BadInputException(
                    "--plot cannot write in " + folder + ". Name a file in a folder that exists and is yours.");
        }
        if (Files.isDirectory(file) || file.toString().matches("(?is).*\\.(jpe?g|gif|pdf|eps|tiff?|bmp|webp)")) {
            throw new BadInputException(
                    "--plot cannot write " + file + ". Name a file that ends in .png, .svg or .html.");
        }
        overwrite.check(file, Picture.isNamedAsOne(file) ? Picture.OWN : OWN);
    }

    /** Replaces the file in one step. A name that ends in .png or .svg gets a picture of the first tab's sections. */
    public void write(Path file) throws IOException {
        if (Picture.isNamedAsOne(file)) {
            new Picture(title, note, tabs.get(0).sections()).write(file);
            return;
        }
        Properties webjar = new Properties();
        webjar.load(new StringReader(resource("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
        String uplot = "/META-INF/resources/webjars/uplot/" + webjar.getProperty("version");
        String html = TEMPLATE.formatted(
                resource(uplot + "/dist/uPlot.min.css"),
                resource("page.css"),
                Json.text(this::writeFields).replace("<", "\\u003c"), // so that no text can end the script element
                resource(uplot + "/LICENSE"),
                resource(uplot + "/dist/uPlot.iife.min.js"),
                resource("page.js"));
        DurableFiles.replace(file, html.getBytes(UTF_8));
    }

    private void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("title", title);
        json.writeStringField("note", note);
        Json.writeObjects(json, "tabs", tabs, tab -> {
            json.writeStringField("name", tab.name());
            Json.writeObjects(json, "sections", tab.sections(), section -> section.writeTo(json));
            Json.writeObjects(json, "choices", tab.choices(), section -> section.writeTo(json));
        });
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException(name + " is missing. Install Pelorus again.");
            }
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}

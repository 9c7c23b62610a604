package pelorus.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static pelorus.cli.text.Text.printable;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.cli.text.CsvPrinter;
import pelorus.cli.text.DetectionTable;
import pelorus.cli.text.Form;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.Topics;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Prints what arrives on one topic, and news of the gateways. Anybody may have published it, so nothing is trusted. */
final class MessagePrinter {
    private static final int MAX_GATEWAYS = 10_000;

    private final PrintWriter err;
    private final String topic;
    private final boolean asTable;
    private final Consumer<byte[]> lines;
    private final DetectionTable table;
    private final Map<String, String> news = new LinkedHashMap<>();
    private final Map<String, FrameStamp> stamps = new LinkedHashMap<>();

    MessagePrinter(PrintWriter out, PrintWriter err, String topic, Form form, boolean namesGateway) {
        this.err = err;
        this.topic = topic;
        asTable = form == Form.TABLE;
        // In valid JSON a control character is white space, or stands in a string where it could steer the terminal.
        lines = form == Form.CSV
                ? new CsvPrinter(out, CsvPrinter.header(topic.equals(Topics.TRACKS), true) + ",gateway")::print
                : message -> out.println(
                        new String(message, UTF_8).replaceAll("\\p{Cc}", " ").strip());
        table = new DetectionTable(out, namesGateway, false, false);
    }

    /** Returns whether it printed a message of its topic. */
    boolean print(IncomingMessage message) {
        if (message.payload().length == 0) {
            return false; // a retained message was cleared
        }
        try {
            JsonValue fields = Json.parse(message.payload());
            if (!message.topic().endsWith("/" + topic)) {
                tellStatus(message.topic(), fields);
                return false;
            }
            if (topic.equals(Topics.DETECTIONS)) {
                return printDetection(message, fields.get("sources").items());
            }
            lines.accept(message.payload());
            return true;
        } catch (IOException e) {
            err.println(printable("Skipped a message on " + message.topic() + ": " + e.getMessage() + "."));
            return false;
        }
    }

    private boolean printDetection(IncomingMessage message, List<JsonValue> sources) throws IOException {
        Detection detection = DetectionJson.parse(message.payload());
        FrameStamp stamp = detection.stamp();
        FrameStamp last = stamps.get(message.topic());
        if (last != null && last.run().equals(stamp.run()) && last.seq() >= stamp.seq()) {
            return false; // a repeat
        }
        remember(stamps, message.topic(), stamp);
        if (!asTable) {
            lines.accept(message.payload());
        } else {
            table.print(
                    detection,
                    sources.stream().map(source -> source.get("zone").text()).toList());
        }
        return true;
    }

    private void tellStatus(String statusTopic, JsonValue status) {
        String state = status.get("state").text().orElse("in an unknown state");
        String reason = status.get("reason").text().map(why -> " (" + why + ")").orElse("");
        StringJoiner line = new StringJoiner(" ").add(statusTopic.split("/", -1)[1] + " is " + state + reason + ".");
        status.get("fault").text().ifPresent(line::add);
        status.get("warnings").texts().forEach(line::add);
        if (!line.toString().equals(news.get(statusTopic))) {
            remember(news, statusTopic, line.toString());
            err.println(printable(line.toString()));
        }
    }

    private static <T> void remember(Map<String, T> byTopic, String topic, T value) {
        byTopic.put(topic, value);
        if (byTopic.size() > MAX_GATEWAYS) {
            byTopic.remove(byTopic.keySet().iterator().next());
        }
    }
}

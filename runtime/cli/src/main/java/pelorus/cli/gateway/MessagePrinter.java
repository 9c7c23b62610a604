package pelorus.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static pelorus.cli.text.DetectionTable.printable;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pelorus.api.report.Detection;
import pelorus.cli.text.CsvPrinter;
import pelorus.cli.text.DetectionTable;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.Topics;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Prints what arrives on one topic, and news of the gateways. Anybody may have published it, so nothing is trusted. */
final class MessagePrinter {
    private static final int MAX_GATEWAYS = 10_000;

    private record Place(String run, long seq) {}

    private final PrintWriter out;
    private final PrintWriter err;
    private final String topic;
    private final boolean json;
    private final DetectionTable table;
    private final Map<String, String> news = new LinkedHashMap<>();
    private final Map<String, Place> places = new LinkedHashMap<>();
    private Optional<CsvPrinter> rows = Optional.empty();

    public MessagePrinter(PrintWriter out, PrintWriter err, String topic, boolean json, boolean namesGateway) {
        this.out = out;
        this.err = err;
        this.topic = topic;
        this.json = json;
        table = new DetectionTable(out, namesGateway, false);
    }

    void printRowsTo(CsvPrinter csv) {
        rows = Optional.of(csv);
    }

    /** Returns whether it printed a message of its topic. */
    public boolean print(IncomingMessage message) {
        if (message.payload().length == 0) {
            return false; // a retained message was cleared
        }
        try {
            if (!message.topic().endsWith("/" + topic)) {
                tellStatus(message);
                return false;
            }
            if (topic.equals(Topics.DETECTIONS)) {
                return printDetection(message);
            }
            Json.parse(message.payload());
            printLine(message);
            return true;
        } catch (IOException e) {
            err.println(printable("Skipped a message on " + message.topic() + ": " + e.getMessage() + "."));
            return false;
        }
    }

    private boolean printDetection(IncomingMessage message) throws IOException {
        Detection detection = DetectionJson.parse(message.payload());
        Place place = new Place(detection.stamp().run(), detection.stamp().seq());
        Place last = places.get(message.topic());
        if (last != null && last.run().equals(place.run()) && last.seq() >= place.seq()) {
            return false; // a repeat
        }
        remember(places, message.topic(), place);
        if (json || rows.isPresent()) {
            printLine(message);
        } else {
            List<JsonValue> sources =
                    Json.parse(message.payload()).get("sources").items();
            table.print(detection, index -> sources.get(index).get("zone").text());
        }
        return true;
    }

    /** In valid JSON a control character is white space, or stands in a string where it could steer the terminal. */
    private void printLine(IncomingMessage message) {
        rows.ifPresentOrElse(
                csv -> csv.print(message.payload()),
                () -> out.println(new String(message.payload(), UTF_8)
                        .replaceAll("\\p{Cc}", " ")
                        .strip()));
    }

    private void tellStatus(IncomingMessage message) throws IOException {
        JsonValue status = Json.parse(message.payload());
        StringBuilder line = new StringBuilder(message.topic().split("/", -1)[1]);
        line.append(" is ").append(status.get("state").text().orElse("in an unknown state"));
        status.get("reason")
                .text()
                .ifPresent(reason -> line.append(" (").append(reason).append(')'));
        line.append('.');
        status.get("fault").text().ifPresent(fault -> line.append(' ').append(fault));
        status.get("warnings")
                .items()
                .forEach(warning -> line.append(' ').append(warning.text().orElse("")));
        if (!line.toString().equals(news.get(message.topic()))) {
            remember(news, message.topic(), line.toString());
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

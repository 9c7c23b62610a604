package pelorus.protocol.update;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/**
 * What a package's signature vouches for.
 *
 * @param gateways the only ones that may apply it; empty for any
 * @param removed installed bundles that go
 * @param unset keys that return to the local settings
 */
public record PackageContents(
        long serial,
        List<String> gateways,
        List<Jar> jars,
        List<String> removed,
        Map<String, String> settings,
        List<String> unset) {
    /** The name is only for messages, and never becomes a path. */
    public record Jar(String name, int bytes, String sha256) {}

    public long jarBytes() {
        return jars.stream().mapToLong(Jar::bytes).sum();
    }

    /** Leaves out the settings, since they may be secrets. */
    @Override
    public String toString() {
        return "Package " + serial;
    }

    byte[] toJson() {
        return Json.bytes(json -> {
            json.writeNumberField("serial", serial);
            Json.writeTexts(json, "gateways", gateways);
            Json.writeObjects(json, "jars", jars, jar -> {
                json.writeStringField("name", jar.name());
                json.writeNumberField("bytes", jar.bytes());
                json.writeStringField("sha256", jar.sha256());
            });
            Json.writeTexts(json, "remove", removed);
            json.writeObjectFieldStart("settings");
            for (Map.Entry<String, String> setting : new TreeMap<>(settings).entrySet()) {
                json.writeStringField(setting.getKey(), setting.getValue());
            }
            json.writeEndObject();
            Json.writeTexts(json, "unset", unset);
        });
    }

    static PackageContents fromJson(byte[] utf8) throws IOException {
        JsonValue root = Json.parse(utf8);
        List<Jar> jars = new ArrayList<>();
        for (JsonValue jar : root.get("jars").items()) {
            long bytes = required(jar.get("bytes").integer().filter(n -> n >= 0 && n <= Integer.MAX_VALUE), "bytes");
            jars.add(new Jar(
                    required(jar.get("name").text(), "name"),
                    (int) bytes,
                    required(jar.get("sha256").text(), "sha256")));
        }
        Map<String, String> settings = new TreeMap<>();
        for (Map.Entry<String, JsonValue> setting :
                root.get("settings").fields().entrySet()) {
            settings.put(setting.getKey(), required(setting.getValue().text(), "settings"));
        }
        return new PackageContents(
                required(root.get("serial").integer(), "serial"),
                texts(root, "gateways"),
                jars,
                texts(root, "remove"),
                settings,
                texts(root, "unset"));
    }

    private static List<String> texts(JsonValue root, String field) throws IOException {
        List<String> texts = new ArrayList<>();
        for (JsonValue item : root.get(field).items()) {
            texts.add(required(item.text(), field));
        }
        return texts;
    }

    private static <T> T required(Optional<T> value, String field) throws IOException {
        return value.orElseThrow(() -> new IOException("its field " + field + " is missing or wrong"));
    }
}

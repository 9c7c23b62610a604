package pelorus.protocol.update;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;
import pelorus.support.settings.Quoted;

/**
 * What a package's signature vouches for.
 *
 * @param gateways the only ones that may apply it; empty for any
 * @param jars what follows the header, in order: bundles, and plain files
 * @param removed installed bundles and files that go
 * @param unset keys that return to the local settings
 * @param rollback the generation that the rest is applied to, as in {@link Directives}
 * @param includes the serials of earlier packages whose contents it repeats
 */
public record PackageContents(
        long serial,
        List<String> gateways,
        List<Jar> jars,
        List<String> removed,
        Map<String, String> settings,
        List<String> unset,
        Optional<Long> rollback,
        List<Long> includes) {
    /** No serial from here up leaves room for the packages after it. */
    public static final long ABSURD_SERIAL = 9_000_000_000_000_000_000L;

    /** A name that settings can use, and that is safe as a part of a path. */
    public static final String FILE_NAME = "\\w[\\w.-]{0,99}";

    /** A bundle's name is only for messages. A file's is {@link Directives#FILE_LABEL} and what settings call it. */
    public record Jar(String name, int bytes, String sha256) {
        public void requireDigest(String found) throws Refusal {
            if (!found.equals(sha256)) {
                throw new Refusal("The package was altered: " + Quoted.of(name)
                        + " does not match its signature. Copy or pack it again.");
            }
        }

        public Optional<String> fileName() {
            return name.startsWith(Directives.FILE_LABEL)
                    ? Optional.of(name.substring(Directives.FILE_LABEL.length()))
                    : Optional.empty();
        }
    }

    /** The lowest format that holds it, so that a gateway which would pass over a part refuses the whole. */
    public int format() {
        boolean hasFiles = jars.stream().anyMatch(jar -> jar.fileName().isPresent());
        return hasFiles || rollback.isPresent() ? 2 : 1;
    }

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
            if (rollback.isPresent()) {
                json.writeNumberField("rollback", rollback.get());
            }
            if (!includes.isEmpty()) {
                Json.writeIntegers(json, "includes", includes);
            }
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
                texts(root, "unset"),
                root.get("rollback").integer(),
                root.get("includes").integers());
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

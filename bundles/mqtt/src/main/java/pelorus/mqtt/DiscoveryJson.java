package pelorus.mqtt;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pelorus.protocol.messages.Topics;
import pelorus.support.json.Json;

/** The gateway as one device of Home Assistant's MQTT discovery. */
final class DiscoveryJson {
    private record Entity(String id, String platform, String name, String value, Map<String, String> more) {}

    private DiscoveryJson() {}

    /** Home Assistant's ids hold no dots. */
    static String topic(String discoveryPrefix, String gateway) {
        return discoveryPrefix + "/device/" + gateway.replace(".", "_dot_") + "/config";
    }

    static byte[] bytes(String gateway, String version) {
        String device = "pelorus_" + gateway;
        String summaryTopic = Topics.prefix(gateway) + Topics.SUMMARY;
        return Json.bytes(json -> {
            json.writeObjectFieldStart("device");
            json.writeArrayFieldStart("identifiers");
            json.writeString(device);
            json.writeEndArray();
            write(json, Map.of("name", "Pelorus " + gateway, "model", "Pelorus gateway", "sw_version", version));
            json.writeEndObject();
            json.writeObjectFieldStart("origin");
            write(json, Map.of("name", "Pelorus", "sw_version", version));
            json.writeEndObject();
            json.writeStringField("state_topic", summaryTopic);
            json.writeArrayFieldStart("availability");
            json.writeStartObject();
            write(
                    json,
                    Map.of(
                            "topic",
                            Topics.prefix(gateway) + Topics.STATUS,
                            "value_template",
                            "{{ value_json.state }}"));
            json.writeEndObject();
            json.writeEndArray();
            json.writeObjectFieldStart("components");
            for (Entity entity : entities(summaryTopic)) {
                json.writeObjectFieldStart(entity.id());
                json.writeStringField("platform", entity.platform());
                json.writeStringField("unique_id", device + "_" + entity.id());
                json.writeStringField("name", entity.name());
                json.writeStringField("value_template", "{{ " + entity.value() + " }}");
                write(json, entity.more());
                json.writeEndObject();
            }
            json.writeEndObject();
        });
    }

    private static List<Entity> entities(String summaryTopic) {
        return List.of(
                new Entity(
                        "count",
                        "sensor",
                        "Source count",
                        "value_json.count",
                        Map.of("state_class", "measurement", "icon", "mdi:counter")),
                new Entity(
                        "presence",
                        "binary_sensor",
                        "Presence",
                        "'ON' if value_json.presence else 'OFF'",
                        Map.of("device_class", "occupancy")),
                new Entity(
                        "bearing",
                        "sensor",
                        "Strongest bearing",
                        "value_json.angle_deg",
                        Map.of("unit_of_measurement", "°", "icon", "mdi:compass-outline")),
                new Entity(
                        "health",
                        "binary_sensor",
                        "Health",
                        "'ON' if value_json.problems else 'OFF'",
                        Map.of(
                                "device_class",
                                "problem",
                                "entity_category",
                                "diagnostic",
                                "json_attributes_topic",
                                summaryTopic,
                                "json_attributes_template",
                                "{{ {'problems': value_json.problems} | tojson }}")));
    }

    private static void write(JsonGenerator json, Map<String, String> fields) throws IOException {
        for (Map.Entry<String, String> field : new TreeMap<>(fields).entrySet()) {
            json.writeStringField(field.getKey(), field.getValue());
        }
    }
}

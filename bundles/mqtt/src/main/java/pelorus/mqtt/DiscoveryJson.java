package pelorus.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pelorus.protocol.messages.Topics;

/** The gateway as one device of Home Assistant's MQTT discovery. */
final class DiscoveryJson {
    /** Ids, versions and the names of zones hold no character that JSON would escape. */
    private static final String TEMPLATE = """
            {"device": {"identifiers": ["pelorus_%1$s"], "model": "Pelorus gateway", "name": "Pelorus %1$s",
                "sw_version": "%2$s"},
              "origin": {"name": "Pelorus", "sw_version": "%2$s"},
              "state_topic": "%3$s",
              "availability": [{"topic": "%4$s", "value_template": "{{ value_json.state }}"}],
              "components": {%5$s
                "count": {"platform": "sensor", "unique_id": "pelorus_%1$s_count", "name": "Source count",
                  "value_template": "{{ value_json.count }}", "icon": "mdi:counter", "state_class": "measurement"},
                "presence": {"platform": "binary_sensor", "unique_id": "pelorus_%1$s_presence", "name": "Presence",
                  "value_template": "{{ 'ON' if value_json.presence else 'OFF' }}", "device_class": "occupancy"},
                "bearing": {"platform": "sensor", "unique_id": "pelorus_%1$s_bearing", "name": "Strongest bearing",
                  "value_template": "{{ value_json.azimuth_deg | default(value_json.angle_deg) }}", "icon": "mdi:compass-outline",
                  "unit_of_measurement": "°"},
                "health": {"platform": "binary_sensor", "unique_id": "pelorus_%1$s_health", "name": "Health",
                  "value_template": "{{ 'ON' if value_json.problems else 'OFF' }}", "device_class": "problem",
                  "entity_category": "diagnostic", "json_attributes_topic": "%3$s",
                  "json_attributes_template": "{{ {'problems': value_json.problems} | tojson }}"}}}
            """;

    private static final String ZONE = """
            "zone_%2$s": {"platform": "binary_sensor", "unique_id": "pelorus_%1$s_zone_%2$s", "name": "Zone %2$s",
             "value_template": "{{ 'ON' if '%2$s' in value_json.zones else 'OFF' }}", "device_class": "occupancy"},""";
    /** Home Assistant removes a component that has nothing but its platform. */
    private static final String FORMER_ZONE = "\"zone_%s\": {\"platform\": \"binary_sensor\"},";

    private DiscoveryJson() {}

    /** Home Assistant's ids hold no dots. */
    static String topic(String discoveryPrefix, String gateway) {
        return discoveryPrefix + "/device/" + gateway.replace(".", "_dot_") + "/config";
    }

    static byte[] bytes(String gateway, String version, Set<String> zones, Set<String> formerZones) {
        String zoneComponents = Stream.concat(zones.stream(), formerZones.stream())
                .distinct()
                .map(zone -> zones.contains(zone) ? ZONE.formatted(gateway, zone) : FORMER_ZONE.formatted(zone))
                .collect(Collectors.joining());
        String prefix = Topics.prefix(gateway);
        return TEMPLATE.formatted(gateway, version, prefix + Topics.SUMMARY, prefix + Topics.STATUS, zoneComponents)
                .replaceAll("\n *", "")
                .getBytes(UTF_8);
    }
}

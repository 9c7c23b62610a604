package pelorus.fleet;

import static pelorus.protocol.messages.JsonFields.writeIfPresent;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import pelorus.protocol.update.Directives;
import pelorus.protocol.update.PackageContents;
import pelorus.protocol.update.PublicSigningKey;
import pelorus.support.io.Sha256;
import pelorus.support.io.Sizes;
import pelorus.support.json.Json;
import pelorus.support.settings.Secrets;

/** A package that matches its signature. The bodies are those of the contents' jars, in order. */
public record OpenedPackage(PublicSigningKey signer, PackageContents contents, List<byte[]> bodies) {
    public String table() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("signed by", signer.inline()));
        rows.add(List.of("serial", Long.toString(contents.serial())));
        rows.add(List.of(
                "for",
                contents.gateways().isEmpty()
                        ? "any gateway that trusts this key"
                        : String.join(", ", contents.gateways())));
        contents.includes().forEach(serial -> rows.add(List.of("includes", "package " + serial)));
        contents.rollback()
                .ifPresent(serial -> rows.add(List.of(
                        "rollback", serial == Directives.PREVIOUS ? "to the previous set" : "to serial " + serial)));
        for (PackagePart part : parts()) {
            String version = part.version().map(known -> " " + known).orElse("");
            rows.add(List.of(part.kind(), part.name() + version + ", " + Sizes.describe(part.body().length)));
        }
        contents.removed().forEach(name -> rows.add(List.of("remove", name)));
        shownSettings().forEach((key, value) -> rows.add(List.of("set", key + " = " + value)));
        contents.unset().forEach(key -> rows.add(List.of("unset", key)));
        return TextTable.of(rows);
    }

    public String json() {
        List<PackagePart> parts = parts();
        Optional<String> rollback =
                contents.rollback().map(serial -> serial == Directives.PREVIOUS ? "previous" : serial.toString());
        return Json.text(json -> {
            json.writeStringField("signer", signer.inline());
            json.writeNumberField("serial", contents.serial());
            Json.writeTexts(json, "gateways", contents.gateways());
            Json.writeIntegers(json, "includes", contents.includes());
            writeIfPresent(json, "rollback", rollback);
            for (String kind : List.of("bundle", "file")) {
                List<PackagePart> ofKind =
                        parts.stream().filter(part -> part.kind().equals(kind)).toList();
                Json.writeObjects(json, kind + "s", ofKind, part -> {
                    json.writeStringField("name", part.name());
                    writeIfPresent(json, "version", part.version());
                    json.writeNumberField("bytes", part.body().length);
                    json.writeStringField("sha256", Sha256.of(part.body()));
                });
            }
            Json.writeTexts(json, "remove", contents.removed());
            json.writeObjectFieldStart("settings");
            for (Map.Entry<String, String> setting : shownSettings().entrySet()) {
                json.writeStringField(setting.getKey(), setting.getValue());
            }
            json.writeEndObject();
            Json.writeTexts(json, "unset", contents.unset());
        });
    }

    private Map<String, String> shownSettings() {
        Map<String, String> shown = new TreeMap<>(contents.settings());
        shown.replaceAll(
                (key, value) -> Secrets.isName(key) && !key.endsWith(".file") ? Secrets.HIDDEN : Secrets.hide(value));
        return shown;
    }

    private List<PackagePart> parts() {
        List<PackagePart> parts = new ArrayList<>();
        for (PackageContents.Jar jar : contents.jars()) {
            byte[] body = bodies.get(parts.size());
            Optional<String> file = jar.fileName();
            try {
                parts.add(file.isPresent() ? PackagePart.file(file.get(), body) : PackagePart.bundle(jar.name(), body));
            } catch (IOException e) {
                parts.add(new PackagePart(jar.name(), jar.name(), Optional.of("(not a bundle)"), body));
            }
        }
        return parts;
    }
}

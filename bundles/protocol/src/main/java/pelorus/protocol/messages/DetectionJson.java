package pelorus.protocol.messages;

import static pelorus.protocol.messages.JsonFields.number;
import static pelorus.protocol.messages.JsonFields.required;
import static pelorus.protocol.messages.Rounding.decimals;
import static pelorus.protocol.messages.Rounding.digits;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Signature;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** A detection as docs/schemas/detection.schema.json describes it. */
public final class DetectionJson {
    private static final double POSTERIOR_STEPS = 1e6;

    private DetectionJson() {}

    public static byte[] bytes(Detection detection) {
        return bytes(detection, Zones.NONE);
    }

    /** One line of UTF-8, without a line end. A source that has no finite angle is left out, with a warning. */
    public static byte[] bytes(Detection detection, Zones zones) {
        Estimate estimate = detection.estimate();
        List<Bearing> sources = new ArrayList<>(estimate.sources());
        List<String> warnings = new ArrayList<>(detection.warnings());
        if (sources.removeIf(source -> !Double.isFinite(source.angleDeg()))) {
            warnings.add("a source was left out because its angle could not be computed");
        }
        sources.sort(Comparator.comparingDouble(Bearing::angleDeg));
        return Json.bytes(json -> {
            Envelope.write(json, detection.stamp());
            json.writeStringField("method", estimate.method());
            json.writeNumberField("count", sources.size());
            writePosterior(json, estimate.posterior());
            json.writeNumberField("noise_power", digits(estimate.noisePower(), 6));
            json.writeNumberField("noise_to_signal", digits(estimate.noiseToSignal(), 6));
            json.writeBooleanField("credible", estimate.credible() && !sources.isEmpty());
            Json.writeObjects(json, "sources", sources, source -> write(json, source, zones));
            JsonFields.writeTextsIfAny(json, "warnings", warnings);
        });
    }

    /** Fails with a few words that complete "not a detection:". Unknown fields are ignored. */
    public static Detection parse(byte[] utf8) throws IOException {
        JsonValue message = Json.parse(utf8);
        FrameStamp stamp = Envelope.read(message);
        List<Bearing> sources = new ArrayList<>();
        for (JsonValue source : message.get("sources").items()) {
            sources.add(new Bearing(
                    number(source, "angle_deg"),
                    number(source, "std_deg"),
                    number(source, "power_db"),
                    number(source, "snr_db"),
                    number(source, "peak_hz"),
                    numbers(source, "aliases_deg"),
                    Signature.NONE,
                    JsonFields.direction(source)));
        }
        List<String> warnings = message.get("warnings").texts();
        Estimate estimate = new Estimate(
                required(message.get("method").text(), "method"),
                sources,
                numbers(message, "posterior"),
                number(message, "noise_power"),
                number(message, "noise_to_signal"),
                required(message.get("credible").flag(), "credible"),
                List.of());
        return new Detection(stamp, estimate, warnings);
    }

    private static void write(JsonGenerator json, Bearing source, Zones zones) throws IOException {
        json.writeNumberField("angle_deg", decimals(source.angleDeg(), 3));
        json.writeNumberField("std_deg", Double.isFinite(source.stdDeg()) ? digits(source.stdDeg(), 3) : 180);
        JsonFields.writeDirection(json, source.direction(), OptionalDouble.empty());
        json.writeNumberField("power_db", decimals(source.powerDb(), 2));
        json.writeNumberField("snr_db", decimals(source.snrDb(), 2));
        json.writeNumberField("peak_hz", digits(source.peakHz(), 7));
        JsonFields.writeIfPresent(json, "zone", zones.at(source.bearingDeg()));
        if (!source.aliasesDeg().isEmpty()) {
            json.writeBooleanField("ambiguous", true);
            JsonFields.writeNumbers(json, "aliases_deg", source.aliasesDeg(), deg -> decimals(deg, 3));
        }
    }

    /** In millionths; the likeliest count takes up the rounding, so that the sum stays 1. */
    private static void writePosterior(JsonGenerator json, List<Double> posterior) throws IOException {
        double total = posterior.stream().mapToDouble(Double::doubleValue).sum();
        if (!Double.isFinite(total) || total <= 0) {
            return;
        }
        long[] steps = new long[posterior.size()];
        long rest = (long) POSTERIOR_STEPS;
        int likeliest = 0;
        for (int count = 0; count < steps.length; count++) {
            steps[count] = Math.round(posterior.get(count) / total * POSTERIOR_STEPS);
            rest -= steps[count];
            likeliest = steps[count] > steps[likeliest] ? count : likeliest;
        }
        steps[likeliest] += rest;
        json.writeArrayFieldStart("posterior");
        for (long share : steps) {
            json.writeNumber(share / POSTERIOR_STEPS);
        }
        json.writeEndArray();
    }

    private static List<Double> numbers(JsonValue object, String field) throws IOException {
        List<Double> numbers = new ArrayList<>();
        for (JsonValue item : object.get(field).items()) {
            numbers.add(required(item.number(), field));
        }
        return numbers;
    }
}

package pelorus.lab.scene;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import pelorus.api.space.Vector3;
import pelorus.protocol.messages.Rounding;
import pelorus.simulator.Emitter;
import pelorus.simulator.Flaws;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Scene;
import pelorus.simulator.SoundScene;
import pelorus.support.json.Json;

/** What a simulated recording really holds, as JSON. Names and units are those of a detection. */
public final class Truth {
    private static final int SCHEMA = 1;

    private Truth() {}

    public static String of(Scene scene, long seed) {
        return Json.text(json -> write(scene, seed, json)) + "\n";
    }

    private static void write(Scene scene, long seed, JsonGenerator json) throws IOException {
        json.useDefaultPrettyPrinter();
        json.writeNumberField("schema", SCHEMA);
        json.writeNumberField("seed", seed);
        json.writeNumberField("rate", scene.format().rateHz());
        json.writeNumberField("samples", scene.format().lengthSamples().orElseThrow());
        if (scene instanceof PaperScene paper) {
            writePaper(paper, json);
        } else if (scene instanceof SoundScene sound) {
            writeSound(sound, json);
        } else if (scene instanceof DrawnScene drawn) {
            writeDrawn(drawn, json);
        }
        writeChannels(scene, seed, json);
    }

    private static void writePaper(PaperScene scene, JsonGenerator json) throws IOException {
        json.writeNumberField("carrier_hz", scene.format().carrierHz().orElseThrow());
        json.writeStringField("scene", "paper");
        json.writeNumberField("frame_samples", scene.frameSamples());
        json.writeNumberField("noise_power", scene.noisePower());
        long frames = scene.format().lengthSamples().orElseThrow() / scene.frameSamples();
        double[] firstDeg = scene.trueAnglesDeg(0);
        double[] lastDeg = scene.trueAnglesDeg(frames - 1);
        json.writeNumberField("count", firstDeg.length);
        json.writeArrayFieldStart("sources");
        for (int k = 0; k < firstDeg.length; k++) {
            writeSource(
                    scene,
                    Vector3.towards(firstDeg[k], 0),
                    Vector3.towards(lastDeg[k], 0),
                    0,
                    durationS(scene),
                    10 * Math.log10(scene.sourcePower(k)),
                    json);
        }
        json.writeEndArray();
    }

    private static void writeSound(SoundScene scene, JsonGenerator json) throws IOException {
        json.writeStringField("scene", "sound");
        json.writeNumberField("speed_m_per_s", scene.speedMPerS());
        json.writeNumberField("noise_db", 10 * Math.log10(scene.noiseMeanSquare()));
        List<Emitter> heard = scene.emitters().stream()
                .filter(emitter -> emitter.startS() < durationS(scene))
                .toList();
        json.writeNumberField("count", heard.size());
        json.writeArrayFieldStart("sources");
        for (Emitter emitter : heard) {
            double endS = Math.min(emitter.endS(), durationS(scene));
            writeSource(
                    scene,
                    emitter.directionAt(emitter.startS()),
                    emitter.directionAt(endS),
                    emitter.startS(),
                    endS,
                    emitter.powerDb(),
                    json);
        }
        json.writeEndArray();
    }

    private static void writeDrawn(DrawnScene scene, JsonGenerator json) throws IOException {
        json.writeStringField("scene", scene.family.name().toLowerCase(Locale.ROOT));
        json.writeNumberField("speed_m_per_s", scene.speedMPerS());
        json.writeBooleanField("miswired", scene.isMiswired());
        List<TrueSource> heard = scene.sounding(0, scene.length());
        json.writeNumberField("count", heard.size());
        json.writeArrayFieldStart("sources");
        for (TrueSource source : heard) {
            json.writeStartObject();
            writeWay(scene, source.direction(0), source.direction(scene.length()), json);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeSource(
            Scene scene, Vector3 from, Vector3 to, double startS, double endS, double powerDb, JsonGenerator json)
            throws IOException {
        json.writeStartObject();
        writeWay(scene, from, to, json);
        json.writeNumberField("start_s", startS);
        json.writeNumberField("end_s", endS);
        json.writeNumberField("power_db", powerDb);
        json.writeEndObject();
    }

    private static void writeWay(Scene scene, Vector3 from, Vector3 to, JsonGenerator json) throws IOException {
        json.writeNumberField("angle_deg", Rounding.decimals(from.angleDeg(Vector3.X), 9));
        json.writeNumberField("end_angle_deg", Rounding.decimals(to.angleDeg(Vector3.X), 9));
        if (scene.format().positionsM().isEmpty()) {
            json.writeNumberField("azimuth_deg", Rounding.decimals(from.azimuthDeg(), 9) % 360);
            json.writeNumberField("end_azimuth_deg", Rounding.decimals(to.azimuthDeg(), 9) % 360);
            json.writeNumberField("elevation_deg", Rounding.decimals(from.elevationDeg(), 9));
        }
    }

    private static void writeChannels(Scene scene, long seed, JsonGenerator json) throws IOException {
        List<Flaws.Channel> channels = scene.flaws(seed).channels();

        json.writeArrayFieldStart("channels");
        for (int d = 0; d < channels.size(); d++) {
            Flaws.Channel channel = channels.get(d);
            json.writeStartObject();
            Vector3 point = scene.format().pointsM().get(d);
            if (scene.format().positionsM().isEmpty()) {
                Json.writeNumbers(json, "point_m", point.x(), point.y(), point.z());
            } else {
                json.writeNumberField("position_m", point.x());
            }
            json.writeNumberField("gain", channel.gain());
            json.writeNumberField("noise_gain", channel.noiseGain());
            if (scene instanceof SoundScene sound) {
                json.writeNumberField("lead_s", sound.leadS(channel) + 0.0);
            } else {
                json.writeNumberField("phase_deg", Math.toDegrees(channel.phaseRad()) + 0.0);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static double durationS(Scene scene) {
        return scene.format().lengthSamples().orElseThrow() / scene.format().rateHz();
    }
}

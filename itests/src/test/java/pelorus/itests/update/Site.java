package pelorus.itests.update;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.eclipse.paho.client.mqttv3.MqttException;
import pelorus.fixtures.Mosquitto;
import pelorus.itests.harness.Subscriber;

/** A Mosquitto with a subscriber, a recording for gateways to loop, and an owner with a key. */
final class Site implements AutoCloseable {
    static final int CHANNELS = 4;
    static final int FRAME_SAMPLES = 256;
    static final int FRAMES_A_SECOND = 20;

    /** The recording is this many frames of noise, so a detection's noise power shows where in it the frame lay. */
    static final int LOOP_FRAMES = 7;

    final Path folder;
    final Path recording;
    final Jars jars;
    final Mosquitto broker;
    final Subscriber subscriber;
    private final List<Station> stations = new ArrayList<>();
    private long serial;

    Site(Path folder) throws IOException, MqttException {
        this.folder = folder;
        jars = new Jars(folder);
        recording = Files.write(folder.resolve("noise.cf32"), noise());
        broker = new Mosquitto(folder, "set_tcp_nodelay true").start();
        subscriber = new Subscriber(broker.url());
        keygen("owner");
    }

    /** Not yet started. */
    Station station(String id) {
        Station station = new Station(this, id);
        stations.add(station);
        return station;
    }

    /** Returns the public key's file. */
    Path keygen(String name) {
        Said.by("keygen", "--out", folder.resolve(name)).succeeded();
        return folder.resolve(name + ".pub");
    }

    Path pack(Object... args) throws IOException {
        return packAs("owner", args);
    }

    Path packAs(String key, Object... args) throws IOException {
        Path file = Files.createTempFile(folder, "update", ".pkg");
        serial++;
        Said.by("pack", args, "--key", folder.resolve(key + ".key"), "--serial", serial, "--out", file)
                .succeeded();
        return file;
    }

    /** Sets off the stunts that wait for it. */
    void beginTrouble() throws IOException {
        Files.createFile(folder.resolve("trouble.now"));
    }

    /** The objects of {@code fleet --json}, by gateway. */
    Map<String, JsonNode> fleet() {
        Map<String, JsonNode> rows = new HashMap<>();
        Subscriber.parse(Said.by("fleet", "--url", broker.url(), "--json")
                        .succeeded()
                        .out())
                .forEach(row -> rows.put(row.get("gateway").asText(), row));
        return rows;
    }

    Said push(Path file, Object... args) {
        return Said.by("push", file, "--url", broker.url(), args);
    }

    @Override
    public void close() throws MqttException {
        stations.forEach(Station::kill);
        try (broker) {
            subscriber.close();
        }
    }

    private static byte[] noise() {
        Random random = new Random(1);
        ByteBuffer bytes = ByteBuffer.allocate(LOOP_FRAMES * FRAME_SAMPLES * CHANNELS * 2 * Float.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            bytes.putFloat((float) (0.1 * random.nextGaussian()));
        }
        return bytes.array();
    }
}

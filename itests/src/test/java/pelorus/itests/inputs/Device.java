package pelorus.itests.inputs;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import pelorus.fixtures.Heimdall;
import pelorus.fixtures.Loopback;
import pelorus.fixtures.Programs;
import pelorus.fixtures.Server;

/**
 * A live input that a test can plug in and pull out. Its four sensors hear one source of noise, from 60 degrees or
 * from 120: for sound, each is then one whole sample ahead of its neighbour or behind it.
 */
record Device(List<String> settings, String namedInFaults, Plug plug) {
    private static final int BLOCK_SAMPLES = 2000;
    private static final long BLOCK_NANOS = 125_000_000;
    private static final String SOUND =
            "source.raw=ri16_le source.raw.channels=4 source.rate=16000 array.spacing=0.042875";

    /** {@code side} is 1 for 60 degrees, and -1 for 120. */
    interface Plug {
        Closeable plugIn(int side) throws Exception;
    }

    static Device of(String type, Path folder) throws IOException {
        int port = Loopback.freePort();
        String url = "tcp://127.0.0.1:" + port;
        Path pipe = folder.resolve("samples");
        return switch (type) {
            case "tcp" ->
                new Device(
                        words(SOUND + " source.url=" + url),
                        url,
                        side -> new Server(port, client -> play(side, client.getOutputStream()))::close);
            case "heimdall" ->
                new Device(
                        words("array.spacing=0.34618 frame.length=2000 source.url=" + url),
                        url,
                        side -> new Server(
                                port,
                                client -> Heimdall.serve(
                                        client,
                                        IntStream.iterate(0, i -> i + 1)
                                                .mapToObj(i -> radio(side, i))
                                                .iterator()))::close);
            case "command" -> {
                List<String> settings = new ArrayList<>(words(SOUND));
                settings.add("source.command=cat '" + pipe + "'");
                yield new Device(settings, "cat", side -> pipe(pipe, side, true));
            }
            default -> {
                Programs.require("arecord");
                Files.writeString(folder.resolve(".asoundrc"), """
                        pcm.array { type file; slave.pcm null; file "/dev/null"; infile "%s"; format raw }
                        """.formatted(pipe));
                // ALSA's file device never reports an end, so it is lost as a hung card is: it stalls.
                yield new Device(
                        words(SOUND + " source.device=array source.timeout=3s"),
                        "array",
                        side -> pipe(pipe, side, false));
            }
        };
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }

    private static Closeable pipe(Path pipe, int side, boolean hangUp) throws Exception {
        new ProcessBuilder("mkfifo", pipe + ".new").start().waitFor();
        RandomAccessFile writer = new RandomAccessFile(pipe + ".new", "rw");
        Files.move(Path.of(pipe + ".new"), pipe);
        Thread player = new Thread(() -> {
            try {
                play(
                        side,
                        hangUp ? Channels.newOutputStream(writer.getChannel()) : new FileOutputStream(writer.getFD()));
            } catch (IOException | InterruptedException pulledOut) {
                Thread.currentThread().interrupt();
            }
        });
        player.setDaemon(true);
        player.start();
        return () -> {
            Files.delete(pipe);
            player.interrupt();
            if (hangUp) {
                writer.close();
            }
        };
    }

    private static void play(int side, OutputStream out) throws IOException, InterruptedException {
        Random random = new Random(1);
        while (true) {
            double[] wave = random.doubles(BLOCK_SAMPLES + 6, -8000, 8000).toArray();
            ByteBuffer block = ByteBuffer.allocate(8 * BLOCK_SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < 4 * BLOCK_SAMPLES; i++) {
                block.putShort((short) (wave[3 + i / 4 + side * (i % 4)] + 500 * random.nextGaussian()));
            }
            out.write(block.array());
            Thread.sleep(BLOCK_NANOS / 1_000_000);
        }
    }

    /** At half a wave, the phase steps by a quarter turn. Every fifth frame is calibration, which looks like 90 degrees. */
    private static ByteBuffer radio(int side, int index) {
        LockSupport.parkNanos(BLOCK_NANOS);
        boolean calibration = index % 5 == 0;
        Random random = new Random(index);
        float[] samples = new float[8 * BLOCK_SAMPLES];
        for (int at = 0; at < samples.length; at += 8) {
            double phase = random.nextDouble(2 * Math.PI);
            for (int i = 0; i < 8; i++) {
                int quarterTurns = (calibration ? 0 : side * (i / 2)) - i % 2;
                samples[at + i] =
                        (float) (0.2 * Math.cos(phase + quarterTurns * Math.PI / 2) + 0.02 * random.nextGaussian());
            }
        }
        return calibration ? Heimdall.calibration(index, 4, samples) : Heimdall.data(index, 4, samples);
    }
}

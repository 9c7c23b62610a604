package pelorus.acquisition;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.live.HeimdallSourceFactory;
import pelorus.acquisition.live.TcpSourceFactory;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.fixtures.Heimdall;
import pelorus.fixtures.Server;
import pelorus.fixtures.Shared;

/** Every parser, fed cut and altered input, gives samples or a clear error. {@code -Dpelorus.trials=N} tries more. */
@Timeout(600)
@Tag("slow")
class DamagedInputTest {
    private static final int TRIALS = Integer.getInteger("pelorus.trials", 200);
    private static final Pattern JSON_VALUE = Pattern.compile("(?<=[:\\[,] )(\"[^\"]*\"(?!:)|[-\\d.e]+)");
    private static final List<String> ODD_VALUES = List.of(
            "0",
            "-1",
            "1",
            "7",
            "0.5",
            "1e308",
            "1e999",
            "4611686018427387903",
            "99999999999999999999",
            "null",
            "true",
            "[]",
            "{}",
            "\"\"",
            "\"/\"",
            "\"\\u0000\"",
            "\"a\\nb\"",
            "\"9999-12-31T23:59:59-18:00\"");
    private static final String META = """
            {"global": {"core:datatype": "ci16_le", "core:sample_rate": 1000, "core:num_channels": 2, "core:offset": 0,
              "core:dataset": "a.sigmf-data", "core:trailing_bytes": 0, "spatial:channel_index": 0},
             "captures": [{"core:sample_start": 0, "core:frequency": 1e8, "core:datetime": "2026-03-01T12:00:00Z",
               "spatial:element_geometry": [{"point": [ 0, 0, 0]}, {"point": [ 0, 1, 0]}], "core:global_index": 0},
              {"core:sample_start": 2, "core:header_bytes": 8, "core:global_index": 9, "spatial:phase_offset": 5}]}""";

    private interface Reading {
        void of(byte[] input) throws IOException;
    }

    @TempDir
    Path folder;

    @BeforeEach
    void writeARecording() throws IOException {
        Files.writeString(folder.resolve("a.sigmf-meta"), META);
        Files.write(folder.resolve("a.sigmf-data"), new byte[64]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rf64-s24-3ch", "rifx-s24-3ch", "s32-2ch-valid-bits-0", "s24-2ch-fmt40-plain", "f32-2ch"})
    void publicWavFiles(String name) throws IOException {
        byte[] whole = Files.readAllBytes(Shared.path("formats/wav/" + name + ".wav"));
        damageFile("a.wav", Arrays.copyOf(whole, Math.min(whole.length, name.startsWith("f32") ? 90 : 900)));
    }

    @Test
    void sigmfMetadata() throws IOException {
        damageFile("a.sigmf-meta", META.getBytes(ISO_8859_1));
    }

    @Test
    void sigmfCollection() throws IOException {
        String collection =
                "{\"collection\": {\"core:streams\": [[ \"a\", \"00\"], {\"name\": \"a\", \"hash\": \"00\"}]}}";
        damageFile("a.sigmf-collection", collection.getBytes(ISO_8859_1));
    }

    @Test
    void tarArchives() throws IOException {
        Tools.run(
                folder,
                "tar",
                "--format=pax",
                "--pax-option=delete=?time",
                "--mtime=@0",
                "-b1",
                "-cf",
                "a.tar",
                "a.sigmf-meta",
                "a.sigmf-data");
        byte[] tar = Files.readAllBytes(folder.resolve("a.tar"));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(tar);
        }
        damageFile("a.sigmf", tar);
        damageFile("a.sigmf.gz", packed.toByteArray());
    }

    @Test
    void zipArchive() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            for (String name : List.of("a.sigmf-meta", "a.sigmf-data")) {
                ZipEntry entry = new ZipEntry(name);
                entry.setTime(1_800_000_000_000L);
                zip.putNextEntry(entry);
                Files.copy(folder.resolve(name), zip);
            }
        }
        damageFile("a.sigmf.zip", packed.toByteArray());
    }

    @Test
    void wavFromAServer() throws IOException {
        damageStream(new TcpSourceFactory(), Wavs.pcm16(2, 8000, new int[20]));
    }

    @Test
    void heimdallFrames() throws IOException {
        damageStream(
                new HeimdallSourceFactory(),
                Wavs.join(IntStream.range(0, 4)
                        .mapToObj(index -> Heimdall.data(index, 2, new float[8]).array())
                        .toArray(byte[][]::new)));
    }

    @Test
    void theTextOfSettings() throws IOException {
        for (String text : List.of("\"a, \"\"b\"\".wav\", c.wav", "sh -c 'a \"b\"' c", "tcp://[::1]:5000")) {
            damage(text.getBytes(ISO_8859_1), input -> {
                String value = new String(input, ISO_8859_1);
                var key = text.startsWith("tcp")
                        ? SourceKeys.URL
                        : text.startsWith("sh") ? SourceKeys.COMMAND : SourceKeys.PATH;
                key.find(Settings.EMPTY.with(key.name(), value));
            });
        }
    }

    private void damageFile(String name, byte[] whole) throws IOException {
        damage(whole, input -> readAll(Inputs.open(Inputs.files(Files.write(folder.resolve(name), input)))));
    }

    private static void damageStream(SourceFactory factory, byte[] whole) throws IOException {
        AtomicReference<byte[]> sent = new AtomicReference<>();
        try (Server server = new Server(0, client -> {
            client.getOutputStream().write(sent.get());
            client.shutdownOutput();
            client.getInputStream().readAllBytes();
        })) {
            damage(whole, input -> {
                sent.set(input);
                try {
                    readAll(factory.open(Inputs.settings("source.url=" + server.url(), "source.timeout=600s"), ""));
                } catch (IOException fault) {
                    assertThat(fault).hasMessageStartingWith(server.url());
                    throw new BadInputException(fault.getMessage(), fault);
                }
            });
        }
    }

    private static void readAll(SampleSource source) throws IOException {
        try (source) {
            float[] block = new float[16 * source.format().floatsPerSample()];
            assertThat(source.format().positionsM()).allMatch(Double::isFinite);
            for (int reads = 0; source.read(block, 0, 16) != SampleSource.END; reads++) {
                assertThat(reads).as("reads of a small input").isLessThan(1000);
                assertThat(source.samplesLostBeforeLastRead()).isNotNegative();
                source.timeOfLastRead();
            }
        }
    }

    private static void damage(byte[] whole, Reading reading) throws IOException {
        reading.of(whole);
        int refused = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            try {
                reading.of(damaged(whole, new SplittableRandom(seed)));
            } catch (BadInputException e) {
                assertThat(e.getMessage())
                        .as("seed " + seed)
                        .hasLineCount(1)
                        .hasSizeBetween(20, 900)
                        .doesNotContain("Exception");
                refused++;
            } catch (IOException | RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
        assertThat(refused).as("inputs that were refused").isBetween(1, TRIALS - 1);
    }

    private static byte[] damaged(byte[] whole, SplittableRandom random) {
        String text = new String(whole, ISO_8859_1);
        List<MatchResult> values = JSON_VALUE.matcher(text).results().toList();
        int kind = random.nextInt(values.isEmpty() ? 3 : 6);
        if (kind == 0) {
            return Arrays.copyOf(whole, random.nextInt(whole.length));
        }
        if (kind > 2) {
            MatchResult value = values.get(random.nextInt(values.size()));
            String odd = ODD_VALUES.get(random.nextInt(ODD_VALUES.size()));
            return (text.substring(0, value.start()) + odd + text.substring(value.end())).getBytes(ISO_8859_1);
        }
        byte[] altered = whole.clone();
        for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
            int at = random.nextInt(random.nextBoolean() ? whole.length : Math.min(whole.length, 110));
            int end = kind == 1 ? at + 1 : Math.min(whole.length, at + 4);
            Arrays.fill(altered, at, end, (byte) (kind == 1 ? random.nextInt(256) : -random.nextInt(2)));
        }
        return altered;
    }
}

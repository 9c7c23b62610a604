package pelorus.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static pelorus.cli.Tools.pelorus;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.cli.Tools;
import pelorus.fixtures.Shared;

/** What a new user types, and what must not be lost or misread meanwhile. */
@Tag("slow")
class FirstHourTest {
    @TempDir
    Path folder;

    private Path take;

    @BeforeEach
    void record() {
        System.setProperty("pelorus.home", Shared.root().toString());
        take = folder.resolve("take.wav");
        pelorus("simulate", take, "--sensors 4 --spacing 3cm --angles 60deg --duration 1s --rate 16kHz")
                .succeeded();
    }

    @Test
    void typedValuesMeanWhatPlainOnesDo() throws IOException {
        String plain = pelorus("analyze", take, "--spacing 0.03 --band 300:3400 --channels 0,1,2,3")
                .succeeded()
                .out();
        assertThat(pelorus("analyze", take, "--spacing 3CM --band 300-3.4k --channels 0-3 --method AUTO")
                        .succeeded()
                        .out())
                .isEqualTo(plain);
        Path settings = Files.writeString(folder.resolve("a.properties"), """
                source.path = take.wav   # beside this file
                Array.Positions = 0,3,6,9cm # measured
                frontend.band = "0.3-3.4kHz"
                estimator.method = Auto # the default
                """);
        assertThat(pelorus("analyze --config", settings).succeeded().out()).isEqualTo(plain);
        assertThat(pelorus("analyze", take, "--config KINECT --spacing 30mm --band 300-3400")
                        .succeeded()
                        .out())
                .isEqualTo(plain);
        pelorus("analyze", take, "--config ps4").refused("ps3-eye");
        pelorus("analyze", take, "--spacing 3kg").refused("3cm");
    }

    @Test
    void anAbsurdArrayNamesTheUnit() {
        assertThat(pelorus("analyze", take, "--spacing 3").out()).contains("3 m", "3cm is 0.03");
        assertThat(pelorus("analyze", take, "--spacing 3cm").out()).doesNotContain("warning");
        Path radio = folder.resolve("radio.cf32");
        pelorus("simulate", radio, "--sensors 4 --spacing 4cm --carrier 3.55GHz --angles 60 --snr 20")
                .succeeded();
        String raw = "--raw complex64 --raw-channels 4 --rate 16384 --spacing 4cm --carrier ";
        assertThat(pelorus("analyze", radio, raw + "3550").succeeded().out()).contains("--carrier in Hz");
        assertThat(pelorus("analyze", radio, raw + "3550MHz").succeeded().out()).doesNotContain("warning");
    }

    @Test
    void noCommandReplacesAStrangersFileWithoutForce() throws IOException {
        pelorus("keygen --out", folder.resolve("k")).succeeded();
        Map<String, List<Object>> commands = new LinkedHashMap<>();
        for (String name : List.of("a.wav", "b.cf32", "c.sigmf", "d.sigmf-data")) {
            commands.put(name, List.of("simulate", folder.resolve(name), "--sensors 3"));
        }
        for (String name : List.of("p.html", "p.png", "p.svg")) {
            commands.put(name, List.of("analyze", take, "--spacing 3cm --plot", folder.resolve(name)));
        }
        commands.put("count.npy", List.of("analyze", take, "--spacing 3cm --export", folder));
        commands.put("results.csv", List.of("evaluate --scenes noise-d4 --runs 1 --methods mdl --out", folder));
        commands.put("a.cal", List.of("calibrate", take, "--spacing 3cm --angle 60 --out", folder.resolve("a.cal")));
        commands.put(
                "a.pkg",
                List.of("pack --set frame.length=1s --key", folder.resolve("k.key"), "--out", folder.resolve("a.pkg")));
        for (Map.Entry<String, List<Object>> command : commands.entrySet()) {
            Object[] words = command.getValue().toArray();
            Path file = folder.resolve(command.getKey());
            pelorus(words).succeeded();
            pelorus(words).succeeded();
            Files.writeString(file, "mine");
            Files.writeString(folder.resolve("d.sigmf-meta"), "{}");
            assertThat(pelorus(words).err()).as(command.getKey()).contains("--force");
            assertThat(file).hasContent("mine");
            pelorus(Stream.concat(Stream.of(words), Stream.of("--force")).toArray())
                    .succeeded();
            assertThat(Files.size(file)).isGreaterThan(4);
            Files.delete(folder.resolve("d.sigmf-meta"));
        }
    }

    @Test
    void numberedFilesAreTakenInTheOrderOfTheirNumbers() throws Exception {
        pelorus("simulate", take, "--sensors 12 --angles 60 --duration 0.25").succeeded();
        List<String> names = new ArrayList<>();
        for (int channel = 1; channel <= 12; channel++) {
            names.add(folder.resolve("ch" + channel + ".wav").toString());
            Tools.program("sox", folder, take, List.of(names.get(channel - 1)), "remix " + channel)
                    .succeeded();
        }
        Tools.Ran sorted = pelorus(
                        "analyze --spacing 4cm", names.stream().sorted().toList())
                .succeeded();
        assertThat(sorted.err()).contains("order of their numbers");
        assertThat(sorted.out())
                .contains(" 60.0 ")
                .isEqualTo(pelorus("analyze --spacing 4cm", names).out());
        Collections.reverse(names);
        assertThat(pelorus("analyze --spacing 4cm", names).out()).contains(" 120.0 ");
        assertThat(pelorus("analyze --spacing 4cm", take, take).out()).contains("joined as one array of 24");
    }

    @Test
    void aWavIsReadBeyondWhatItsHeaderCounts() throws Exception {
        byte[] bytes = Files.readAllBytes(take);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(90, 4000 * 16);
        Files.write(take, bytes);
        assertThat(pelorus("inspect", take).out()).contains("16000 samples", "more samples than its header");
        assertThat(withInput(bytes, "inspect -").out()).contains("16000 samples", "more samples than its header");
    }

    @Test
    void csvHasARowForEachSourceAndKeepsTextAsText() {
        pelorus("simulate", take, "--source 50,0:0.25s --source 120,0:0.25s --duration 0.75")
                .succeeded();
        List<String> rows = pelorus("analyze", take, "--spacing 4cm --csv --set zone.-1=40-60")
                .succeeded()
                .out()
                .lines()
                .toList();
        assertThat(rows.get(0)).startsWith("seq,offset_s,duration_s,time,method,count,probability,credible,angle_deg,");
        assertThat(rows.get(1)).matches(".*,auto,2,[.\\d]+,true,(49\\.[89]|50).*,'-1,");
        assertThat(rows.get(2)).matches(".*,auto,2,[.\\d]+,true,(119\\.[89]|120).*,,");
        assertThat(rows.get(rows.size() - 1)).matches("\\d,0.5,0.25,[^,]*,auto,0,[.\\d]+,false,,,,,,,,");
    }

    @Test
    void aPlotIsWhatItsNameSaysAndShowsBothSources() throws Exception {
        pelorus("simulate", take, "--source 50 --source 120,0:1s --duration 2").succeeded();
        for (String name : List.of("p.png", "p.svg", "p.html")) {
            pelorus("analyze", take, "--spacing 4cm --plot", folder.resolve(name))
                    .succeeded();
        }
        assertThat(ImageIO.read(folder.resolve("p.png").toFile()).getWidth()).isEqualTo(1800);
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("p.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("Count: 2", "Bearings");
        assertThat(Tools.rendered(folder.resolve("p.html"), "", folder))
                .contains("type=\"range\" min=\"0\" max=\"7\"", "The frame at 0.00 s");
    }

    @Test
    void setupFindsTheOrderAndTheDirectionFromASoundAtOneEnd() throws Exception {
        Path wired = folder.resolve("wired.wav");
        Path settings = folder.resolve("s.properties");
        for (int seed = 1; seed <= 6; seed++) {
            pelorus(
                            "simulate",
                            take,
                            "--sensors 4 --spacing 2cm --source 170,speech --reverb 0.4 --direct 5 --duration 2 --seed "
                                    + seed)
                    .succeeded();
            Tools.program("sox", folder, take, wired, "remix 3 0 1 4 2").succeeded();
            Tools.Ran ran = withInput("no\n2 kg\n2 cm\n\n".getBytes(UTF_8), "setup", wired, "--out", settings)
                    .succeeded();
            assertThat(ran.out()).contains("silent, left out", "pelorus run --config");
            assertThat(settings)
                    .content()
                    .contains("array.channels = 3,0,4,2", "array.spacing = 2 cm", "source.raw.channels = 5");
        }
        pelorus("simulate", take, "--positions 0,3,9,20cm --source 175 --duration 1")
                .succeeded();
        pelorus("setup --yes --positions 0,3,9,20cm", take, "--out", settings).succeeded();
        assertThat(settings).content().contains("array.channels = 3,2,1,0", "array.positions = 0,0.11,0.17,0.2");
        pelorus("simulate", take, "--angles 80 --duration 1").succeeded();
        pelorus("setup --yes --spacing 4cm", take, "--out", settings).refused("Stand in line");
        pelorus("simulate", take, "--sources 0 --duration 1").succeeded();
        pelorus("setup --yes --spacing 4cm", take, "--out", settings).refused("no sound in common");
        pelorus("setup --yes", take, "--out", settings).refused("--spacing");
    }

    private static Tools.Ran withInput(byte[] bytes, Object... words) {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(bytes));
        try {
            return pelorus(words);
        } finally {
            System.setIn(before);
        }
    }
}

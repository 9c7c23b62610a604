package pelorus.itests.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static pelorus.itests.console.Browser.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Loopback;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;
import pelorus.itests.harness.TwoSources;

/** What the pages say when something is amiss, on a desktop and on a phone. */
class ConsoleTruthIT {
    private static final String TOKEN = "0123456789abcdef";

    /** Red less blue, low in a plot at an angle. The plots have 0° on the right. */
    private static final String REDNESS = """
            const canvas = document.getElementById(arguments[0]);
            const x = 38 + (canvas.width - 52) * (1 - arguments[1] / 180);
            const [red, , blue] = canvas.getContext("2d").getImageData(x, arguments[0] === "spectrum" ? 9 : canvas.height - 25, 1, 1).data;
            return red - blue;
            """;

    /** The runs of a column of the waterfall, from the top: L where it is lit, and D where it is dark for a second or more. */
    private static final String STRIPES = """
            const canvas = document.getElementById("waterfall");
            const pixels = canvas.getContext("2d").getImageData(38 + (canvas.width - 52) * (1 - 113 / 180), 0, 1, canvas.height - 21).data;
            const rows = [...pixels.filter((_, i) => i % 4 === 2)].map((blue) => (blue > 60 ? "L" : "d")).join("");
            return rows.replace(new RegExp(`d{${Math.round(canvas.height / 30)},}`, "g"), "D").replaceAll("d", "").replace(/L+/g, "L");
            """;

    @TempDir
    Path folder;

    private Browser browser;

    @BeforeEach
    void open() {
        browser = new Browser(folder.resolve("profile"));
        browser.resize(1280, 900);
    }

    @AfterEach
    void close() {
        browser.close();
    }

    @Test
    void theConsoleShowsItsRulesAStallAndAChangedToken() throws Exception {
        try (Site site = new Site(folder)) {
            try (Pelorus gateway = site.startGateway(
                    "source.path=-",
                    "source.loop=false",
                    "source.timeout=1h",
                    "console.token=" + TOKEN,
                    "array.spacing.wavelengths=0.5",
                    "detect.ignore=50:70",
                    "detect.min.power.db=-60",
                    "zone.hall=80:170",
                    "zone.reception_desk_by_the_main_door=100:120",
                    "zone.door=105:115")) {
                eventually(() -> assertThat(site.serves()).as(gateway.err()).isTrue());
                browser.open(site.url().replace("//", "//any:" + TOKEN + "@"));
                feedUntil(gateway, () -> assertThat(browser.script(STRIPES)).isEqualTo("LD"));
                showsTheRulesOfTheSite();

                eventually(() -> assertThat(browser.texts("#status").get(0)).matches("No frame for [3-9] s"));
                assertThat(browser.script(STRIPES))
                        .as("old rows move away from now")
                        .isEqualTo("DLD");
                assertThat(browser.texts("#count-words").get(0)).endsWith(" s ago");
                lookAt("stalled");
                feedUntil(
                        gateway,
                        () -> assertThat(browser.script(STRIPES)).asString().startsWith("LDL"));
                // A busy machine adds a warning about the load.
                assertThat(browser.texts("#status"))
                        .isSubsetOf("Live", "Needs a look")
                        .hasSize(1);
            }
            String[] withAliases = {
                "console.token=other" + TOKEN,
                "array.spacing.wavelengths=1",
                "mqtt.url=tcp://127.0.0.1:" + Loopback.freePort()
            };
            try (Pelorus gateway = site.startGateway(withAliases)) {
                eventually(() ->
                        assertThat(browser.texts("#status")).as(gateway.err()).containsExactly("Needs the token"));
                lookAt("token");
                browser.script(
                        "const form = document.getElementById('unlock'); form.token.value = arguments[0]; form.requestSubmit()",
                        "other" + TOKEN);
                // By hand: at twice the spacing, cos 60° reads as 0.25, and a whole turn of phase further as −0.75.
                eventually(() -> assertThat(browser.texts("#tracks td").toString())
                        .containsPattern("75\\.\\d°[^,]* or 138\\.\\d°|138\\.\\d°[^,]* or 75\\.\\d°"));
                assertThat(browser.texts("#warnings li"))
                        .anyMatch(text -> text.contains("tcp://"))
                        .noneMatch(text -> text.contains("Tcp"));
                lookAt("aliases");
                browser.script(
                        "return import(location.origin + '/gateway.js').then((page) => page.showStatus('degraded', arguments[0]))"
                                + ".then(() => { window.shown = document.getElementById('warnings').innerText })",
                        List.of("the input was lost", "The input was lost.", "tcp://hub is away"));
                assertThat(browser.script("return window.shown")).isEqualTo("The input was lost.\ntcp://hub is away.");
            }
        }
    }

    @Test
    void thePlanShowsEachStationOnceAndAsItIs() throws Exception {
        try (Site site = new Site(folder);
                Subscriber others = new Subscriber(site.broker.url());
                Pelorus gateway = site.startGateway("locator.enabled=true", "tracker.enabled=false")) {
            eventually(() -> assertThat(site.serves()).as(gateway.err()).isTrue());
            browser.open(site.url() + "plan.html");
            eventually(() -> {
                hear(others, "west", "first", -80);
                assertThat(browser.texts("#note").get(0)).contains("Stations: 1.", "needs two stations");
            });
            assertThat(inked("#5cc8de")).as("the single station").isTrue();

            eventually(() -> {
                hear(others, "west", "second", -50);
                hear(others, "east", "first", 50);
                assertThat(browser.texts("#note").get(0)).startsWith("Stations: 2. Fixes: 1.");
                assertThat(browser.texts("#fixes td").get(1)).matches("-?0\\.\\d, (499|500)\\.\\d m");
                assertThat(inked("#ffb347", "#ff7eb6", "#a5e35f", "#c9a2ff"))
                        .as("a fix five baselines away")
                        .isTrue();
            });
            assertThat(browser.texts("#stations dt")).containsExactlyInAnyOrder("west", "east");
            lookAt("far-fix");
            browser.script("for (let i = 0; i < 6; i++) document.getElementById('closer').click()");
            assertThat(inked("#5cc8de"))
                    .as("zoomed in between the stations and the fix")
                    .isFalse();
            browser.script("document.getElementById('fit').click()");
            assertThat(inked("#5cc8de")).isTrue();

            others.client()
                    .publish(
                            "pelorus/east/status",
                            "{\"state\":\"offline\",\"reason\":\"lost\"}".getBytes(UTF_8),
                            1,
                            true);
            eventually(() -> assertThat(browser.texts("#stations .bad")).containsExactly("offline"));
            assertThat(browser.texts("#note").get(0)).startsWith("Stations: 1, and 1 not working.");
            lookAt("offline-station");

            site.broker.stop();
            eventually(() -> assertThat(browser.texts("#warnings li"))
                    .anyMatch(text -> text.startsWith("No connection to the broker")));
            eventually(() -> assertThat(browser.texts("#note").get(0))
                    .contains("Fixes are unknown")
                    .doesNotContain("Fixes: 0"));
        }
    }

    @Test
    void thePlotPageShowsThePickedFramesOwnResult() throws Exception {
        List<Object> input = new ArrayList<>(List.of("analyze", "--plot", "plot.html", "--sources", 3));
        TwoSources.write(folder.resolve("two.cf32"), 70)
                .forEach((key, value) -> input.add("--set=" + key + "=" + value));
        input.addAll(List.of("--set=frame.length=32", "--set=array.spacing.wavelengths=1"));
        assertThat(Pelorus.run(folder, input.toArray()).exitCode()).isZero();
        browser.open(folder.resolve("plot.html").toUri().toString());

        browser.script("const over = document.querySelector('.u-over'); const box = over.getBoundingClientRect();"
                + "over.onclick(new MouseEvent('click', { clientX: box.left + box.width / 2 }))");

        assertThat(browser.texts("figure .chooser").get(0))
                .containsPattern("The frame at 4\\.3[5-9] s")
                .contains("Count: 3, not credible.", "mean of 2 frames");
        assertThat(browser.texts("td")).anyMatch(cell -> cell.matches(".*° ± .* or 1?\\d\\d\\.\\d°"));
        lookAt("plot");

        assertThat(Pelorus.run(
                                folder,
                                "evaluate",
                                "--angles",
                                60,
                                "--sensors",
                                4,
                                "--snr",
                                0,
                                "--runs",
                                2,
                                "--out",
                                "study")
                        .exitCode())
                .isZero();
        browser.open(folder.resolve("study/report.html").toUri().toString());
        assertThat(browser.script("return [plots[0].scales.x.min, plots[0].scales.x.max]"))
                .isEqualTo(List.of(-5L, 5L));
    }

    private void showsTheRulesOfTheSite() throws IOException {
        assertThat(browser.texts("#rules").get(0)).contains("ignored: 50° to 70°", "below −60 dB");
        for (String plot : List.of("spectrum", "waterfall")) {
            assertThat((Long) browser.script(REDNESS, plot, 52)).as(plot).isPositive();
            assertThat((Long) browser.script(REDNESS, plot, 128)).as(plot).isNotPositive();
        }
        assertThat(browser.texts("#zones li"))
                .containsExactly(
                        "A door 105° to 115°", "B hall 80° to 170°", "C reception_desk_by_the_main_door 100° to 120°");
        lookAt("rules");
    }

    /** Writes frames to the gateway's input at about their own pace. */
    private static void feedUntil(Pelorus gateway, ThrowingRunnable assertion) {
        byte[] frame = TwoSources.samples(1);
        await().pollInterval(Duration.ofMillis(100)).atMost(Pelorus.PATIENCE).untilAsserted(() -> {
            gateway.stdin().write(frame);
            gateway.stdin().flush();
            assertion.run();
        });
    }

    /** A station on the x axis, which points east, hears a source 500 m north of the origin. */
    private static void hear(Subscriber others, String gateway, String run, double eastM) throws MqttException {
        String event =
                "{'schema':1,'gateway':'%s','run':'%s','seq':%d,'time':'%s','offset_s':9,'duration_s':0.25,'track':1,'event':'update','angle_deg':%s,"
                        + "'std_deg':0.2,'rate_deg_per_s':0,'power_db':-30,'age_s':9,'peak_hz':440,'station':{'x_m':%s,'y_m':0,'axis_deg':90,'axis_std_deg':0.1,'side':'left'}}";
        Instant now = Instant.now();
        others.client()
                .publish(
                        "pelorus/" + gateway + "/tracks",
                        event.formatted(
                                        gateway,
                                        run,
                                        now.toEpochMilli(),
                                        now,
                                        Math.toDegrees(Math.atan2(500, -eastM)),
                                        eastM)
                                .replace('\'', '"')
                                .getBytes(UTF_8),
                        0,
                        false);
    }

    private boolean inked(String... colours) {
        return (Boolean) browser.script("""
                const canvas = document.getElementById("plan");
                const wanted = arguments[0].map((hex) => parseInt("ff" + hex.slice(5) + hex.slice(3, 5) + hex.slice(1, 3), 16));
                return new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer).some((pixel) => wanted.includes(pixel));
                """, List.of(colours));
    }

    /** On a phone, nothing may reach beyond the screen or out of its cell. */
    private void lookAt(String name) throws IOException {
        browser.screenshot(name);
        browser.resize(360, 1400);
        eventually(() -> assertThat(
                        browser.script(
                                "return document.documentElement.scrollWidth <= 360"
                                        + " && [...document.querySelectorAll('td')].every((cell) => cell.scrollWidth <= cell.clientWidth + 1)"))
                .as(name)
                .isEqualTo(true));
        browser.screenshot(name + "-phone");
        browser.resize(1280, 900);
    }
}

package pelorus.itests.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.itests.console.Browser.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.itests.harness.Pelorus;

/** The page of a running gateway, in a real browser. */
class ConsolePageIT {
    /** The mean blue of the waterfall's newest second, 3° beside an angle, where neither grid nor track is drawn. */
    private static final String BLUE_BESIDE = """
            const canvas = document.getElementById("waterfall");
            const x = 38 + (canvas.width - 52) * (1 - (arguments[0] + 3) / 180);
            const pixels = canvas.getContext("2d").getImageData(x, 0, 1, canvas.height / 30).data;
            return Math.round(pixels.filter((_, i) => i % 4 === 2).reduce((a, b) => a + b) / (pixels.length / 4));
            """;

    @TempDir
    Path folder;

    private Browser browser;

    @Test
    void thePageShowsWhatTheArrayHearsAndRecoversFromARestart() throws Exception {
        try (Site site = new Site(folder);
                Browser opened = new Browser(folder.resolve("profile"))) {
            browser = opened;
            try (Pelorus gateway = site.startGateway()) {
                eventually(() -> assertThat(site.serves()).as(gateway.err()).isTrue());
                browser.resize(1280, 860);
                browser.open(site.url());

                showsBothSources();
                showsTheStateOfTheGateway(site);
                fitsAPhone();
                assertThat(browser.complaints()).isEmpty();
            }
            eventually(() -> assertThat(browser.texts("#status")).containsExactly("No answer"));
            browser.screenshot("lost");

            try (Pelorus gateway = site.startGateway("gateway.id=roof-2")) {
                eventually(() ->
                        assertThat(browser.texts("#gateway")).as(gateway.err()).containsExactly("roof-2"));
                showsBothSources();
                assertThat(browser.texts("#warnings li")).noneMatch(text -> text.contains("does not answer"));
            }

            try (Pelorus gateway = site.startGateway(
                    "source.type=command", "source.path=", "source.command=sh -c 'echo \"<img src=x>\" >&2; exit 1'")) {
                eventually(() -> assertThat(browser.texts("#warnings li"))
                        .as(gateway.err())
                        .anyMatch(text -> text.contains("<img src=x>")));
                assertThat(browser.texts("#warnings img")).isEmpty();
                assertThat(browser.texts("#status")).containsExactly("Not measuring");
                assertThat(browser.texts("#tracks tr")).isEmpty();
                assertThat(site.get("healthz").statusCode()).isEqualTo(503);
                browser.screenshot("failing");
            }
        }
    }

    private void showsBothSources() {
        eventually(() -> {
            assertThat(browser.texts("#count")).containsExactly("2");
            assertThat(browser.texts("#posterior .chosen b")).containsExactly("2");
            List<Double> anglesDeg = browser.texts("#tracks b").stream()
                    .map(text -> Double.valueOf(text.replace("°", "")))
                    .sorted()
                    .toList();
            assertThat(anglesDeg).hasSize(2);
            assertThat(anglesDeg.get(0)).isCloseTo(60, within(1.0));
            assertThat(anglesDeg.get(1)).isCloseTo(110, within(1.0));
            assertThat(Math.min(blueBeside(60), blueBeside(110))).isGreaterThan(blueBeside(155) + 40);
        });
    }

    private void showsTheStateOfTheGateway(Site site) throws IOException {
        eventually(() -> {
            assertThat(browser.texts("#warnings li"))
                    .singleElement()
                    .asString()
                    .isEqualTo("Channel 3 is silent. It is left out. Check its sensor and its cable.");
            assertThat(browser.texts("#channels .bad b")).containsExactly("3");
            assertThat(browser.texts("#link dd")).contains(site.broker.url(), "connected");
            assertThat(browser.texts("#bundles dt")).contains("console", "tracker", "estimator");
        });
        browser.screenshot("wide");
    }

    private void fitsAPhone() throws IOException {
        browser.resize(360, 1700);
        showsBothSources();
        assertThat((Long) browser.script("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(360);
        browser.screenshot("narrow");
        browser.resize(1280, 860);
    }

    private long blueBeside(int angleDeg) {
        return (Long) browser.script(BLUE_BESIDE, angleDeg);
    }
}

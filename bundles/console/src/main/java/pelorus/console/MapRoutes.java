package pelorus.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import pelorus.api.station.SiteMap;
import pelorus.console.http.HttpReply;

/** The paths that need a station or the locator. */
record MapRoutes(Supplier<Optional<SiteMap>> locator, Supplier<KrakenOutput> kraken, Supplier<Optional<String>> tiles) {
    Optional<HttpReply> answer(URI request) {
        return switch (Objects.requireNonNullElse(request.getRawPath(), "")) {
            case "/plan", "/plan.html" -> Optional.of(page());
            case "/site" -> Optional.of(ofLocator("application/json", SiteMap::plan));
            case "/site.geojson" -> Optional.of(ofLocator("application/geo+json", SiteMap::geoJson));
            case "/tiles" ->
                Optional.of(HttpReply.of(
                        200, "text/plain; charset=utf-8", tiles.get().orElse("").getBytes(UTF_8)));
            default -> answerKraken(request);
        };
    }

    Optional<HttpReply> answerKraken(URI request) {
        return switch (Objects.requireNonNullElse(request.getRawPath(), "")) {
            case "/DOA_value.html" ->
                Optional.of(HttpReply.of(
                        200, "text/plain; charset=utf-8", kraken.get().csv().getBytes(UTF_8)));
            case "/doa.xml" ->
                Optional.of(
                        HttpReply.of(200, "application/xml", kraken.get().xml().getBytes(UTF_8)));
            default -> Optional.empty();
        };
    }

    private HttpReply page() {
        HttpReply page = Routes.pageFile("/plan.html");
        return tiles.get()
                .map(url -> page.allowingImagesFrom(url.replaceFirst("(//[^/]+).*", "$1")))
                .orElse(page);
    }

    private HttpReply ofLocator(String contentType, Function<SiteMap, byte[]> form) {
        return locator.get()
                .map(map -> HttpReply.of(200, contentType, form.apply(map)))
                .orElseGet(() -> HttpReply.refusal(404, "This gateway runs no locator. Set locator.enabled = true."));
    }
}

package pelorus.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.pipeline.chain.SourceChoice;
import pelorus.support.io.Failures;
import pelorus.support.keys.Catalog;
import pelorus.support.keys.SourceKeys;

/** The gateway's stages without a framework: the same jars, found on the class path. */
public final class Stages {
    private Stages() {}

    /** Opens the input for one pass: a file that a gateway would loop is read once. */
    public static SampleSource open(Settings settings) {
        try {
            return SourceChoice.of(settings, all(SourceFactory.class))
                    .open(settings.with(SourceKeys.LOOP.name(), "false"), SourceFactory.START);
        } catch (IOException away) {
            throw new BadInputException(Failures.reason(away), away);
        }
    }

    public static FrontEndFactory frontEnds() {
        return all(FrontEndFactory.class).get(0);
    }

    public static ChainPlan plan(Settings settings, StreamFormat format) {
        return ChainPlan.of(settings, format, frontEnds(), all(EstimatorFactory.class));
    }

    /** The keys that added bundles bring with them. */
    static List<String> declaredKeys() {
        List<String> keys = new ArrayList<>();
        try {
            for (URL url : Collections.list(Stages.class.getClassLoader().getResources(JarFile.MANIFEST_NAME))) {
                try (InputStream in = url.openStream()) {
                    String header = new Manifest(in).getMainAttributes().getValue(Catalog.KEYS_HEADER);
                    if (header != null) {
                        keys.addAll(List.of(header.strip().split("\\s*,\\s*", -1)));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return keys;
    }

    private static <T> List<T> all(Class<T> service) {
        return ServiceLoader.load(service).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }
}

package pelorus.itests.update;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import pelorus.api.Settings;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.report.Detection;
import pelorus.api.report.ReportListener;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;

/** The one class of the bundles that these tests make. The manifest header {@code Stunt} says what it does. */
public final class Stunt implements BundleActivator, EstimatorFactory, Estimator, ReportListener {
    private String act;
    private double noisePower;

    @Override
    public void start(BundleContext context) {
        act = context.getBundle().getHeaders().get("Stunt");
        switch (act) {
            case "throw-on-start" -> throw new IllegalStateException("stunt at start");
            case "hang-on-start" -> new Semaphore(0).acquireUninterruptibly();
            case "exit" -> System.exit(0);
            case "die" -> Runtime.getRuntime().halt(9);
            case "witness", "block" -> context.registerService(ReportListener.class, this, null);
            case "nothing" -> {}
            default -> context.registerService(EstimatorFactory.class, this, null);
        }
    }

    @Override
    public void stop(BundleContext context) {}

    @Override
    public List<String> methods(Layout layout) {
        return List.of(act.equals("new-method") ? "stunt" : "map-dtft");
    }

    @Override
    public long memoryBytes(String method, Settings settings, Layout layout) {
        return 0;
    }

    @Override
    public Estimator create(String method, Settings settings, Layout layout) {
        noisePower = Double.parseDouble(settings.values().getOrDefault("stunt.noise", "1"));
        return this;
    }

    @Override
    public Estimate estimate(Spectra spectra) {
        if (act.equals("throw-on-frame")) {
            throw new IllegalStateException("stunt in a frame");
        } else if (act.equals("hang-on-frame")) {
            new Semaphore(0).acquireUninterruptibly();
        }
        return new Estimate("stunt", List.of(), List.of(), noisePower, 1, false, List.of());
    }

    @Override
    public AngularSpectrum angularSpectrum(Spectra spectra) {
        return new AngularSpectrum(0, 180, List.of(0.0, 0.0));
    }

    @Override
    public String name() {
        return "witness";
    }

    /** Unbuffered, so that the file shows what had been detected when the process was killed. */
    @Override
    public void onDetection(Detection detection) {
        if (act.equals("block") && Files.exists(Path.of("block.now"))) {
            new Semaphore(0).acquireUninterruptibly();
        }
        String line = String.join(
                " ", detection.stamp().run(), Long.toString(detection.stamp().seq()), Long.toString(System.nanoTime()));
        try (FileOutputStream out = new FileOutputStream("witness.txt", true)) {
            out.write(line.concat("\n").getBytes(StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

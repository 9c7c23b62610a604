package pelorus.itests.update;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
    private final List<byte[]> leaked = new ArrayList<>();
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
            case "witness", "block", "tell" -> context.registerService(ReportListener.class, this, null);
            case "nothing", "hang-on-stop" -> {}
            default -> context.registerService(EstimatorFactory.class, this, null);
        }
    }

    @Override
    public void stop(BundleContext context) {
        if (act.equals("hang-on-stop") && isTroubled()) {
            new Semaphore(0).acquireUninterruptibly();
        }
    }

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
        if (act.equals("throw-on-frame") || act.equals("throw-later") && isTroubled()) {
            throw new IllegalStateException("stunt in a frame");
        } else if (act.equals("hang-on-frame") || act.equals("hang-later") && isTroubled()) {
            new Semaphore(0).acquireUninterruptibly();
        } else if (act.equals("leak-later") && isTroubled()) {
            leaked.add(new byte[16 << 20]);
        }
        return new Estimate("stunt", List.of(), List.of(), noisePower, 1, false, List.of());
    }

    @Override
    public AngularSpectrum angularSpectrum(Spectra spectra) {
        return new AngularSpectrum(0, 180, List.of(0.0, 0.0));
    }

    @Override
    public String name() {
        return act.equals("tell") ? act : "witness";
    }

    /** Unbuffered, so that the file shows what had been detected when the process was killed. */
    @Override
    public void onDetection(Detection detection) {
        if (act.equals("block") && isTroubled()) {
            new Semaphore(0).acquireUninterruptibly();
        }
        String line = String.join(
                " ", detection.stamp().run(), Long.toString(detection.stamp().seq()), Long.toString(System.nanoTime()));
        try (FileOutputStream out = new FileOutputStream(act.equals("tell") ? "/dev/stdout" : "witness.txt", true)) {
            out.write(line.concat("\n").getBytes(StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Slow trouble begins once a test has made this file, after probation. */
    private static boolean isTroubled() {
        return Files.exists(Path.of("trouble.now"));
    }
}

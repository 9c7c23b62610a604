package pelorus.itests.felix;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.systemPackages;
import static org.ops4j.pax.exam.CoreOptions.workingDirectory;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.ops4j.pax.exam.ExamSystem;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.nat.internal.NativeTestContainer;
import org.ops4j.pax.exam.spi.DefaultExamSystem;
import org.ops4j.pax.exam.spi.PaxExamRuntime;
import org.osgi.framework.BundleContext;
import pelorus.itests.harness.Pelorus;

/** Boots the distribution's bundles on Felix once for a test class, in Pax Exam's native container. */
final class PaxExamExtension implements BeforeAllCallback, AfterAllCallback {
    private ExamSystem system;
    private NativeTestContainer container;

    @Override
    public void beforeAll(ExtensionContext test) throws IOException {
        List<Option> options = new ArrayList<>();
        options.add(workingDirectory("target/exam"));
        // SLF4J, which every container has, and Configuration Admin's API, through which the test hands over settings.
        options.add(systemPackages(
                "org.slf4j;version=2.0.20",
                "org.slf4j.event;version=2.0.20",
                "org.slf4j.helpers;version=2.0.20",
                "org.slf4j.spi;version=2.0.20",
                "org.osgi.service.cm;version=1.6.1"));
        options.add(frameworkProperty("org.osgi.framework.storage.clean").value("onFirstInit"));
        jars().forEach(jar -> options.add(bundle(jar.toUri().toString())));
        system = DefaultExamSystem.create(options.toArray(Option[]::new));
        container = (NativeTestContainer) PaxExamRuntime.createContainer(system);
        container.start();
    }

    @Override
    public void afterAll(ExtensionContext test) {
        container.stop();
        system.clear();
    }

    BundleContext context() {
        return container.getSystemBundle().getBundleContext();
    }

    static List<Path> jars() {
        try (Stream<Path> jars = Files.list(Pelorus.HOME.resolve("bundles"))) {
            return Stream.concat(
                            jars,
                            Stream.of("lib/pelorus-host.jar", "osgi/pelorus-container.jar")
                                    .map(Pelorus.HOME::resolve))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

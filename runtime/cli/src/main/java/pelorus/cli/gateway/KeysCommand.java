package pelorus.cli.gateway;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pelorus.launcher.LocalGateway;
import pelorus.support.settings.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pelorus keys}. */
@Command(
        description = "Explains every settings key, as the bundles that own them do. The text is a settings file.%n",
        footer = {"", "Examples:", "  pelorus keys > gateway.properties", "  pelorus keys crowd.jar"})
public final class KeysCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "JAR", description = "Further bundles, whose keys come first.")
    private List<Path> jars = new ArrayList<>();

    @Override
    public void run() {
        jars.forEach(LocalGateway::describe); // refuses what is no bundle
        try (Catalog catalog = new Catalog(jars)) {
            catalog.owners().forEach(owner -> spec.commandLine().getOut().print(owner.documentation()));
        }
    }
}

package pelorus.cli.gateway;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pelorus.cli.options.Subcommand;
import pelorus.launcher.LocalGateway;
import pelorus.support.settings.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = "Explains every settings key, as the bundles that own them do. The text is a settings file.%n",
        footer = {"%nExamples:", "  pelorus keys > gateway.properties", "  pelorus keys crowd.jar"})
public final class KeysCommand extends Subcommand {
    @Parameters(paramLabel = "JAR", description = "Further bundles, whose keys come first.")
    private List<Path> jars = new ArrayList<>();

    @Override
    protected void run() {
        jars.forEach(LocalGateway::describe); // refuses what is no bundle
        try (Catalog catalog = new Catalog(jars)) {
            catalog.owners().forEach(owner -> out().print(owner.documentation()));
        }
    }
}

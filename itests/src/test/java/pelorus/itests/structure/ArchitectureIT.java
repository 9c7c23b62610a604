package pelorus.itests.structure;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import pelorus.fixtures.Shared;

/** Holds the main source to the table of modules in docs/architecture.md, which is the only statement of the rules. */
class ArchitectureIT {
    private static final Pattern ROW =
            Pattern.compile("(?m)^\\| `((?:bundles|runtime)/(\\w+))` \\|[^|]*\\|([^|]*)\\|([^|]*)\\|$");
    private static final Set<String> BASE = Set.of("api", "host", "support", "protocol", "numerics");
    private static final Map<String, Module> MODULES = new LinkedHashMap<>();
    private static JavaClasses classes;

    /** The public packages are named within the module: {@code .} is its own, and {@code *} stands for all. */
    private record Module(String folder, int rank, Set<String> uses, Set<String> publicPackages) {}

    @BeforeAll
    static void read() throws IOException {
        for (Matcher row = ROW.matcher(Files.readString(Shared.root().resolve("docs/architecture.md"))); row.find(); ) {
            MODULES.put(
                    row.group(2), new Module(row.group(1), MODULES.size(), quoted(row.group(3)), quoted(row.group(4))));
        }
        classes = new ClassFileImporter()
                .importPaths(MODULES.values().stream()
                        .map(module -> Shared.root().resolve(module.folder).resolve("target/classes"))
                        .toList());
    }

    @Test
    void theTableNamesEveryModuleAndEachKeepsToItsOwnPackage() throws IOException {
        List<String> folders = new ArrayList<>();
        for (String top : List.of("bundles", "runtime")) {
            try (Stream<Path> modules = Files.list(Shared.root().resolve(top))) {
                modules.filter(folder -> Files.isDirectory(folder.resolve("src/main/java")))
                        .forEach(folder -> folders.add(top + "/" + folder.getFileName()));
            }
        }

        assertThat(MODULES.values()).extracting(Module::folder).containsExactlyInAnyOrderElementsOf(folders);
        assertThat(classes)
                .hasSizeGreaterThan(400)
                .allSatisfy(type -> assertThat(
                                type.getSource().orElseThrow().getUri().getPath())
                        .contains("/" + MODULES.get(moduleOf(type)).folder + "/target/"));
    }

    @Test
    void arrowsGoOneWayAndOnlyWhereTheTableSays() {
        assertThat(betweenModules()).isNotEmpty().allSatisfy(arrow -> {
            Module from = MODULES.get(moduleOf(arrow.getOriginClass()));
            String to = moduleOf(arrow.getTargetClass());

            assertThat(MODULES.get(to).rank).as(arrow::getDescription).isLessThan(from.rank);
            assertThat(BASE.contains(to) || from.uses.contains(to))
                    .as(arrow::getDescription)
                    .isTrue();
        });
    }

    @Test
    void noBundleImportsAStage() {
        assertThat(MODULES.values())
                .filteredOn(module -> module.folder.startsWith("bundles/"))
                .allSatisfy(module -> assertThat(module.uses).isEmpty());
    }

    @Test
    void nothingImportsAPrivatePackage() {
        assertThat(betweenModules()).allSatisfy(arrow -> {
            String module = moduleOf(arrow.getTargetClass());
            String inside = arrow.getTargetClass()
                    .getBaseComponentType()
                    .getPackageName()
                    .substring(("pelorus." + module).length());

            assertThat(MODULES.get(module).publicPackages)
                    .as(arrow::getDescription)
                    .containsAnyOf("*", inside.isEmpty() ? "." : inside.substring(1));
        });
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("pelorus.(**)").should().beFreeOfCycles().check(classes);
    }

    @Test
    void onlyComponentsAndTheLauncherTouchTheFramework() {
        assertThat(classes)
                .filteredOn(type -> !moduleOf(type).equals("launcher"))
                .filteredOn(type -> !type.isAnnotatedWith("org.osgi.service.component.annotations.Component"))
                .flatExtracting(JavaClass::getDirectDependenciesFromSelf)
                .noneMatch(arrow -> arrow.getTargetClass().getName().startsWith("org.osgi.framework."));
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(classes.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    private static List<Dependency> betweenModules() {
        return classes.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(arrow ->
                        arrow.getTargetClass().getBaseComponentType().getName().startsWith("pelorus."))
                .filter(arrow -> !moduleOf(arrow.getTargetClass()).equals(moduleOf(arrow.getOriginClass())))
                .toList();
    }

    private static String moduleOf(JavaClass type) {
        return type.getBaseComponentType().getName().split("\\.")[1];
    }

    private static Set<String> quoted(String cell) {
        return Pattern.compile("`([^`]+)`")
                .matcher(cell)
                .results()
                .map(word -> word.group(1))
                .collect(Collectors.toSet());
    }
}

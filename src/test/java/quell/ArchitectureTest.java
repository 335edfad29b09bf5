package quell;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> TOP_DOWN = List.of(
            "ui",
            "cli",
            "api",
            "plot",
            "document",
            "batch",
            "recipe",
            "io",
            "picture",
            "metadata",
            "disk",
            "filter",
            "burst",
            "measure",
            "network",
            "engine",
            "kernel",
            "image");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("quell");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "quell." + layer + "..").toArray(String[]::new);
    }

    private static String[] from(String layer) {
        return packages(TOP_DOWN.subList(TOP_DOWN.indexOf(layer), TOP_DOWN.size()));
    }

    @Test
    void importsPointDown() {
        for (int i = 1; i < TOP_DOWN.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(from(TOP_DOWN.get(i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(TOP_DOWN.subList(0, i)))
                    .check(CLASSES);
        }
    }

    @Test
    void everyPackageHasItsLayer() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Main")
                .should()
                .resideOutsideOfPackages(packages(TOP_DOWN))
                .check(CLASSES);
    }

    @Test
    void noPackagesDependOnEachOther() {
        slices().matching("quell.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theEditorDoesNotUseTheCommandLine() {
        noClasses()
                .that()
                .resideInAPackage("quell.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("quell.cli..")
                .check(CLASSES);
    }

    @Test
    void onlyTheEditorUsesSwing() {
        noClasses()
                .that()
                .resideOutsideOfPackage("quell.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javax.swing..")
                .check(CLASSES);
    }

    @Test
    void theFilterCoreUsesNoAwt() {
        noClasses()
                .that()
                .resideInAnyPackage(from("filter"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.awt..", "javax.imageio..")
                .check(CLASSES);
    }
}

package dev.lundberg;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.process.LevelEquation;
import dev.lundberg.internal.process.PhaseForm;
import dev.lundberg.internal.question.BoundaryConditions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.lundberg");

    @Test
    void dataFlowsOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("dev.lundberg.core..")
                .layer("symbolic")
                .definedBy("dev.lundberg.symbolic..")
                .layer("numeric")
                .definedBy("dev.lundberg.numeric..")
                .layer("bridge")
                .definedBy("dev.lundberg.bridge..")
                .layer("theory")
                .definedBy("dev.lundberg.internal..")
                .layer("api")
                .definedBy("dev.lundberg")
                .layer("cli")
                .definedBy("dev.lundberg.cli..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("symbolic")
                .mayOnlyAccessLayers("core")
                .whereLayer("numeric")
                .mayOnlyAccessLayers("core")
                .whereLayer("bridge")
                .mayOnlyAccessLayers("core", "symbolic", "numeric")
                .whereLayer("theory")
                .mayOnlyBeAccessedByLayers("api")
                .whereLayer("api")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    /** Without the instruction, Math.fma is a thousand times slower than the way of FusedProduct. */
    @Test
    void oneClassAloneFusesProducts() {
        assertThat(CLASSES.stream()
                        .flatMap(each -> each.getMethodCallsFromSelf().stream())
                        .filter(call -> call.getName().equals("fma"))
                        .map(call -> call.getOriginOwner().getSimpleName()))
                .containsOnly("FusedProduct");
    }

    @Test
    void noInternalPackagesFormACircle() {
        JavaClasses internal = CLASSES.that(JavaClass.Predicates.resideInAPackage("..internal.."));
        assertThat(internal.stream().map(JavaClass::getPackageName))
                .contains(
                        "dev.lundberg.internal.planner",
                        "dev.lundberg.symbolic.internal",
                        "dev.lundberg.numeric.internal",
                        "dev.lundberg.bridge.internal");
        SlicesRuleDefinition.slices()
                .matching("dev.lundberg.(**)")
                .should()
                .beFreeOfCycles()
                .check(internal);
    }

    @Test
    void ruinTheoryImportsOnlyWhatComesBefore() {
        List<String> order = Stream.of("law", "process", "question", "route", "planner")
                .map(name -> "dev.lundberg.internal." + name + "..")
                .toList();
        for (int i = 0; i < order.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(order.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Stream.concat(order.stream().skip(i + 1L), Stream.of("dev.lundberg"))
                            .toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void simulationKnowsNeitherTheEquationsNorAnotherRoute() {
        noClasses()
                .that()
                .resideInAPackage("..route.simulation")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                "..route.exact",
                                "..route.matrix",
                                "..route.integral",
                                "..route.inversion",
                                "..route.quadrature")
                        .or(JavaClass.Predicates.belongToAnyOf(
                                BoundaryConditions.class, LevelEquation.class, PhaseForm.class)))
                .check(CLASSES);
    }

    @Test
    void theCommandLineComputesThroughThePublicApiAlone() {
        noClasses()
                .that()
                .resideInAPackage("..cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.lundberg.internal..", "..bridge.internal..", "..numeric.internal..", "..symbolic.internal")
                .check(CLASSES);
    }

    @Test
    void noRefusalIsSwallowedWithoutLookingForAnInterrupt() {
        List<JavaCodeUnit> catching = CLASSES.stream()
                .filter(type ->
                        !List.of("Main", "ModelEntries").contains(type.getName().replaceFirst(".*\\.", "")))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(code -> code.getTryCatchBlocks().stream()
                        .flatMap(block -> block.getCaughtThrowables().stream())
                        .anyMatch(caught -> caught.isEquivalentTo(AccuracyException.class)
                                || caught.isEquivalentTo(LundbergException.class)))
                .toList();
        assertThat(catching)
                .isNotEmpty()
                .allMatch(code -> code.getMethodCallsFromSelf().stream()
                        .anyMatch(call -> call.getTargetOwner().isEquivalentTo(Interruption.class)));
    }

    @Test
    void optionalLibrariesStayInTheCommandLine() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "com.fasterxml..")
                .check(CLASSES);
    }
}

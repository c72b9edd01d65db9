package org.horizonsolver;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.horizonsolver.internal.evaluation.Ending;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.horizonsolver");

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("api")
        .definedBy("org.horizonsolver", "..internal.access..")
        .layer("search")
        .definedBy("..internal.search..")
        .layer("method")
        .definedBy("..internal.method..")
        .layer("lagrangian, statistics and source")
        .definedBy("..internal.lagrangian..", "..internal.statistics..", "..internal.source..")
        .layer("evaluation")
        .definedBy("..internal.evaluation..", "..internal.wrapper..")
        .layer("differences")
        .definedBy("..internal.differences..")
        .layer("step")
        .definedBy("..internal.step..")
        .layer("curvature")
        .definedBy("..internal.curvature..")
        .layer("linalg")
        .definedBy("..internal.linalg..")
        .layer("kernel")
        .definedBy("..internal.kernel..")
        .whereLayer("api")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("search")
        .mayOnlyBeAccessedByLayers("api")
        .whereLayer("method")
        .mayOnlyBeAccessedByLayers("api", "search")
        .whereLayer("lagrangian, statistics and source")
        .mayOnlyBeAccessedByLayers("api", "search", "method")
        .whereLayer("evaluation")
        .mayOnlyBeAccessedByLayers("api", "search", "method", "lagrangian, statistics and source")
        .whereLayer("differences")
        .mayOnlyAccessLayers("linalg")
        .whereLayer("step")
        .mayOnlyAccessLayers("curvature", "linalg", "kernel")
        .whereLayer("curvature")
        .mayOnlyAccessLayers("linalg", "kernel")
        .whereLayer("linalg")
        .mayOnlyAccessLayers("kernel")
        .whereLayer("kernel")
        .mayNotAccessAnyLayer()
        .ensureAllClassesAreContainedInArchitecture()
        .check(CORE);
  }

  @Test
  void eachPackageOfTheMethodsUsesOnlyThoseBelowItAndNoMethodUsesAnother() {
    List<String> levels =
        List.of(
            "solve",
            "plan",
            "quasinewton residual composite barrier",
            "loop",
            "verdict",
            "stall",
            "scaling",
            "tuning");
    List<String> above = new ArrayList<>();
    for (String level : levels) {
      List<String> names = Stream.of(level.split(" ")).map(name -> "..method." + name).toList();
      above.addAll(names);
      for (String name : names) {
        String[] barred =
            above.stream().filter(other -> !other.equals(name)).toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(barred)
            .check(CORE);
      }
    }
    noClasses()
        .that()
        .resideOutsideOfPackages(above.toArray(String[]::new))
        .should()
        .resideInAPackage("..internal.method..")
        .check(CORE);
  }

  @Test
  void onlyAFindingOrALimitChoosesAnEnding() {
    noClasses()
        .that()
        .resideInAPackage("..internal.method..")
        .and()
        .haveNameNotMatching(".*\\.(Finding|Diagnosis)(\\$.*)?")
        .should()
        .accessFieldWhere(target(owner(type(Ending.class))))
        .check(CORE);
  }

  @Test
  void onlyKernelsUseTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.kernel..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector..")
        .check(CORE);
  }

  @Test
  void onlyLinearAlgebraUsesNetlib() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.linalg..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.ludovic.netlib..", "org.netlib..")
        .check(CORE);
  }

  @Test
  void onlyTheLoopSpendsIterations() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Termination")
        .should()
        .callMethod(org.horizonsolver.internal.evaluation.Budget.class, "spendIteration")
        .check(CORE);
  }

  @Test
  void thePublicTypesAreTheDocumentedOnes() {
    assertThat(
            CORE.stream()
                .filter(type -> type.getPackageName().equals("org.horizonsolver"))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName))
        .containsExactlyInAnyOrder(
            "Approximation",
            "Curvature",
            "Curve",
            "DerivativeCheck",
            "FitStatistics",
            "Hessian",
            "LinearAlgebra",
            "Objective",
            "Platform",
            "PreparedProblem",
            "Problem",
            "Progress",
            "Result",
            "Solver",
            "Sparsity",
            "Status",
            "Step",
            "VectorFunction");
  }
}

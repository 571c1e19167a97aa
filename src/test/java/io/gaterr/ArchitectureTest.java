// SPDX-License-Identifier: Apache-2.0
package io.gaterr;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.gaterr");

    @ParameterizedTest
    @CsvSource({
        "json, ''",
        "ranking, ''",
        "model, json",
        "encoder, json",
        "features, ranking",
        "policy, json ranking model encoder features",
        "rerank, json ranking",
        "flow, json ranking model encoder features policy rerank",
        "train, json ranking model encoder features policy rerank flow",
        "monitor, json ranking model encoder features policy rerank flow",
        "opensearch, json ranking model encoder features policy rerank flow monitor",
        "cli, json ranking model encoder features policy rerank flow monitor train"
    })
    void aPackageUsesOnlyThoseBelowIt(String name, String below) {
        String[] allowed = Arrays.stream((name + " " + below).split(" "))
                .map(each -> "io.gaterr." + each + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(allowed[0])
                .should()
                .dependOnClassesThat(resideInAPackage("io.gaterr..").and(resideOutsideOfPackages(allowed)))
                .check(SOURCE);
    }

    @ParameterizedTest
    @CsvSource({
        "org.opensearch, opensearch",
        "org.apache.lucene, opensearch",
        "org.apache.logging, opensearch",
        "ai.onnxruntime, encoder",
        "ml.dmlc, train",
        "org.hipparchus, train",
        "picocli, cli",
        "me.tongfei, cli"
    })
    void aLibraryStaysInItsPackage(String library, String name) {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.gaterr." + name + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(SOURCE);
    }

    @Test
    void noStaticFieldIsReassigned() {
        fields().that().areStatic().should().beFinal().check(SOURCE);
    }
}

// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.cli.cluster.Zips;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** What the command line's jar holds. */
class CommandLineJarIT {
    @Test
    void itCarriesTheLicencesAndNoticesOfItsLibrariesAndNothingOfTheServer() throws IOException {
        Path releases = Zips.buildFolder().orElseThrow().resolve("releases");
        try (DirectoryStream<Path> built = Files.newDirectoryStream(releases, "gaterr-cli-*.jar");
                ZipFile jar = new ZipFile(built.iterator().next().toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> !name.endsWith("/")))
                    .contains(
                            "licenses/LICENSE",
                            "licenses/NOTICE",
                            "licenses/cli/jline-LICENSE.txt",
                            "licenses/cli/kryo-LICENSE.txt",
                            "licenses/cli/progressbar-LICENSE.txt",
                            "licenses/plugin/bge-small-en-v1.5-LICENSE.txt",
                            "licenses/plugin/onnxruntime-LICENSE.txt",
                            "ThirdPartyNotices.txt")
                    .noneMatch(name -> name.contains("/opensearch/"));
            assertThat(jar.getInputStream(jar.getEntry("META-INF/NOTICE")))
                    .asString(UTF_8)
                    .contains("Jackson");
            assertThat(jar.getInputStream(jar.getEntry("META-INF/NOTICE.txt")))
                    .asString(UTF_8)
                    .contains("Hipparchus", "Apache Commons CSV", "Apache Commons IO", "Apache Commons Logging");
        }
    }
}

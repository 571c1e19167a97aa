// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.cli.cluster.Zips;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;

/** What the plugin's zip holds. {@link SharedNode} shows that it installs. */
class ReleasesIT {
    private static final String VERSION = System.getProperty("opensearch.version");

    private static Map<String, byte[]> files(byte[] archive) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                if (!entry.isDirectory()) {
                    files.put(entry.getName().replaceFirst("-[0-9.]+(-SNAPSHOT)?\\.jar$", ".jar"), in.readAllBytes());
                }
            }
        }
        return files;
    }

    private static Map<String, byte[]> zip() throws IOException {
        return files(Files.readAllBytes(new Zips().plugin()));
    }

    @Test
    void theZipIsNamedForItsVersionAndHoldsThreeJarsWithTheirLicences() throws IOException {
        Map<String, byte[]> zip = zip();

        assertThat(new Zips().plugin().toString()).endsWith("-opensearch-" + VERSION + ".zip");
        assertThat(zip)
                .containsOnlyKeys(
                        "plugin-descriptor.properties",
                        "plugin-security.policy",
                        "gaterr.jar",
                        "caffeine.jar",
                        "onnxruntime.jar",
                        "LICENSE",
                        "NOTICE",
                        "licenses/bge-small-en-v1.5-LICENSE.txt",
                        "licenses/onnxruntime-LICENSE.txt",
                        "licenses/onnxruntime-NOTICES.txt");
        assertThat(new String(zip.get("plugin-descriptor.properties"), UTF_8))
                .contains("opensearch.version=" + VERSION)
                .doesNotContain("${");
        assertThat(files(zip.get("onnxruntime.jar")).keySet())
                .contains("ai/onnxruntime/native/linux-x64/libonnxruntime.so")
                .noneMatch(name -> name.contains(".dSYM"));
    }

    @Test
    void thePluginsJarHasNothingOfTheCommandLineAndNoClassThatTheServerCouldHave() throws IOException {
        Map<String, byte[]> jar = files(zip().get("gaterr.jar"));

        assertThat(jar.keySet())
                .contains("io/gaterr/policy/default.json", "io/gaterr/policy/multi-hop.json")
                .allMatch(name -> name.startsWith("io/gaterr/") || name.matches("META-INF/[^/]+"))
                .noneMatch(name -> name.startsWith("io/gaterr/cli/") || name.startsWith("io/gaterr/train/"));
        assertThat(new String(jar.get("META-INF/NOTICE"), UTF_8)).contains("Jackson");
    }
}

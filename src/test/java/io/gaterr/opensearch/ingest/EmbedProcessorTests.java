// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.ingest;

import io.gaterr.opensearch.GaterrPlugin;
import java.util.Collection;
import java.util.List;
import org.opensearch.action.ingest.PutPipelineRequest;
import org.opensearch.core.common.bytes.BytesArray;
import org.opensearch.core.xcontent.MediaTypeRegistry;
import org.opensearch.plugins.Plugin;
import org.opensearch.test.OpenSearchSingleNodeTestCase;

/** The processor and its native library on the server's own classes, also where no distribution is to be had. */
public class EmbedProcessorTests extends OpenSearchSingleNodeTestCase {
    @Override
    protected Collection<Class<? extends Plugin>> getPlugins() {
        return List.of(GaterrPlugin.class);
    }

    public void testADocumentGetsItsVector() {
        BytesArray pipeline = new BytesArray("""
                {"processors": [{"gaterr_embed": {"text_fields": "text", "vector_field": "vec"}}]}""");
        client().admin()
                .cluster()
                .putPipeline(new PutPipelineRequest("embed", pipeline, MediaTypeRegistry.JSON))
                .actionGet();

        client().prepareIndex("passages")
                .setId("1")
                .setPipeline("embed")
                .setSource("text", "Cats purr.")
                .get();

        assertEquals(
                384,
                ((List<?>) client().prepareGet("passages", "1")
                                .get()
                                .getSource()
                                .get("vec"))
                        .size());
    }
}

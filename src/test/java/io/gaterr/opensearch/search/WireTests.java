// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.json.Json;
import io.gaterr.opensearch.GaterrPlugin;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.xcontent.XContentType;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.ToXContent;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.search.SearchExtBuilder;
import org.opensearch.search.SearchModule;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.test.OpenSearchTestCase;

/** What the plugin adds to requests and responses survives the wire and every kind of XContent. */
public class WireTests extends OpenSearchTestCase {
    private final GaterrPlugin plugin = new GaterrPlugin(
            Settings.builder().put("path.home", createTempDir()).build(), createTempDir());
    private final SearchModule module = new SearchModule(Settings.EMPTY, List.of(plugin));
    private final NamedWriteableRegistry writeables = new NamedWriteableRegistry(
            Stream.concat(module.getNamedWriteables().stream(), plugin.getNamedWriteables().stream())
                    .toList());

    public void testAClauseSurvivesTheWire() throws IOException {
        SearchSourceBuilder source = randomSearch();

        SearchSourceBuilder copy = copyWriteable(source, writeables, SearchSourceBuilder::new);

        assertEquals(source, copy);
        assertEquals(source.hashCode(), copy.hashCode());
    }

    public void testAClauseSurvivesEveryKindOfXContent() throws IOException {
        SearchSourceBuilder source = randomSearch();
        for (XContentType type : XContentType.values()) {
            try (XContentParser parser = createParser(
                    source.toXContent(XContentBuilder.builder(type.xContent()), ToXContent.EMPTY_PARAMS))) {
                assertEquals(source, SearchSourceBuilder.fromXContent(parser));
            }
        }
    }

    public void testClausesAreEqualByMeaning() {
        assertEquals(new GaterrRescorerBuilder("{}"), new GaterrRescorerBuilder("{\"mode\": \"gate\"}"));
        assertNotEquals(new GaterrRescorerBuilder("{}"), new GaterrRescorerBuilder("{\"mode\": \"never\"}"));
        assertNotEquals(new GaterrRescorerBuilder("{}"), new GaterrRescorerBuilder("{}").windowSize(7));
    }

    public void testAReportSurvivesTheWire() throws IOException {
        ReportExt report = new ReportExt(
                Json.object().put("policy", randomRealisticUnicodeOfLength(9)).toString());

        assertEquals(report, copyNamedWriteable(report, writeables, SearchExtBuilder.class));
    }

    @Override
    protected NamedXContentRegistry xContentRegistry() {
        return new NamedXContentRegistry(module.getNamedXContents());
    }

    private static SearchSourceBuilder randomSearch() {
        List<String> options = List.of(
                "'query_text':'where is 東京'",
                "'title_field':'name'",
                "'text_fields':['a.b','c*']",
                "'policy':'mine'",
                "'reranker':'other'",
                "'mode':'shadow'",
                "'k':" + between(1, 50),
                "'timeout':'750ms'",
                "'vector_field':'vec'",
                "'sources':[{'query':{'term':{'n':3}},'size':4},{'knn':{'field':'vec'}},{'links':{}}]",
                "'fusion':'boltzmann','alpha':0.25",
                "'filter':{'range':{'year':{'gte':1990}}}",
                "'debug':true");
        GaterrRescorerBuilder clause =
                new GaterrRescorerBuilder(("{" + String.join(",", randomSubsetOf(options)) + "}").replace('\'', '"'));
        return new SearchSourceBuilder().addRescorer(randomBoolean() ? clause : clause.windowSize(between(1, 100)));
    }
}

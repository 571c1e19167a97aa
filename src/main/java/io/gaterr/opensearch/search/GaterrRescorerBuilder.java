// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.flow.Clause;
import io.gaterr.flow.ClauseParser;
import io.gaterr.opensearch.content.JsonContent;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.query.QueryRewriteContext;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.rescore.RescoreContext;
import org.opensearch.search.rescore.RescorerBuilder;

/**
 * The clause as a request carries it. It is a rescorer in name only: {@link SearchFilter} lifts it out on the
 * coordinating node. Its wire form is its JSON, so a new option needs no new wire version.
 */
public final class GaterrRescorerBuilder extends RescorerBuilder<GaterrRescorerBuilder> {
    private final String json;
    private final Clause clause;

    /** @throws IllegalArgumentException naming the option that is wrong */
    public GaterrRescorerBuilder(String json) {
        this.json = json;
        this.clause = ClauseParser.parse(json);
    }

    public GaterrRescorerBuilder(StreamInput in) throws IOException {
        super(in);
        this.json = in.readString();
        this.clause = ClauseParser.parse(json);
    }

    public static GaterrRescorerBuilder fromXContent(XContentParser parser) throws IOException {
        try {
            return new GaterrRescorerBuilder(JsonContent.read(parser));
        } catch (IllegalArgumentException e) {
            throw new ParsingException(parser.getTokenLocation(), "[" + Clause.NAME + "] " + e.getMessage());
        }
    }

    Clause clause() {
        return clause;
    }

    @Override
    public String getWriteableName() {
        return Clause.NAME;
    }

    @Override
    protected void doWriteTo(StreamOutput out) throws IOException {
        out.writeString(json);
    }

    @Override
    protected void doXContent(XContentBuilder builder, Params params) throws IOException {
        JsonContent.write(builder.field(Clause.NAME), json);
    }

    @Override
    public RescorerBuilder<GaterrRescorerBuilder> rewrite(QueryRewriteContext context) {
        return this;
    }

    @Override
    protected RescoreContext innerBuildContext(int windowSize, QueryShardContext context) {
        throw new IllegalArgumentException(
                "[gaterr] reached a shard, where it would call the LLM once per shard and hold a search"
                        + " thread. It runs on the coordinating node, so it must be in the search as sent, not"
                        + " added by a search pipeline; use the [gaterr] response processor there");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GaterrRescorerBuilder that && super.equals(that) && clause.equals(that.clause);
    }

    @Override
    public int hashCode() {
        return Objects.hash(super.hashCode(), clause);
    }
}

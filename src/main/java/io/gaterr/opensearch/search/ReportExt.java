// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.flow.Clause;
import io.gaterr.opensearch.content.JsonContent;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.search.SearchExtBuilder;

/** The {@code ext.gaterr} section of a response. */
public final class ReportExt extends SearchExtBuilder {
    private final String json;

    ReportExt(String json) {
        this.json = json;
    }

    public ReportExt(StreamInput in) throws IOException {
        this(in.readString());
    }

    @Override
    public String getWriteableName() {
        return Clause.NAME;
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
        out.writeString(json);
    }

    @Override
    public XContentBuilder toXContent(XContentBuilder builder, Params params) throws IOException {
        return JsonContent.write(builder.field(Clause.NAME), json);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReportExt that && json.equals(that.json);
    }

    @Override
    public int hashCode() {
        return json.hashCode();
    }
}

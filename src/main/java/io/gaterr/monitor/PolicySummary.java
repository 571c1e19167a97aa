// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.json.Json;
import io.gaterr.policy.Cell;
import io.gaterr.policy.NamedPolicy;
import io.gaterr.policy.Policies;
import io.gaterr.policy.Provenance;

/** What an admin needs to know of the policies that a node serves, without their models. */
public final class PolicySummary {

    private PolicySummary() {}

    public static ObjectNode of(Policies policies) {
        ObjectNode json = Json.object();
        policies.all().forEach(named -> json.set(named.name(), of(named)));
        policies.refused()
                .forEach((name, cause) -> json.withObjectProperty(name).put("refused", cause));
        return json;
    }

    private static ObjectNode of(NamedPolicy named) {
        Provenance trainedOn = named.policy().trainedOn();
        ObjectNode json = Json.object()
                .put("origin", named.stored() ? "stored" : "shipped")
                .put("revision", named.revision());
        json.putObject("trained_on")
                .put("queries", trainedOn.queries())
                .put("window", trainedOn.window())
                .put("encoder", trainedOn.encoder())
                .set(
                        "sources",
                        Json.arrayOf(trainedOn.sources().stream()
                                .sorted()
                                .map(Json::nameOf)
                                .toList()));
        ArrayNode cells = json.putArray("cells");
        for (Cell cell : named.policy().cells()) {
            boolean tripped = named.tripped().contains(cell.k());
            cells.addObject()
                    .put("k", cell.k())
                    .put("active", cell.active() && !tripped)
                    .put("tripped", tripped)
                    .put("fallback", Json.nameOf(cell.fallback()))
                    .put("harm", Json.nameOf(cell.promise().harm()))
                    .put("rule", Json.nameOf(cell.promise().rule()))
                    .put("budget", cell.promise().budget())
                    .put("threshold", cell.threshold())
                    .putObject("held_out")
                    .put("skipped", cell.heldOut().skipped())
                    .put("harmed", cell.heldOut().harmed());
        }
        return json;
    }
}

// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.json.Json;
import io.gaterr.policy.Provenance;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** What a search's caller should know, gathered from the threads that work on it. */
final class Warnings {
    private final List<String> messages = new CopyOnWriteArrayList<>();

    void add(String message) {
        messages.add(message);
    }

    /** Warns of hits with no text, and of a window unlike those that the policy was trained on. */
    void inspect(Plan plan, Window window) {
        long textless =
                window.passages().stream().filter(passage -> !passage.hasText()).count();
        if (textless > 0) {
            add(textless + " of " + window.size() + " hits have no text; check [title_field] and [text_fields]");
        }
        if (plan.isCellTripped()) {
            add("the audit found the budget of policy [" + plan.clause().policy() + "] broken at k = "
                    + plan.cell().k() + ", so nothing is skipped until it is replaced");
        }
        if (plan.isOffScale() && plan.clause().mode() == Mode.GATE) {
            add("policy [" + plan.clause().policy()
                    + "] was trained on a chat model's scores, unlike those of reranker ["
                    + plan.clause().reranker() + "], so its harm budget may not hold and cannot be audited");
        }
        Provenance trainedOn = plan.policy().trainedOn();
        if (!trainedOn.sources().equals(window.kinds())
                || trainedOn.window() != plan.page().window()) {
            add("policy [" + plan.clause().policy() + "] was trained on "
                    + describe(trainedOn.window(), trainedOn.sources()) + ", not "
                    + describe(plan.page().window(), window.kinds()) + ", so its harm budget may not hold");
        }
    }

    List<String> list() {
        return List.copyOf(messages);
    }

    private static String describe(int size, Set<SourceKind> kinds) {
        return "windows of " + size + " from "
                + kinds.stream().sorted().map(Json::nameOf).toList();
    }
}

// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SecuredCluster.LLM;
import static io.gaterr.it.SecuredCluster.LOG;
import static io.gaterr.it.SecuredCluster.admin;
import static io.gaterr.it.SecuredCluster.as;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.cli.cluster.Reply;
import io.gaterr.rerank.FakeLlm;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may do what, under the real security plugin. The {@code gaterr_} roles are read from the manual. */
class PermissionsIT {
    private static final String BASE = "/_plugins/_gaterr/";

    private static final String POLICY_INDEX = "/.plugins-gaterr-policies";
    private static final String DECIDE =
            "{'query':'who?','lists':[{'hits':[{'id':'a','score':2,'text':'one'},{'id':'b',"
                    + "'score':1,'text':'two'}]}]}";

    @BeforeEach
    void reset() {
        SecuredCluster.reset();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            only_status,    status
            only_stats,     stats
            only_decide,    decide
            only_list,      list
            only_get,       get
            only_put,       put
            only_delete,    delete
            any_monitor,    status stats
            gaterr_monitor, status stats list
            gaterr_decide,  decide
            gaterr_train,   list get put delete
            gaterr_search,  ''
            """)
    void aRoleOpensItsRoutesAndNoOthers(String user, String expected) {
        admin().putPolicy("scratch", cell -> {});
        String policy = admin().get(BASE + "policies/scratch").toString();
        Api api = as(user);
        Map<String, Reply> replies = new LinkedHashMap<>();
        replies.put("status", api.send("GET", BASE + "status", ""));
        replies.put("stats", api.send("GET", BASE + "stats", ""));
        replies.put("decide", api.send("POST", BASE + "_decide", DECIDE));
        replies.put("list", api.send("GET", BASE + "policies", ""));
        replies.put("get", api.send("GET", BASE + "policies/scratch", ""));
        replies.put("put", api.cluster().send("PUT", BASE + "policies/scratch", policy));
        replies.put("delete", api.send("DELETE", BASE + "policies/scratch", ""));

        replies.forEach((route, reply) -> assertThat(reply.status())
                .as("%s: %s", route, reply.complaint())
                .isEqualTo(expected.contains(route) ? 200 : 403));
    }

    @Test
    void aMonitorHearsFromEveryNode() {
        assertThat(as("gaterr_monitor")
                        .get(BASE + "stats")
                        .at("/_nodes/successful")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void aUserWhoMayOnlySearchCanUseTheClauseWithAStoredPolicyAndSources() {
        Found found = as("gaterr_search")
                .search(
                        "/books/_search",
                        "{%s,'size':5,'rescore':{'gaterr':{'policy':'invokes',"
                                + "'sources':[{'query':{'ids':{'values':['30']}}},{'links':{}}]}}}",
                        Books.QUERY);

        assertThat(found.route()).isEqualTo("llm/gate_invoked");
        assertThat(found.ids()).startsWith("30", "17");
    }

    @Test
    void andTheResponseProcessor() {
        admin().call("PUT", "/_search/pipeline/rerank", "{'response_processors':[{'gaterr':{'policy':'invokes'}}]}");

        assertThat(as("gaterr_search")
                        .search("/books/_search?search_pipeline=rerank", "{%s,'size':5}", Books.QUERY)
                        .ids())
                .isEqualTo(Books.BEST);
    }

    @Test
    void aSearchThatIsDeniedSpendsNothing() {
        assertThat(as("gaterr_monitor")
                        .send("POST", "/books/_search", "{%s,%s}", Books.QUERY, Books.ALWAYS)
                        .status())
                .isEqualTo(403);
        assertThat(LLM.calls()).isZero();
    }

    @Test
    void aSourceCannotLookUpTermsInAnIndexThatTheUserMayNotRead() {
        admin().add("private", Map.of("list", "{'weights':[70]}"));
        String body = "{%s,'rescore':{'gaterr':{'mode':'never','debug':true,"
                + "'sources':[{'query':{'terms':{'weight':{'index':'private','id':'list'," + "'path':'weights'}}}}]}}}";
        assertThat(admin().search("/books/_search", body, Books.QUERY).candidates())
                .contains("30");

        Found found = as("gaterr_search").search("/books/_search", body, Books.QUERY);

        assertThat(found.candidates()).doesNotContain("30");
        assertThat(found.warnings().toString()).contains("no permissions");
    }

    @Test
    void storedPoliciesAreOutOfReachButThroughTheRoutes() {
        assertThat(admin().send("PUT", POLICY_INDEX + "/_doc/policy:own", "{}").status())
                .isEqualTo(403);
        assertThat(admin().send("DELETE", POLICY_INDEX, "").status()).isEqualTo(403);
        assertThat(admin().search(POLICY_INDEX + "/_search", "{}").hits()).isEmpty();
        assertThat(admin().get(BASE + "policies").toString()).contains(Api.SKIPS);
    }

    @Test
    void theLogAndTheAuditWorkForASearcherWhoCannotReadThem() {
        admin().putPolicy(
                        "reckless",
                        cell -> cell.put("active", true).put("threshold", 1).put("fallback", "first_stage"));
        admin().set("'plugins.gaterr':{'audit.sample_rate':1,'log':{'sample_rate':1,'include_text':true}}");
        String body = "{%s,'size':5,'rescore':{'gaterr':{'policy':'reckless'}}}";

        FakeLlm.await(() -> as("gaterr_search")
                .search("/books/_search", body, Books.QUERY)
                .route()
                .equals("llm/cell_inactive"));

        for (String type : List.of("search", "audit", "trip")) {
            SecuredCluster.awaitRecord("gaterr_log", "policy:reckless AND type:" + type);
        }
        Found audits = as("any_reader").search(LOG + "?q=type:audit%20AND%20policy:reckless", "{}");
        assertThat(audits.json().toString())
                .as("whoever may read every index may read the log")
                .contains("harbour at night");
        assertThat(as("gaterr_search").send("POST", LOG, "{}").status()).isEqualTo(403);
        assertThat(as("gaterr_log")
                        .send("DELETE", "/" + audits.each("_index").get(0), "")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void anMlCommonsModelRunsOnlyForAUserWhoMayPredict() {
        admin().set("'plugins.gaterr.reranker.ml':{'type':'ml_commons','model':'m','function':'text_similarity'}");
        String body = "{%s,'size':2,'rescore':{'gaterr':{'mode':'always','reranker':'ml'}}}";
        assertThat(as("gaterr_search_ml")
                        .search("/books/_search", body, Books.QUERY)
                        .ids())
                .containsExactly("19", "18");

        Found denied = as("gaterr_search").search("/books/_search", body, Books.QUERY);

        assertThat(denied.route()).endsWith("/error");
        assertThat(denied.warnings()).singleElement().asString().contains("this user may not use the model");
    }
}

// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** One rerank in an API's own terms. It may take several requests, one after the other. */
interface Exchange {

    /** What to send now. */
    ObjectNode request();

    Step read(Reply.Received reply);

    sealed interface Step permits Done, Again, Fault {}

    record Done(double[] scores) implements Step {}

    /** The request has changed: it is in a form that the endpoint may take, or holds the next passages. */
    record Again() implements Step {}
}

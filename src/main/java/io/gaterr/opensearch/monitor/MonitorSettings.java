// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.monitor;

import com.fasterxml.jackson.databind.node.TextNode;
import io.gaterr.json.JsonValue;
import java.util.List;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.unit.TimeValue;

/** The cluster settings of the audit and the decision log, as they are now. */
public final class MonitorSettings {
    private static final Setting<Double> AUDIT_RATE = share("plugins.gaterr.audit.sample_rate");
    private static final Setting<Double> LOG_RATE = share("plugins.gaterr.log.sample_rate");
    private static final Setting<Boolean> LOG_TEXT = Setting.boolSetting(
            "plugins.gaterr.log.include_text", false, Setting.Property.NodeScope, Setting.Property.Dynamic);
    private static final Setting<TimeValue> LOG_RETENTION = Setting.timeSetting(
            "plugins.gaterr.log.retention",
            TimeValue.timeValueDays(30),
            TimeValue.timeValueDays(1),
            Setting.Property.NodeScope,
            Setting.Property.Dynamic);

    private volatile Values values;

    record Values(double auditRate, double logRate, boolean logText, TimeValue logRetention) {
        Values(Settings settings) {
            this(AUDIT_RATE.get(settings), LOG_RATE.get(settings), LOG_TEXT.get(settings), LOG_RETENTION.get(settings));
        }
    }

    MonitorSettings(ClusterService cluster) {
        values = new Values(cluster.getSettings());
        cluster.getClusterSettings().addSettingsUpdateConsumer(changed -> values = new Values(changed), all());
    }

    public static List<Setting<?>> all() {
        return List.of(AUDIT_RATE, LOG_RATE, LOG_TEXT, LOG_RETENTION);
    }

    Values now() {
        return values;
    }

    private static Setting<Double> share(String key) {
        return new Setting<>(
                key,
                "0",
                text -> {
                    JsonValue value = new JsonValue(TextNode.valueOf(text), key);
                    return value.number(0, 1);
                },
                Setting.Property.NodeScope,
                Setting.Property.Dynamic);
    }
}

// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opensearch.common.settings.SecureSetting;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.common.settings.SecureString;

/** The keystore's entries for rerankers. They are copied, since the node closes the keystore after reading it. */
final class Secrets {
    private static final Setting.AffixSetting<SecureString> API_KEY = declare("api_key");
    private static final Setting.AffixSetting<SecureString> HEADERS = declare("secret_headers");
    static final List<Setting<?>> SETTINGS = List.of(API_KEY, HEADERS);

    private final Map<String, String> values = new HashMap<>();

    Secrets(Settings settings) {
        for (String key : settings.keySet()) {
            if (API_KEY.match(key) || HEADERS.match(key)) {
                try (SecureString value = SecureSetting.secureString(key, null).get(settings)) {
                    values.put(key, value.toString().strip());
                }
            }
        }
    }

    private static Setting.AffixSetting<SecureString> declare(String suffix) {
        return Setting.affixKeySetting(Options.PREFIX, suffix, key -> SecureSetting.secureString(key, null));
    }

    Optional<String> apiKey(String reranker) {
        return Optional.ofNullable(values.get(Options.PREFIX + reranker + ".api_key"))
                .filter(key -> !key.isEmpty());
    }

    Map<String, String> headers(String reranker) {
        String prefix = Options.PREFIX + reranker + ".secret_headers.";
        return values.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .collect(Collectors.toMap(entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
    }
}

only_status: {cluster_permissions: ["cluster:monitor/gaterr/status"]}
only_stats: {cluster_permissions: ["cluster:monitor/gaterr/stats"]}
only_decide: {cluster_permissions: ["cluster:admin/gaterr/decide"]}
only_list: {cluster_permissions: ["cluster:admin/gaterr/policy/list"]}
only_get: {cluster_permissions: ["cluster:admin/gaterr/policy/get"]}
only_put: {cluster_permissions: ["cluster:admin/gaterr/policy/put"]}
only_delete: {cluster_permissions: ["cluster:admin/gaterr/policy/delete"]}
any_monitor: {cluster_permissions: [cluster_monitor]}
any_reader: {index_permissions: [{index_patterns: ["*"], allowed_actions: [read]}]}

red_in_lucene:
  cluster_permissions: [cluster_composite_ops_ro]
  index_permissions:
    - index_patterns: [files]
      allowed_actions: [read, manage_point_in_time]
      dls: '{"term": {"team": "red"}}'
      fls: ["~note*", "~vec*"]
      masked_fields: ["owner*"]

# A terms lookup cannot run in Lucene, so the security plugin wraps the query instead.
red_by_filter:
  cluster_permissions: [cluster_composite_ops_ro]
  index_permissions:
    - index_patterns: [files]
      allowed_actions: [read, manage_point_in_time]
      dls: '{"terms": {"team": {"index": "teams", "id": "mine", "path": "teams"}}}'
      fls: ["~note*", "~vec*"]
      masked_fields: ["owner*"]

server:
  http_listen_port: 3200

distributor:
  receivers:
    otlp:
      protocols:
        http:
          endpoint: 0.0.0.0:4318

# A file's trace gets its last span when the bill is issued, which may be two months later.
compactor:
  compaction:
    block_retention: 1800h

query_frontend:
  search:
    max_duration: 1800h

storage:
  trace:
    backend: local
    wal:
      path: /var/tempo/wal
    local:
      path: /var/tempo/blocks

usage_report:
  reporting_enabled: false

# For docker-compose.yml. For ./billing up, see docs/monitoring.md.
global:
  scrape_interval: 30s
  evaluation_interval: 30s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: billing
    authorization:
      credentials_file: /tmp/metrics-key
    # A name has one address for each copy of its service.
    dns_sd_configs:
      - type: A
        port: 8080
        names: [gateway, supplies, meter-reading, index-ingestion, rating, invoicing]
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: service

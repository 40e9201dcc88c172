# Run deploy/compose/init.sh first: it writes the secrets to .env. See docs/installation.md.

x-kept-running: &kept-running
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: json-file
    options: { max-size: 20m, max-file: "2" }

x-checks: &checks
  interval: 10s
  timeout: 10s
  retries: 6
  start_period: 2m

x-after-secrets: &after-secrets
  secrets-check: { condition: service_completed_successfully }

x-image: &image
  build: { context: ., dockerfile: deploy/Dockerfile }

x-settings: &settings
  BILLING_Database: Host=postgresql;Database=billing;Username=billing;Password=${DATABASE_PASSWORD:-}
  BILLING_Broker: amqp://billing:${BROKER_PASSWORD:-}@rabbitmq/
  BILLING_ServiceKey: ${SERVICE_KEY:-}
  BILLING_Telemetry__TracesEndpoint: http://tempo:4318/v1/traces

x-settings-file: &settings-file
  { type: bind, source: ./config/settings.json, target: /data/settings.json, read_only: true }

x-service: &service
  <<: [*kept-running, *image]
  environment: *settings
  volumes: [*settings-file]
  cap_drop: [ALL]
  init: true
  stop_grace_period: 30s
  depends_on:
    postgresql: { condition: service_healthy }
    rabbitmq: { condition: service_healthy }
  healthcheck:
    <<: *checks
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/health"]

services:
  gateway:
    <<: *service
    command: [/app/Billing.Gateway]
    environment:
      <<: *settings
      BILLING_ApiKey: ${API_KEY:-}
      BILLING_MetricsKey: ${METRICS_KEY:-}
      BILLING_Services__Supplies: http://supplies:8080
      BILLING_Services__MeterReading: http://meter-reading:8080
      BILLING_Services__IndexIngestion: http://index-ingestion:8080
      BILLING_Services__Rating: http://rating:8080
      BILLING_Services__Invoicing: http://invoicing:8080
      ASPNETCORE_FORWARDEDHEADERS_ENABLED: ${BEHIND_TLS_PROXY:-false}
    ports: ["127.0.0.1:${GATEWAY_PORT:-8080}:8080"]
    volumes: ["gateway:/data", *settings-file]

  supplies:
    <<: *service
    command: [/app/Billing.Supplies]

  meter-reading:
    <<: *service
    command: [/app/Billing.MeterReading]

  index-ingestion:
    <<: *service
    command: [/app/Billing.IndexIngestion]

  rating:
    <<: *service
    command: [/app/Billing.Rating]

  invoicing:
    <<: *service
    command: [/app/Billing.Invoicing]
    volumes: ["invoicing:/data", *settings-file]

  # Given an empty password, RabbitMQ and Grafana would fall back on one that everybody knows.
  secrets-check:
    image: busybox:1.36
    network_mode: none
    user: nobody
    environment:
      SECRETS: ${DATABASE_PASSWORD:-} ${BROKER_PASSWORD:-} ${SERVICE_KEY:-} ${API_KEY:-} ${METRICS_KEY:-} ${GRAFANA_PASSWORD:-}
    command: [sh, -c, 'set -- $$SECRETS; [ $$# -ge 6 ] || { echo "A secret is missing from .env: run deploy/compose/init.sh."; exit 1; }']

  postgresql:
    <<: *kept-running
    image: postgres:15
    depends_on: *after-secrets
    environment:
      POSTGRES_USER: billing
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:-}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C
    # The last four keep statements and their values, which hold personal data, out of the log.
    command: >-
      postgres --shared_buffers=256MB --max_connections=200 --max_locks_per_transaction=256 --max_wal_size=2GB --default_toast_compression=lz4 --jit=off --default_statistics_target=10
      --log_min_error_statement=panic --log_error_verbosity=terse --log_parameter_max_length=0 --log_parameter_max_length_on_error=0
    shm_size: 256m
    stop_grace_period: 1m
    volumes: ["postgresql:/var/lib/postgresql/data"]
    healthcheck:
      <<: *checks
      test: [CMD, pg_isready, --host=127.0.0.1, --username=billing]

  rabbitmq:
    <<: *kept-running
    image: rabbitmq:3.13
    # The data belongs to this name.
    hostname: rabbitmq
    # The health check must not run as root: it could create the Erlang cookie, which the server then cannot read.
    user: rabbitmq
    depends_on: *after-secrets
    environment:
      RABBITMQ_DEFAULT_USER: billing
      RABBITMQ_DEFAULT_PASS: ${BROKER_PASSWORD:-}
    ports: ["127.0.0.1:${BROKER_PORT:-5672}:5672"]
    stop_grace_period: 1m
    volumes: ["rabbitmq:/var/lib/rabbitmq"]
    healthcheck:
      <<: *checks
      test: [CMD, rabbitmq-diagnostics, --quiet, check_port_listener, "5672"]

  prometheus:
    <<: *kept-running
    image: prom/prometheus:v2.53.3
    depends_on: *after-secrets
    environment:
      METRICS_KEY: ${METRICS_KEY:-}
    # Its configuration cannot read the environment.
    entrypoint: [sh, -c, 'printf %s "$$METRICS_KEY" >/tmp/metrics-key && exec prometheus "$$@"', prometheus]
    command: [--config.file=/etc/prometheus/prometheus.yml, --storage.tsdb.path=/prometheus, --storage.tsdb.retention.time=400d]
    ports: ["127.0.0.1:${PROMETHEUS_PORT:-9090}:9090"]
    tmpfs: ["/tmp:mode=1777"]
    volumes: ["./deploy/prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    healthcheck:
      <<: *checks
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:9090/-/ready"]

  tempo:
    <<: *kept-running
    image: grafana/tempo:2.6.1
    command: [-config.file=/etc/tempo.yml]
    volumes: ["./deploy/compose/tempo.yml:/etc/tempo.yml:ro", "tempo:/var/tempo"]
    healthcheck:
      <<: *checks
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:3200/ready"]

  grafana:
    <<: *kept-running
    image: grafana/grafana:11.3.0
    depends_on: *after-secrets
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:-}
      GF_SECURITY_DISABLE_GRAVATAR: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_ANALYTICS_FEEDBACK_LINKS_ENABLED: "false"
      GF_NEWS_NEWS_FEED_ENABLED: "false"
      GF_PLUGINS_PLUGIN_ADMIN_ENABLED: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
      GF_PLUGINS_PUBLIC_KEY_RETRIEVAL_DISABLED: "true"
      GF_SNAPSHOTS_EXTERNAL_ENABLED: "false"
    ports: ["127.0.0.1:${GRAFANA_PORT:-3000}:3000"]
    volumes:
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    healthcheck:
      <<: *checks
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:3000/api/health"]

volumes:
  gateway:
  invoicing:
  postgresql:
  rabbitmq:
  prometheus:
  tempo:
  grafana:

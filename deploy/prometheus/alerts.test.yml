# promtool test rules deploy/prometheus/*.test.yml
# Each case lists all that fires at a moment, so an alert that fires early, late or twice fails it.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a process that is down, has no address, or has lost a server
    interval: 1m
    input_series:
      - { series: 'up{job="billing", service="gateway"}', values: 1 0 0 1x10 }
      - { series: 'up{job="billing", service="supplies"}', values: 1 1 0x10 }
      - { series: 'up{job="billing", service="meter-reading"}', values: 1 1 stale }
      - { series: 'up{job="billing", service="index-ingestion"}', values: 1x12 }
      - { series: 'up{job="billing", service="rating"}', values: 1x12 }
      - { series: 'up{job="billing", service="invoicing"}', values: 1x12 }
      - { series: 'billing_healthy{service="rating", instance="a"}', values: 1x12 }
      - { series: 'billing_healthy{service="rating", instance="b"}', values: 1 1 0x10 }
      - { series: 'billing_healthy{service="invoicing"}', values: 1x12 }
    promql_expr_test:
      - { eval_time: 4m, expr: 'ALERTS{alertstate="firing"}', exp_samples: [] }
      - eval_time: 5m
        expr: count by (alertname, service) (ALERTS{alertstate="firing"})
        exp_samples:
          - { labels: '{alertname="ServiceDown", service="supplies"}', value: 1 }
          - { labels: '{alertname="ServiceDown", service="meter-reading"}', value: 1 }
          - { labels: '{alertname="ServerOutOfReach", service="rating"}', value: 1 }

  - name: messages and requests that stand still or fail, beside those that move
    interval: 1m
    input_series:
      - { series: 'billing_messages_failed{service="rating", instance="a"}', values: 0x12 2x30 }
      - { series: 'billing_messages_failed{service="rating", instance="b"}', values: 0x12 2x30 }
      - { series: 'billing_outbox_messages{service="supplies"}', values: 3x40 }
      - { series: 'billing_outbox_messages{service="rating"}', values: 9x20 0 9x20 }
      - { series: 'billing_queue_messages{service="invoicing"}', values: 5x40 }
      - { series: 'billing_messages_handled_total{service="invoicing"}', values: 7x40 }
      - { series: 'billing_queue_messages{service="rating"}', values: 500x40 }
      - { series: 'billing_messages_handled_total{service="rating"}', values: 0+10x40 }
      - { series: 'http_server_request_duration_seconds_count{job="billing", service="supplies", http_response_status_code="500"}', values: 0x10 1+1x30 }
      - { series: 'http_server_request_duration_seconds_count{job="billing", service="rating", http_response_status_code="500"}', values: 0x10 1x30 }
    promql_expr_test:
      - { eval_time: 13m, expr: &firing 'count by (alertname, service, source, next) (ALERTS{alertstate="firing", alertname!="ServiceDown"})', exp_samples: [] }
      - eval_time: 30m
        expr: *firing
        exp_samples:
          - { labels: '{alertname="MessagesFailed", service="rating"}', value: 1 }
          - { labels: '{alertname="OutboxStuck", service="supplies"}', value: 1 }
          - { labels: '{alertname="QueueStuck", service="invoicing"}', value: 1 }
          - { labels: '{alertname="ServerErrors", service="supplies"}', value: 1 }
    alert_rule_test:
      - eval_time: 14m
        alertname: MessagesFailed
        exp_alerts:
          - exp_labels: { service: rating, severity: critical }
            exp_annotations:
              summary: rating has 2 failed messages.
              action: |
                Bills may lack what they carry. See each one's cause in the console, or at /api/failed-messages.
                Mend the fault, then retry it. Discard a stray, and find out who sent it.

  - name: what is wrong within the hour
    interval: 5m
    input_series:
      - { series: billing_run_days_late, values: 0 1x20 }
      - { series: billing_deadlines_days_late, values: 1 2x20 }
      - { series: billing_rates_running_out, values: 0 1x20 }
      - { series: 'billing_documents_waiting{next="mend"}', values: 0 1x20 }
      - { series: 'billing_e_invoices_open{state="rejected"}', values: 0 1x20 }
    promql_expr_test:
      - { eval_time: 9m, expr: *firing, exp_samples: [] }
      - eval_time: 64m
        expr: *firing
        exp_samples:
          - { labels: '{alertname="DocumentsFailed"}', value: 1 }
          - { labels: '{alertname="EInvoicesRejected"}', value: 1 }
      - eval_time: 65m
        expr: *firing
        exp_samples:
          - { labels: '{alertname="DocumentsFailed"}', value: 1 }
          - { labels: '{alertname="EInvoicesRejected"}', value: 1 }
          - { labels: '{alertname="RunLate"}', value: 1 }
          - { labels: '{alertname="DeadlinesLate"}', value: 1 }
          - { labels: '{alertname="RatesRunningOut"}', value: 1 }

  - name: faults that hold some work, or all of it
    interval: 1m
    input_series:
      - { series: 'billing_workers_failing{service="invoicing"}', values: 0x4 1x10 }
      - { series: 'billing_workers_failing{service="rating"}', values: 0x15 }
      - { series: billing_failures_open, values: 0x4 3x10 }
    promql_expr_test:
      - { eval_time: 4m, expr: *firing, exp_samples: [] }
      - eval_time: 10m
        expr: *firing
        exp_samples:
          - { labels: '{alertname="WorkStopped", service="invoicing"}', value: 1 }
          - { labels: '{alertname="FaultsHoldWork"}', value: 1 }

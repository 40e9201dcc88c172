# The alerts that take days, in longer steps.
rule_files: [alerts.yml]
evaluation_interval: 30m

tests:
  - name: a refused file and a first failed download, which both pass
    interval: 5m
    input_series:
      - { series: 'billing_files_total{service="meter-reading", status="refused"}', values: 0x8 1x320 }
      - { series: 'billing_files_total{service="supplies", status="imported"}', values: 0+1x320 }
      - { series: 'billing_downloads_failed_total{source="gme-prices"}', values: _x9 1x320 }
    promql_expr_test:
      - { eval_time: 30m, expr: &firing 'count by (alertname, service, source, next) (ALERTS{alertstate="firing", alertname!="ServiceDown"})', exp_samples: [] }
      - eval_time: 1h
        expr: *firing
        exp_samples:
          - { labels: '{alertname="FilesRefused", service="meter-reading"}', value: 1 }
          - { labels: '{alertname="DownloadsFailing", source="gme-prices"}', value: 1 }
      - { eval_time: 26h, expr: *firing, exp_samples: [] }

  - name: what is ordinary until it lasts for days
    interval: 5m
    input_series:
      - { series: billing_bills_held, values: 4x870 }
      - { series: billing_payments_unmatched, values: 1x870 }
      - { series: 'billing_documents_waiting{next="mail"}', values: 9x870 }
      - { series: 'billing_documents_waiting{next="print"}', values: 9x870 }
      - { series: 'billing_e_invoices_open{state="waiting"}', values: 9x870 }
      - { series: 'billing_e_invoices_open{state="sent"}', values: 9x870 }
    promql_expr_test:
      - { eval_time: 23h, expr: *firing, exp_samples: [] }
      - eval_time: 71h
        expr: *firing
        exp_samples:
          - { labels: '{alertname="DocumentsNotLeaving", next="mail"}', value: 1 }
          - { labels: '{alertname="EInvoicesNotLeaving"}', value: 1 }
      - eval_time: 72h
        expr: *firing
        exp_samples:
          - { labels: '{alertname="DocumentsNotLeaving", next="mail"}', value: 1 }
          - { labels: '{alertname="EInvoicesNotLeaving"}', value: 1 }
          - { labels: '{alertname="BillsHeld"}', value: 1 }
          - { labels: '{alertname="PaymentsUnmatched"}', value: 1 }

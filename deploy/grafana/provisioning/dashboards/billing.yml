apiVersion: 1
providers:
  - name: billing
    folder: Billing
    type: file
    options:
      path: /etc/grafana/dashboards

# Every copy of a service reports the same gauges, so they are taken with max and never added up.
groups:
  - name: billing
    rules:
      - alert: ServiceDown
        expr: |
          up{job="billing"} == 0
          or absent(up{job="billing", service="gateway"})
          or absent(up{job="billing", service="supplies"})
          or absent(up{job="billing", service="meter-reading"})
          or absent(up{job="billing", service="index-ingestion"})
          or absent(up{job="billing", service="rating"})
          or absent(up{job="billing", service="invoicing"})
        for: 3m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} does not answer."
          action: |
            Read the end of its log: a bad setting stops a start, and is named there.
            If only the gateway is down for Prometheus and the console works, Prometheus has the wrong key.
            Nothing is lost meanwhile: its messages wait in the broker.

      - alert: ServerOutOfReach
        expr: min by (service) (billing_healthy) == 0
        for: 3m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} cannot reach PostgreSQL or RabbitMQ."
          action: |
            Its log says which. Check that the server runs, and that its disk is not full.
            The service goes on by itself when the server is back.

      - alert: MessagesFailed
        expr: max by (service) (billing_messages_failed) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} has {{ $value }} failed messages."
          action: |
            Bills may lack what they carry. See each one's cause in the console, or at /api/failed-messages.
            Mend the fault, then retry it. Discard a stray, and find out who sent it.

      - alert: WorkStopped
        expr: max by (service) (billing_workers_failing) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "Background work of {{ $labels.service }}, such as a bill run, fails each time."
          action: |
            The console's work list, or /api/failing-workers, names it and its cause. The service's log has the rest.
            It goes on by itself once the cause is mended.

      - alert: FaultsHoldWork
        expr: max(billing_failures_open) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "A fault holds {{ $value }} accounts or documents. The rest go on."
          action: |
            The console's work list, or /api/failures, gives each one's cause. Invoicing's log has the rest.
            Mend the fault, then try them again.

      - alert: OutboxStuck
        expr: max by (service) (billing_outbox_messages) > 0
        for: 30m
        labels: { severity: critical }
        annotations:
          summary: "The outbox of {{ $labels.service }} has not been empty for 30 minutes."
          action: |
            Its log says why each message stays. RabbitMQ takes none while it is short of disk or memory.
            Delete no rows: they are sent when the broker takes them again.

      - alert: QueueStuck
        expr: |
          max by (service) (billing_queue_messages) > 0
          unless sum by (service) (rate(billing_messages_handled_total[10m])) > 0
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} has messages waiting, and handles none."
          action: |
            Look in pg_stat_activity for a transaction that holds a lock, as a very long import does.
            If there is none, restart the service. Its messages are delivered again.

      - alert: RunLate
        expr: max(billing_run_days_late) > 0
        for: 1h
        labels: { severity: critical }
        annotations:
          summary: "The monthly run is {{ $value }} days late."
          action: |
            If Run:Automatic is off, start it in the console.
            If /api/runs shows one that is not finished, invoicing's log has the step that keeps failing.

      - alert: DeadlinesLate
        expr: max(billing_deadlines_days_late) > 1
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "A plan's deadline or a reminder is {{ $value }} days late."
          action: |
            Only a run fires them. If Run:Automatic is off, start one with the scope held.
            Otherwise, invoicing's log has the step that keeps failing.

      - alert: BillsHeld
        expr: max(billing_bills_held) > 0
        for: 3d
        labels: { severity: warning }
        annotations:
          summary: "Bills have been held for three days. There are {{ $value }} now."
          action: |
            The console's work list, or /api/holds, gives each one's cause.
            Load the missing price or rate, correct the reading, or release the bill. A late bill can cost an indemnity.

      - alert: RatesRunningOut
        expr: max(billing_rates_running_out) > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "Some regulated rates end soon."
          action: |
            /api/rates/coverage names them. Import the next period's rates, and confirm the proposal.
            Until then, bills for the later months wait.

      - alert: FilesRefused
        expr: sum by (service) (increase(billing_files_total{status=~"refused|partly-imported"}[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} has refused a file, or some of its rows, in the last hour."
          action: |
            The file's report, in the console or at /api/files, gives each line and its cause.
            Mend the cause and send the file again. The rows that were taken are not doubled.

      - alert: DownloadsFailing
        expr: |
          sum by (source) (
            increase(billing_downloads_failed_total[1d]) > 0
            or (billing_downloads_failed_total unless billing_downloads_failed_total offset 1d)
          )
        labels: { severity: warning }
        annotations:
          summary: "A download of {{ $labels.source }} has failed in the last day."
          action: |
            The log of index-ingestion has the cause. The next round asks again for all that is missing.
            If it goes on, check the settings under Downloads, or upload the file by hand.

      - alert: DocumentsFailed
        expr: max(billing_documents_waiting{next="mend"}) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $value }} documents could not be produced."
          action: |
            /api/documents?next=mend lists them, and invoicing's log has the cause.
            Once it is mended, asking for a document's PDF produces it.

      - alert: DocumentsNotLeaving
        expr: max by (next) (billing_documents_waiting{next=~"make|mail"}) > 0
        for: 1d
        labels: { severity: warning }
        annotations:
          summary: "Documents have waited a day for the step {{ $labels.next }}."
          action: |
            For make, check that Documents:Automatic is on and that no run is stuck.
            For mail, check the settings under Mail. Invoicing's log has the mail server's answer.

      - alert: EInvoicesNotLeaving
        expr: max(billing_e_invoices_open{state="waiting"}) > 0
        for: 1d
        labels: { severity: warning }
        annotations:
          summary: "E-invoices have waited a day to leave."
          action: |
            Check the settings under Sdi, and that the outbound folder or the PEC mailbox takes them.
            Invoicing's log has the cause.

      - alert: EInvoicesRejected
        expr: max(billing_e_invoices_open{state="rejected"}) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "SdI has rejected {{ $value }} e-invoices."
          action: |
            A rejected invoice counts as not issued. /api/e-invoices?state=rejected gives SdI's reasons.
            Correct the customer's details, then send it again from the console.

      - alert: PaymentsUnmatched
        expr: max(billing_payments_unmatched) > 0
        for: 3d
        labels: { severity: warning }
        annotations:
          summary: "Payments have been unmatched for three days. There are {{ $value }} now."
          action: |
            Assign each to its supply in the console, or dismiss it.
            Until then, a customer who has paid may be chased.

      - alert: ServerErrors
        expr: sum by (service) (rate(http_server_request_duration_seconds_count{job="billing", http_response_status_code="500"}[5m])) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} keeps answering with status 500."
          action: |
            This is a fault of the system, and the service's log has the exception.
            The dashboard Queues and errors shows when it began.

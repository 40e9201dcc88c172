asyncapi: 3.0.0
info:
  title: Billing messages
  version: '1'
  description: |
    Meter data from distributors, and bill and payment events for accounting systems, as plain JSON over AMQP 0-9-1.
    It is written from the supplier's side: what the supplier receives, a distributor sends. distributors.md and accounting.md explain it.
    Answers and events may gain fields, and events may gain types: ignore those that you do not know.
    All the examples are made up.
defaultContentType: application/json

servers:
  supplier:
    host: '{host}:{port}'
    protocol: amqp
    protocolVersion: 0-9-1
    description: The supplier's RabbitMQ, on the virtual host /. Beyond loopback it speaks TLS.
    variables:
      host: { default: 127.0.0.1 }
      port: { description: The supplier's setting Amqp:Port. }
    security:
      - { type: userPassword, description: 'The user is distributor.{name} or accounting.{name}. The supplier gives you the password.' }

channels:
  meterData:
    address: distributor.{name}
    description: Your own exchange. The routing key is ignored. Publish as persistent, with confirms.
    parameters:
      name: { $ref: '#/components/parameters/name' }
    bindings:
      amqp: { is: routingKey, exchange: { type: fanout, durable: true, autoDelete: false, vhost: / } }
    messages:
      readings: { $ref: '#/components/messages/readings' }
      meterChanges: { $ref: '#/components/messages/meterChanges' }
      curves: { $ref: '#/components/messages/curves' }
      technicalData: { $ref: '#/components/messages/technicalData' }
      flowFile: { $ref: '#/components/messages/flowFile' }
  answers:
    address: distributor.{name}.answers
    description: Your own queue, with at least one answer for each message. Consume it without declaring it.
    parameters:
      name: { $ref: '#/components/parameters/name' }
    bindings:
      amqp: { is: queue, queue: { name: 'distributor.{name}.answers', durable: true, exclusive: false, autoDelete: false, vhost: / } }
    messages:
      answer: { $ref: '#/components/messages/answer' }
  accounting:
    address: accounting.{name}
    description: An accounting system's own queue, fed by the fanout exchange billing.accounting-events. Consume it without declaring it.
    parameters:
      name: { $ref: '#/components/parameters/name' }
    bindings:
      amqp: { is: queue, queue: { name: 'accounting.{name}', durable: true, exclusive: false, autoDelete: false, vhost: / } }
    messages:
      accountingEvents: { $ref: '#/components/messages/accountingEvents' }

operations:
  receiveMeterData:
    action: receive
    channel: { $ref: '#/channels/meterData' }
    bindings:
      amqp: { deliveryMode: 2, mandatory: true }
    reply:
      channel: { $ref: '#/channels/answers' }
  sendAccountingEvents:
    action: send
    channel: { $ref: '#/channels/accounting' }

components:
  parameters:
    name: { description: Your name in the supplier's settings. }

  messages:
    readings:
      summary: Registers at the end of a day.
      payload: { $ref: '#/components/schemas/readings' }
      examples:
        - name: monthly
          payload:
            type: readings
            id: readings-2026-01
            sent_at: '2026-02-05T06:00:00+01:00'
            rows:
              - { pod: IT999E90000001, day: '2026-01-31', active: { f1: 1050, f2: 1025.5, f3: 1025 }, reactive: { f1: 12, f2: 8, f3: 5 }, ka: 1, kr: 1, peak_kw: 2.8 }
              - { pod: IT999E90000002, day: '2026-01-31', total: 8421, quality: estimated }
        - name: cancellation
          payload:
            type: readings
            id: readings-2026-01-withdrawn
            sent_at: '2026-02-20T09:30:00Z'
            rectification: true
            rows:
              - { pod: IT999E90000002, day: '2026-01-31', cancels: true }
    meterChanges:
      summary: An old meter's last registers, and the new one's first.
      payload: { $ref: '#/components/schemas/meterChanges' }
      examples:
        - name: replacement
          payload:
            type: meter-changes
            id: change-7
            sent_at: '2026-02-12T18:00:00+01:00'
            rows:
              - pod: IT999E90000003
                removed: { day: '2026-02-10', total: 53110 }
                installed: { day: '2026-02-11', active: { f1: 0, f2: 0, f3: 0 }, ka: 1 }
    curves:
      summary: Whole days of quarter-hours.
      payload: { $ref: '#/components/schemas/curves' }
      examples:
        - name: oneDay
          payload:
            type: curves
            id: curves-2026-01-15
            sent_at: '2026-01-16T04:00:00+01:00'
            rows:
              - pod: IT999E90000004
                day: '2026-01-15'
                active_kwh: [
                  0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04,
                  0.09, 0.09, 0.09, 0.09, 0.09, 0.09, 0.09, 0.09, 0.09, 0.09, 0.09, 0.09, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06,
                  0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06,
                  0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05]
    technicalData:
      summary: A point's data from a day on.
      payload: { $ref: '#/components/schemas/technicalData' }
      examples:
        - name: morePower
          payload:
            type: technical-data
            id: technical-31
            sent_at: '2026-02-25T12:00:00+01:00'
            rows:
              - { pod: IT999E90000001, from: '2026-03-01', kw: 4.5, available_kw: 5, treatment: bands, voltage: LV, domestic: true, resident: true, annual_kwh: 2700, digits: 6 }
              - { pod: IT999E90000002, from: '2026-03-01', bonus: 3-4, bonus_from: '2026-03-01', bonus_to: '2027-02-28' }
    flowFile:
      summary: An SII measure flow, a curve export, or a zip of these.
      payload: { $ref: '#/components/schemas/flowFile' }
      examples:
        - name: registersFlow
          payload:
            type: flow-file
            id: flow-202601-1
            name: 01234567897_12345678903_202601_PNO_20260205060000_1DP0001_R.xml
            content_base64: PEZsdXNzb01pc3VyZSBDb2RGbHVzc289IlBOTyI+CjxJZGVudGlmaWNhdGl2aUZsdXNzbz48UEl2YVV0ZW50ZT4xMjM0NTY3ODkwMzwvUEl2YVV0ZW50ZT48UEl2YURpc3RyaWJ1dG9yZT4wMTIzNDU2Nzg5NzwvUEl2YURpc3RyaWJ1dG9yZT48L0lkZW50aWZpY2F0aXZpRmx1c3NvPgo8RGF0aVBvZD48UG9kPklUOTk5RTkwMDAwMDA1PC9Qb2Q+PERhdGFNaXN1cmE+MzEvMDEvMjAyNjwvRGF0YU1pc3VyYT48TWlzdXJhPjxFYU0+NDIxMDwvRWFNPjwvTWlzdXJhPjwvRGF0aVBvZD4KPC9GbHVzc29NaXN1cmU+Cg==
    answer:
      summary: What became of a message.
      description: Its property correlation_id is the message's correlation_id, or else its message_id, or else the id in its body.
      payload: { $ref: '#/components/schemas/answer' }
      examples:
        - name: accepted
          payload:
            id: readings-2026-01
            sha256: 5f1c9a7e5f1c9a7e5f1c9a7e5f1c9a7e5f1c9a7e5f1c9a7e5f1c9a7e5f1c9a7e
            status: accepted
            rows: 2
            repeated: false
            problems: []
            files: [3b9d2c41f07a6e58d1c0]
        - name: refused
          payload:
            id: curves-2026-03-29
            sha256: c47e0b2dc47e0b2dc47e0b2dc47e0b2dc47e0b2dc47e0b2dc47e0b2dc47e0b2d
            status: refused
            rows: 0
            repeated: false
            problems:
              - { file: curves-2026-03-29.json, line: 6, cause: 'rows[0]: active_kwh has 96 values, but 2026-03-29 has 92 quarter-hours' }
            files: [e80a51b7c3942df6a017]
    accountingEvents:
      summary: Bills and payments that were stored together.
      payload: { $ref: '#/components/schemas/accountingEvents' }
      examples:
        - name: bill
          payload:
            events:
              - type: bill-issued
                id: bill-issued/2026-000042
                'on': '2026-02-10'
                supply: IT999E90000001-20260101
                pod: IT999E90000001
                number: 2026-000042
                kind: periodic
                customer: { name: Cliente D'Esempio, tax_code: TSTAAB50A01H501E }
                vat_lines: [{ rate: 0.1, taxable: 32.47, vat: 3.25 }]
                outside_vat: 0
                total: 35.72
                canone: 9
                due: 44.72
                due_date: '2026-03-02'
        - name: money
          payload:
            events:
              - { type: payment-matched, id: payment-matched/a41f, 'on': '2026-03-02', supply: IT999E90000001-20260101, pod: IT999E90000001,
                  payment: a41f, amount: 50, bills: [{ number: 2026-000042, amount: 44.72 }], surplus: 5.28 }
              - { type: payment-reversed, id: payment-reversed/b7c2, 'on': '2026-03-09', supply: IT999E90000002-20260101, pod: IT999E90000002,
                  payment: b7c2, amount: 61.1, bills: [{ number: 2026-000043, amount: 61.1 }], surplus: 0, reason: 'returned by the bank: AM04' }
              - { type: refund-paid, id: refund-paid/2026-000000044, 'on': '2026-03-09', supply: IT999E90000003-20250101, pod: IT999E90000003,
                  refund: 2026-000000044, amount: 18.4, bill: 2026-000044, reference: transfer 118 }

  schemas:
    id: { type: string, pattern: '^[0-9A-Za-z._:-]{1,100}$', description: Your own name for the message. The answer repeats it. }
    sentAt:
      type: string
      format: date-time
      description: With its offset, and at most a day ahead. Of two versions of a datum the later one wins, whichever arrives first. Keep it when you send a message again.
    rectification: { type: boolean, default: false, description: It wins over an ordinary message with the same sent_at. }
    pod: { type: string, pattern: '^IT[0-9]{3}E[0-9A-Z]{8,9}$', description: A 15th character is dropped. }
    day: { type: string, format: date, description: 'A day in Italy, from 2000 to 2099. The day of a measure is not after that of sent_at.' }
    quality: { enum: [actual, self-read, estimated], default: actual, description: 'From best to worst. A better one wins, even over a later one.' }
    validated: { type: boolean, default: true, description: 'What is not validated is stored, and not billed.' }
    cancels: { type: boolean, default: false, description: Withdraws the earlier versions for this POD and day. The row then has no values. }
    register: { type: number, minimum: 0, maximum: 1000000000, description: 'kWh or kvarh as the meter shows them, before its multiplier.' }
    multiplier: { type: number, minimum: 0.001, maximum: 100000, description: 'The meter''s constant: ka for active energy, kr for reactive.' }
    peakKw: { type: number, minimum: 0, maximum: 1000000, description: 'The highest power drawn, already multiplied.' }
    kw: { type: number, minimum: 0.001, maximum: 1000000 }
    bands:
      type: object
      additionalProperties: false
      required: [f1, f2, f3]
      properties:
        f1: { $ref: '#/components/schemas/register' }
        f2: { $ref: '#/components/schemas/register' }
        f3: { $ref: '#/components/schemas/register' }
    quarterHours:
      type: array
      description: Energy, already multiplied, from midnight in the order in which it passed. 96 values, or 92 and 100 on the days when the clocks change. It is rounded to whole Wh.
      items: { type: number, minimum: 0, maximum: 100000 }
      oneOf: [{ minItems: 92, maxItems: 92 }, { minItems: 96, maxItems: 96 }, { minItems: 100, maxItems: 100 }]

    readings:
      type: object
      additionalProperties: false
      required: [type, id, sent_at, rows]
      properties:
        type: { const: readings }
        id: { $ref: '#/components/schemas/id' }
        sent_at: { $ref: '#/components/schemas/sentAt' }
        rectification: { $ref: '#/components/schemas/rectification' }
        rows: { type: array, minItems: 1, maxItems: 250000, items: { $ref: '#/components/schemas/reading' } }
    reading:
      type: object
      description: Give active for a meter with bands, or total for one without.
      additionalProperties: false
      required: [pod, day]
      oneOf: [{ required: [active] }, { required: [total] }, { required: [cancels], properties: { cancels: { const: true } } }]
      properties:
        pod: { $ref: '#/components/schemas/pod' }
        day: { $ref: '#/components/schemas/day' }
        quality: { $ref: '#/components/schemas/quality' }
        validated: { $ref: '#/components/schemas/validated' }
        cancels: { $ref: '#/components/schemas/cancels' }
        active: { $ref: '#/components/schemas/bands' }
        total: { $ref: '#/components/schemas/register' }
        reactive: { $ref: '#/components/schemas/bands' }
        ka: { $ref: '#/components/schemas/multiplier' }
        kr: { $ref: '#/components/schemas/multiplier' }
        peak_kw: { $ref: '#/components/schemas/peakKw' }

    meterChanges:
      type: object
      additionalProperties: false
      required: [type, id, sent_at, rows]
      properties:
        type: { const: meter-changes }
        id: { $ref: '#/components/schemas/id' }
        sent_at: { $ref: '#/components/schemas/sentAt' }
        rectification: { $ref: '#/components/schemas/rectification' }
        rows: { type: array, minItems: 1, maxItems: 250000, items: { $ref: '#/components/schemas/meterChange' } }
    meterChange:
      type: object
      description: Both halves are taken, or neither. The installation is on the day of the removal, or later.
      additionalProperties: false
      required: [pod, removed, installed]
      properties:
        pod: { $ref: '#/components/schemas/pod' }
        removed: { $ref: '#/components/schemas/meter' }
        installed: { $ref: '#/components/schemas/meter' }
    meter:
      type: object
      additionalProperties: false
      required: [day]
      oneOf: [{ required: [active] }, { required: [total] }]
      properties:
        day: { $ref: '#/components/schemas/day' }
        active: { $ref: '#/components/schemas/bands' }
        total: { $ref: '#/components/schemas/register' }
        reactive: { $ref: '#/components/schemas/bands' }
        ka: { $ref: '#/components/schemas/multiplier' }
        kr: { $ref: '#/components/schemas/multiplier' }
        peak_kw: { $ref: '#/components/schemas/peakKw' }

    curves:
      type: object
      additionalProperties: false
      required: [type, id, sent_at, rows]
      properties:
        type: { const: curves }
        id: { $ref: '#/components/schemas/id' }
        sent_at: { $ref: '#/components/schemas/sentAt' }
        rectification: { $ref: '#/components/schemas/rectification' }
        rows: { type: array, minItems: 1, maxItems: 250000, items: { $ref: '#/components/schemas/curve' } }
    curve:
      type: object
      additionalProperties: false
      required: [pod, day]
      oneOf: [{ required: [active_kwh] }, { required: [cancels], properties: { cancels: { const: true } } }]
      properties:
        pod: { $ref: '#/components/schemas/pod' }
        day: { $ref: '#/components/schemas/day' }
        quality: { $ref: '#/components/schemas/quality' }
        validated: { $ref: '#/components/schemas/validated' }
        cancels: { $ref: '#/components/schemas/cancels' }
        active_kwh: { $ref: '#/components/schemas/quarterHours' }
        reactive_kvarh: { $ref: '#/components/schemas/quarterHours' }
        peak_kw: { $ref: '#/components/schemas/peakKw' }

    technicalData:
      type: object
      additionalProperties: false
      required: [type, id, sent_at, rows]
      properties:
        type: { const: technical-data }
        id: { $ref: '#/components/schemas/id' }
        sent_at: { $ref: '#/components/schemas/sentAt' }
        rectification: { $ref: '#/components/schemas/rectification' }
        rows: { type: array, minItems: 1, maxItems: 250000, items: { $ref: '#/components/schemas/point' } }
    point:
      type: object
      description: A field that is left out changes nothing.
      additionalProperties: false
      required: [pod, from]
      minProperties: 3
      properties:
        pod: { $ref: '#/components/schemas/pod' }
        from: { $ref: '#/components/schemas/day' }
        kw: { $ref: '#/components/schemas/kw' }
        available_kw: { $ref: '#/components/schemas/kw' }
        treatment: { enum: [single, bands, hourly] }
        voltage: { enum: [LV, MV] }
        domestic: { type: boolean, description: Whether the distribution tariff is the households' one. }
        resident: { type: boolean }
        annual_kwh: { type: number, minimum: 0, maximum: 1000000000 }
        bonus: { enum: [none, 1-2, 3-4, over-4], description: 'The social bonus, by the size of the household. bonus_from and bonus_to are its first and last day.' }
        bonus_from: { $ref: '#/components/schemas/day' }
        bonus_to: { $ref: '#/components/schemas/day' }
        digits: { type: integer, minimum: 1, maximum: 9, description: 'The whole digits of the active registers, which tell a roll-over from a mistake.' }

    flowFile:
      type: object
      additionalProperties: false
      required: [type, id, name, content_base64]
      properties:
        type: { const: flow-file }
        id: { $ref: '#/components/schemas/id' }
        name: { type: string, pattern: '^[^/\\]{1,200}$', description: 'The file''s own name. An SII flow has its timestamp only there, and a curve export its POD.' }
        content_base64: { type: string, contentEncoding: base64 }

    answer:
      type: object
      required: [sha256, status, rows, repeated, problems, files]
      properties:
        id: { type: string, description: The message's id. It is left out if it could not be read. }
        sha256: { type: string, pattern: '^[0-9a-f]{64}$', description: Of the message's body. }
        status:
          enum: [accepted, partly-accepted, refused]
          description: accepted, all of it is stored. partly-accepted, all but the rows under problems. refused, none of it counts.
        rows: { type: integer, description: 'How many readings, curve days, periods and technical rows were taken. A meter change is two readings.' }
        repeated: { type: boolean, description: The same bytes had come before. They count once. }
        problems:
          type: array
          description: The first 1,000. A last item counts the rest.
          items:
            type: object
            required: [cause]
            properties:
              file: { type: string }
              line: { type: integer, description: 'In the message, or in the file that it wraps.' }
              cause: { type: string, description: 'In English, for a person. The wording may change.' }
        files: { type: array, items: { type: string }, description: The supplier's references for what it kept. }

    accountingEvents:
      type: object
      required: [events]
      properties:
        events:
          type: array
          minItems: 1
          items:
            oneOf:
              - { $ref: '#/components/schemas/billIssued' }
              - { $ref: '#/components/schemas/paymentMatched' }
              - { $ref: '#/components/schemas/paymentReversed' }
              - { $ref: '#/components/schemas/refundPaid' }
              - { $ref: '#/components/schemas/refundReversed' }
              - { $ref: '#/components/schemas/writeOff' }
    eventId: { type: string, description: The same in every delivery of the same fact. Book each id once. }
    bookedOn: { type: string, format: date, description: 'The day of issue, of the payment, of its reversal or of the refund.' }
    supply: { type: string, description: 'One customer''s contract for one POD: the POD and a day, which is usually its first.' }
    euros: { type: number, description: 'EUR, to the cent. Read it as a decimal.' }
    shares:
      type: array
      description: What the payment put against each bill. With surplus, they add up to amount.
      items:
        type: object
        required: [number, amount]
        properties:
          number: { type: string }
          amount: { $ref: '#/components/schemas/euros' }
    billIssued:
      type: object
      description: A bill or a credit note. It adds total and canone to what the customer owes. A credit is negative.
      required: [type, id, 'on', supply, pod, number, kind, customer, vat_lines, outside_vat, total, canone, due, due_date]
      properties:
        type: { const: bill-issued }
        id: { $ref: '#/components/schemas/eventId' }
        'on': { $ref: '#/components/schemas/bookedOn' }
        supply: { $ref: '#/components/schemas/supply' }
        pod: { $ref: '#/components/schemas/pod' }
        number: { type: string }
        kind: { enum: [periodic, closing, credit-note] }
        customer:
          type: object
          required: [name]
          properties:
            name: { type: string }
            tax_code: { type: string }
            vat_number: { type: string }
        vat_lines:
          type: array
          items:
            type: object
            required: [rate, taxable, vat]
            properties:
              rate: { type: number, description: 0.1 is 10%. }
              taxable: { $ref: '#/components/schemas/euros' }
              vat: { $ref: '#/components/schemas/euros' }
        outside_vat: { type: number, description: 'With the VAT lines, it adds up to total.' }
        total: { $ref: '#/components/schemas/euros' }
        canone: { type: number, description: The TV licence fee. It is outside total and outside VAT. }
        due: { type: number, description: 'What the customer is asked to pay, after any credit from before.' }
        due_date: { type: string, format: date }
        corrects: { type: string, description: 'The number of the bill that it corrects, takes back or replaces.' }
    paymentMatched:
      type: object
      description: Money in, put against a supply. It takes amount off what the customer owes.
      required: [type, id, 'on', supply, pod, payment, amount, bills, surplus]
      properties:
        type: { const: payment-matched }
        id: { $ref: '#/components/schemas/eventId' }
        'on': { $ref: '#/components/schemas/bookedOn' }
        supply: { $ref: '#/components/schemas/supply' }
        pod: { $ref: '#/components/schemas/pod' }
        payment: { type: string, description: The payment's id in the supplier's API. }
        movement: { type: string, description: 'The bank movement that it is part of. Money that is moved keeps it, under a new payment.' }
        amount: { $ref: '#/components/schemas/euros' }
        bills: { $ref: '#/components/schemas/shares' }
        surplus: { type: number, description: What no bill took. It lowers the next bill or is refunded. }
    paymentReversed:
      type: object
      description: A matched payment is taken back. It has that payment's amounts, and adds amount to what the customer owes.
      required: [type, id, 'on', supply, pod, payment, amount, bills, surplus, reason]
      properties:
        type: { const: payment-reversed }
        id: { $ref: '#/components/schemas/eventId' }
        'on': { $ref: '#/components/schemas/bookedOn' }
        supply: { $ref: '#/components/schemas/supply' }
        pod: { $ref: '#/components/schemas/pod' }
        payment: { type: string, description: The payment's id in the supplier's API. }
        movement: { type: string, description: 'The bank movement that it is part of. Money that is moved keeps it, under a new payment.' }
        amount: { $ref: '#/components/schemas/euros' }
        bills: { $ref: '#/components/schemas/shares' }
        surplus: { type: number, description: What no bill took. It lowers the next bill or is refunded. }
        reason: { type: string }
    refundPaid:
      type: object
      description: Money out to a customer. It adds amount to what the customer owes.
      required: [type, id, 'on', supply, pod, refund, amount, reference]
      properties:
        type: { const: refund-paid }
        id: { $ref: '#/components/schemas/eventId' }
        'on': { $ref: '#/components/schemas/bookedOn' }
        supply: { $ref: '#/components/schemas/supply' }
        pod: { $ref: '#/components/schemas/pod' }
        refund: { type: string, description: The refund's id in the supplier's API. }
        amount: { $ref: '#/components/schemas/euros' }
        bill: { type: string, description: The number of the bill that left it. The refund of an overpayment has none. }
        reference: { type: string, description: The bank's or the office's name for the transfer. }
    writeOff:
      type: object
      description: A step of a write-off. It takes amount off what the customer owes, and a negative amount puts it back.
      required: [type, id, 'on', supply, pod, entry, bill, amount, kind, step, reason]
      properties:
        type: { const: write-off }
        id: { $ref: '#/components/schemas/eventId' }
        'on': { $ref: '#/components/schemas/bookedOn' }
        supply: { $ref: '#/components/schemas/supply' }
        pod: { $ref: '#/components/schemas/pod' }
        entry: { type: string, description: Names this step. }
        bill: { type: string, description: The number of the bill. }
        amount: { $ref: '#/components/schemas/euros' }
        kind: { enum: [uncollectable, waived, prescribed] }
        step:
          enum: [made, recovered, restored, taken-back]
          description: recovered, money came after all, and a payment-matched pays the bill with it. restored, a payment of that bill was reversed.
        reason: { type: string }
    refundReversed:
      type: object
      description: A refund was not paid after all, and is owed again. It takes amount off what the customer owes.
      required: [type, id, 'on', supply, pod, refund, amount, reason]
      properties:
        type: { const: refund-reversed }
        id: { $ref: '#/components/schemas/eventId' }
        'on': { $ref: '#/components/schemas/bookedOn' }
        supply: { $ref: '#/components/schemas/supply' }
        pod: { $ref: '#/components/schemas/pod' }
        refund: { type: string, description: The refund's id in the supplier's API. }
        amount: { $ref: '#/components/schemas/euros' }
        reason: { type: string }

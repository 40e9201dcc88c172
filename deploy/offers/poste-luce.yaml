# yaml-language-server: $schema=offer.schema.json
id: poste-luce
name: Poste Energia Luce
supplier: PostePay S.p.A.
code: 036327ESFML11XX251114AUPENGXXXXX
energy:
  bands: single
  price: 0.145 # losses included
charges:
  - { name: Commercializzazione, per: year, price: 113 }
pass_through: [dispatching, capacity]
typical_annual_kwh: 750
plan:
  kind: rata-fissa
  includes_canone: true
  at_signing: [switch]
  option_change_every_months: 12
  preview_from_bill: 10
  choices: [reduce, payout]
  mismatch_answer_days: 2
  clauses: { signing: P6 (art. 4 C i), cushion: P9 (art. 4 C ii), mismatch: P11 (art. 4 C iii), option: P12 }
signing: { from: 2025-11-14, until: 2025-12-17, quote_days: 7, uses: [other-use] }
changes: { uses: [other-use, resident, non-resident], customer_picks_due_day: true }
terms: { months: 12, notice_months: 3, indemnity: 30 }
fuel_mix: { renewable: 100 }
clauses: { signing: P2 (art. 1), use: P3 (art. 1), terms: P4 (art. 3), due-day: P14 (art. 4 D) }
readings:
  - After a short notice, the new terms start on the first 1st of a month that is at least three months after it.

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

# yaml-language-server: $schema=offer.schema.json
id: enostra-pertinenze
name: SOLOVERDE PERTINENZE
supplier: ènostra
code: 023701ENVFL02XX101102PERTZZZZ000
energy:
  bands: F1/F2/F3
  price: (pun + 0.0195) * (1 + losses)
charges:
  - { name: Contributo Gestione Vendita, per: month, price: 6.50 }
pass_through: [dispatching, capacity]
billing: { due_days: 15, passes_on_return_fees: true }
signing:
  from: 2025-10-15
  until: 2026-01-15
  uses: [other-use]
  voltages: [LV]
  payments: [direct-debit]
  cadastral: [C/2, C/4, C/6]
  excludes: [existing-customers]
  cooling_off_days: 14
  max_handling_fee: 30
terms: { months: 12, extend_months: 12, notice_days: 90 }
deposit: { from_kw: 16.5, months: 1 }
guarantees: { threshold: 0.003, by_month: 6 }
fuel_mix: { renewable: 100 }
clauses: { signing: N2, guarantees: N3, payment: N4, deposit: N5, terms: N6, cooling-off: N7, fees: N8 }
readings:
  - The text's opening also names non-profit bodies, but its summary sheet rules.
  - The deposit is the gross cost of one month, quoted on the contract's annual kWh.

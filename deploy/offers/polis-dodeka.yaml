# yaml-language-server: $schema=offer.schema.json
id: polis-dodeka
name: DODEKA
supplier: PolisEnergia
code: 017247ESVFL09XX02505023FAPUNDDK1
energy:
  bands: F1/F2/F3
  price: (1 + losses) * pun + 0.022
charges:
  - { name: Approvvigionamento fisso, per: year, price: 180 }
  - { name: Approvvigionamento variabile, per: kWh, price: 0.0055 }
pass_through: [dispatching, capacity, dispbt]
plan:
  kind: conguaglio
  tiers:
    - { up_to_kwh: 1500, resident: 45, non_resident: 55 }
    - { up_to_kwh: 2500, resident: 65, non_resident: 75 }
    - { up_to_kwh: 4000, resident: 95, non_resident: 105 }
  parts: 6
  waive_up_to: 10
  retier: true
  propose_after_months: 3
  clauses: { option: D3 (Fatturazione), cushion: D5 (Conguaglio), tier: D7 (Aggiornamento rata), proposal: D8 (Aggiornamento rata) }
signing:
  until: 2025-12-31
  uses: [resident, non-resident]
  voltages: [LV]
  activations: [switch]
  options: [instalment]
  payments: [direct-debit]
  deliveries: [email]
  under_kwh: 4000
  under_kw: 6
terms: { months: 12, notice_days: 90 }
fuel_mix: { year: 2023, renewable: 7.02, coal: 18.96, gas: 62.32, oil: 1.66, nuclear: 2.99, other: 7.05 }
clauses: { signing: D2, payment: D2, terms: D9 (Durata e rinnovo) }
readings:
  - The text's example speaks of instalments of 50 and 70, but its table rules.
  - The text does not say when consumption is out of line with a tier. Here it takes three measured months.
  - The variable charge is on the kWh metered, without losses.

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
readings:
  - The text's example speaks of instalments of 50 and 70, but its table rules.
  - The text does not say when consumption is out of line with a tier. Here it takes three measured months.
  - The variable charge is on the kWh metered, without losses.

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
billing: { due_days: 15 }

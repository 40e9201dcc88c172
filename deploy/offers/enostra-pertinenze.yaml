# yaml-language-server: $schema=offer.schema.json
id: enostra-pertinenze
name: ènostra Pertinenze
supplier: ènostra
energy:
  bands: F1/F2/F3
  price: (pun + 0.0195) * (1 + losses)
charges:
  - { name: Commercializzazione, per: month, price: 6.50 }
pass_through: [dispatching, capacity]
billing: { due_days: 15 }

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
readings:
  - The variable charge is on the kWh metered, without losses.

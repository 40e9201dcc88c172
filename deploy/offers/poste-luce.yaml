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

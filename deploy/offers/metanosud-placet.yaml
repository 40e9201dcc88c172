# yaml-language-server: $schema=offer.schema.json
id: metanosud-placet
name: PLACET variabile energia
supplier: Metanosud Servizi S.p.A.
energy:
  bands: F1/F23
  price: (1 + losses) * pun + 0.05
charges:
  - { name: Componente fissa, per: year, price: 180 }
  - { name: Sconto bolletta elettronica e domiciliazione, per: year, price: -6, when: [email, direct-debit] }
pass_through: [capacity]
billing: { every_months: 2, due_days: 20 }
readings:
  - >-
    The text prints (pun + 0.05) * (1 + losses), but says that 0.05 includes losses,
    and only the formula above gives the cost shares that it prints.

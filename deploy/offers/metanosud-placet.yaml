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
family: placet-variabile
signing: { uses: [resident, non-resident], voltages: [LV], excludes: [public-bodies, mixed-sites] }
changes: { meter_cutoff_day: 15 }
terms: { months: 12, notice_months: 3, same_family: true }
deposit: { per_kw: 11.50, per_kw_with_bonus: 5.20, unless_direct_debit: true }
clauses: { signing: M2, treatment: M4, deposit: M6 (Deposito cauzionale), terms: M7 (Durata), taxes: M8 (Oneri fiscali) }
readings:
  - >-
    The text prints (pun + 0.05) * (1 + losses), but says that 0.05 includes losses,
    and only the formula above gives the cost shares that it prints.

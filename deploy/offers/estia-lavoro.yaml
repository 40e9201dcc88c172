# yaml-language-server: $schema=offer.schema.json
id: estia-lavoro
name: EASY LUCE LAVORO
supplier: Estia Energie S.r.l.
code: 037000ESVML01XXEASYLUCELAVORO_22
energy:
  bands: hourly # by F1/F2/F3 unless the supply's treatment is hourly
  price: (1 + losses) * pun + 0.021
  loss_rates: { LV: 0.104, MV: 0.038 }
  without_curve: pra
charges:
  - { name: Commercializzazione e vendita, per: day, price: 0.39 }
pass_through: [dispatching, capacity]
signing: { until: 2023-09-20, uses: [business] }
changes: { hourly_needs_notice: true }
terms: { months: 12, calendar_months: true, extend_months: 6, notice_months: 3 }
clauses: { signing: E4, treatment: E3, terms: E5 (Durata e rinnovo) }
readings:
  - The spread is all-inclusive, so it carries no losses.
  - Losses are the printed figures, although the act that the contract cites now says 10% at low voltage.
  - The notice is in general conditions that are not published with the offer. Here it is three months.

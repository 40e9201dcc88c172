# yaml-language-server: $schema=../../deploy/offers/offer.schema.json
# Made up: nobody sells it. It mixes parts of the five offers that ship, and needs no code of its own.
id: example-mixed
name: Example, hourly with a tiered instalment
energy:
  bands: hourly
  price: (1 + losses) * pun + 0.02
charges:
  - { name: Quota fissa, per: year, price: 120 }
pass_through: [dispatching, capacity]
plan:
  kind: conguaglio
  tiers:
    - { up_to_kwh: 2000, resident: 55, non_resident: 65 }
    - { up_to_kwh: 4000, resident: 80, non_resident: 90 }
  parts: 4
  waive_up_to: 5
signing: { uses: [resident, non-resident], cooling_off_days: 14 }
terms: { months: 12, extend_months: 6, notice_days: 60 }
deposit: { per_kw: 10, unless_direct_debit: true }
guarantees: { threshold: 0.002, by_month: 6 }
fuel_mix: { renewable: 100 }

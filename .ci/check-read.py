"""Checks `billing read` against GME's real workbooks and the sample curves, in the folder given."""
import csv
import json
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

shared = Path(sys.argv[1])


def months(path):
    printed = subprocess.run(["./billing", "read", path], check=True, stdout=subprocess.PIPE).stdout
    return {m["month"]: [m["f1"], m["f2"], m["f3"]] for m in json.loads(printed, parse_float=Decimal)["months"]}


def rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


got = months(shared / "outside/gme/Anno 2025_12_60.xlsx") | months(shared / "outside/gme/Anno 2026_01_15.xlsx")
want = {r["month"]: [Decimal(r[b]) for b in ("F1", "F2", "F3")] for r in rows(shared / "data/pun-monthly.csv") if "2025-01" <= r["month"] <= "2026-01"}
for r in rows(shared / "samples/totals.csv"):
    got[r["file"]] = months(shared / "samples" / r["file"])
    want[r["file"]] = {r["month"]: [Decimal(r[b]) for b in ("f1", "f2", "f3")]}

faults = [f"{key}: read {got.get(key)}, expected {want.get(key)}" for key in sorted(got.keys() | want.keys()) if got.get(key) != want.get(key)]
print(*faults, f"{len(want)} months, {len(faults)} faults", sep="\n")
sys.exit(bool(faults))

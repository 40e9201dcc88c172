"""Checks `billing read` against GME's real workbooks and the sample curves, receipts and bank files, in the folder given."""
import csv
import json
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

shared = Path(sys.argv[1])


def read(path):
    return json.loads(subprocess.run(["./billing", "read", path], check=True, stdout=subprocess.PIPE).stdout, parse_float=Decimal)


def months(path):
    return {m["month"]: [m["f1"], m["f2"], m["f3"]] for m in read(path)["months"]}


def rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


got = months(shared / "outside/gme/20240101_20241231_PUN.xlsx") | months(shared / "outside/gme/Anno 2025_12_60.xlsx") | months(shared / "outside/gme/Anno 2026_01_15.xlsx")
want = {r["month"]: [Decimal(r[b]) for b in ("F1", "F2", "F3")] for r in rows(shared / "data/pun-monthly.csv") if "2024-01" <= r["month"] <= "2026-01"}
for r in rows(shared / "samples/totals.csv"):
    got[r["file"]] = months(shared / "samples" / r["file"])
    want[r["file"]] = {r["month"]: [Decimal(r[b]) for b in ("f1", "f2", "f3")]}

# A zone's export has the same columns as the PUN's.
zone = json.loads(subprocess.run(["./billing", "read", shared / "outside/gme/PZ_nord_2024.xlsx"], stdout=subprocess.PIPE).stdout)
got["a zone's export"], want["a zone's export"] = (zone["refused"], zone["rows"]), (True, 0)

samples = shared / "outside/samples"
for code, kind in (("RC", "delivered"), ("MC", "not-delivered"), ("NS", "rejected")):
    got[code] = [(r["kind"], r["file_name"]) for r in read(samples / f"ITHVQWPH73P42H501Y_00022_{code}_001.xml")["receipts"]]
    want[code] = [(kind, "ITHVQWPH73P42H501Y_00022.xml")]

for name, movements in (("camt053.v8.xml", [("credit", Decimal("8.85"))]), ("test-sepa-pain-unpaid.xml", [("return", 100)] * 4)):
    got[name], want[name] = [(m["kind"], m["amount"]) for m in read(samples / name)["movements"]], movements

# Its only entry is in Swedish crowns.
got["camt054.v8.xml"], want["camt054.v8.xml"] = [note.split(":")[0] for note in read(samples / "camt054.v8.xml")["notes"]], ["entries that are not in EUR were left out", "the file has no rows"]

faults = [f"{key}: read {got.get(key)}, expected {want.get(key)}" for key in sorted(got.keys() | want.keys()) if got.get(key) != want.get(key)]
print(*faults, f"{len(want)} months and files, {len(faults)} faults", sep="\n")
sys.exit(bool(faults))

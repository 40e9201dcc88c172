# Every customer, POD and reading in this folder is made up.
# October's PUN does not ship, so the indexed offers' last bills are held.
until: 2026-11-10

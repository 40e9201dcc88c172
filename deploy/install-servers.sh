#!/usr/bin/env bash
# Installs the servers that are missing, and the PDFs' font, without starting or enabling their system-wide services.
# usage: install-servers.sh [postgresql | postgresql-VERSION | rabbitmq-server | fonts-dejavu-core]...   (both servers and the font by default)
# It also knows what the tests and CI need: prometheus, chromium, docker-compose, python3, libxml2-utils and poppler-utils.
set -euo pipefail
exec >&2

policy=/usr/sbin/policy-rc.d
policy_text=$'#!/bin/sh\n# Written by install-servers.sh, which removes it when done.\nexit 101'
as_root=()

fail() {
  echo "$1"
  exit 1
}

# Looks in the same places as Stack/Servers/ServerPrograms.cs and Pdf/Fonts/Typeface.cs.
is_installed() {
  case $1 in
    postgresql) compgen -G '/usr/lib/postgresql/*/bin/initdb' || { command -v initdb && command -v postgres; } ;;
    postgresql-[0-9]*) [[ -x /usr/lib/postgresql/${1#postgresql-}/bin/initdb ]] ;;
    rabbitmq-server) [[ -x /usr/lib/rabbitmq/bin/rabbitmq-server ]] || command -v rabbitmq-server ;;
    fonts-dejavu-core) has_font DejaVuSans && has_font DejaVuSans-Bold ;;
    prometheus) command -v prometheus && command -v promtool ;;
    libxml2-utils) command -v xmllint ;;
    poppler-utils) command -v pdftotext ;;
    *) command -v "$1" ;;
  esac >/dev/null
}

has_font() {
  for folder in truetype/dejavu dejavu-sans-fonts dejavu TTF; do
    if [[ -f /usr/share/fonts/$folder/$1.ttf ]]; then return 0; fi
  done
  return 1
}

find_missing() {
  missing=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
}

# The units that these packages enable, among those that the machine has now. Erlang brings epmd.
present_units() {
  for unit in postgresql.service rabbitmq-server.service epmd.service epmd.socket prometheus.service; do
    if [[ -e /lib/systemd/system/$unit ]]; then echo "$unit"; fi
  done
}

# Runs however the installation ends. The machine's own policy and units are left alone.
clean_up() {
  if command -v systemctl >/dev/null; then
    for unit in $(present_units); do
      [[ $units_before == *"$unit"* ]] || "${as_root[@]}" systemctl disable "$unit" || echo "Could not disable $unit."
    done
  fi
  if [[ -f $policy && $(<"$policy") == "$policy_text" ]]; then "${as_root[@]}" rm -f "$policy"; fi
}

apt_get() {
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300 "$@" </dev/null 9<&-
}

(($#)) || set -- postgresql rabbitmq-server fonts-dejavu-core
for package in "$@"; do
  [[ $package =~ ^(postgresql(-[0-9]+)?|rabbitmq-server|fonts-dejavu-core|prometheus|chromium|docker-compose|python3|libxml2-utils|poppler-utils)$ ]] ||
    fail "Unknown package '$package'. Choose postgresql, rabbitmq-server or fonts-dejavu-core."
done

find_missing "$@"
((${#missing[@]})) || exit 0

advice="As root, run: apt-get update && apt-get install --no-install-recommends ${missing[*]}"
command -v apt-get >/dev/null || fail "Missing: ${missing[*]}. Install with this system's package manager, and put the programs on PATH."
if (($(id -u) != 0)); then
  sudo -n true 2>/dev/null || fail "Missing: ${missing[*]}. $advice"
  as_root=(sudo -n)
fi

# Stacks that start together install one at a time, and the later ones find nothing left to do.
exec 9<"$(dirname "$policy")"
flock 9
find_missing "$@"
((${#missing[@]})) || exit 0

units_before=$(present_units)
trap clean_up EXIT
trap 'exit 1' INT TERM
if [[ ! -e $policy && ! -L $policy ]]; then
  "${as_root[@]}" tee "$policy" <<<"$policy_text" >/dev/null
  "${as_root[@]}" chmod 755 "$policy"
fi

# One unreachable source fails the update, yet the packages may come from another.
apt_get update || echo "Could not update every package list. Trying with those at hand."
apt_get install -y --no-install-recommends "${missing[@]}" || fail "Could not install ${missing[*]}. $advice"

find_missing "$@"
((${#missing[@]} == 0)) || fail "Still missing after the installation: ${missing[*]}."

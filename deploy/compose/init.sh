#!/usr/bin/env bash
# Writes what docker-compose.yml needs beside it: .env, with a random value for each secret that it lacks, and config/settings.json.
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../.."
umask 077

touch .env
for name in DATABASE_PASSWORD BROKER_PASSWORD SERVICE_KEY API_KEY METRICS_KEY GRAFANA_PASSWORD; do
  grep -q "^$name=." .env || echo "$name=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')" >>.env
done

# The containers' user must read the file. Its folder keeps this machine's other users out.
mkdir -p config
[[ -e config/settings.json ]] || install -m 644 <(echo '{}') config/settings.json
echo "The secrets are in $PWD/.env. Put your firm in $PWD/config/settings.json, then run: docker compose up -d --build"

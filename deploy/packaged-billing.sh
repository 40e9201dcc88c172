#!/usr/bin/env bash
# The billing command of a package. It needs neither the source nor .NET.
export MASSTRANSIT_USAGE_TELEMETRY=false

# A script's background job inherits SIGINT as ignored, and .NET would leave it so.
exec env --default-signal=INT "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/app/Billing.Cli" "$@"

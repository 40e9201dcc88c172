#!/usr/bin/env bash
# Builds DIR/billing-linux-ARCH.tar.gz, with its own .NET runtime and its code compiled ahead of time, and prints its path.
# usage: package.sh --out DIR
set -euo pipefail

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 MASSTRANSIT_USAGE_TELEMETRY=false

fail() {
  echo "billing: $1" >&2
  exit 1
}

[[ $# == 1 && $1 == --out=* ]] && set -- --out "${1#--out=}"
[[ $# == 2 && $1 == --out && -n $2 ]] || fail "usage: billing package --out DIR"
mkdir -p -- "$2" && [[ -w $2 ]] || fail "cannot write to $2."
out=$(readlink -f -- "$2")

case $(uname -m) in
  x86_64) runtime=linux-x64 ;;
  aarch64) runtime=linux-arm64 ;;
  *) fail "there is no package for $(uname -m)." ;;
esac

# A folder of its own, since a build for one runtime would otherwise replace what the ordinary build has restored.
work=$root/artifacts/package
name=billing-$runtime
cd "$root"
mkdir -p "$work"
exec 9>"$work/lock"
flock 9
rm -rf "${work:?}/$name"

echo "Building the package..." >&2
dotnet publish deploy/Cli/Cli.csproj -c Release -r "$runtime" --self-contained -o "$work/$name/app" --disable-build-servers --verbosity quiet \
  -p:ArtifactsPath="$work" -p:PublishReadyToRun=true -p:RunAnalyzers=false -p:EnforceCodeStyleInBuild=false -p:PublishDocumentationFiles=false \
  -p:PublishReferencesDocumentationFiles=false </dev/null >&2 9>&- || fail "the build failed."

cp -r --parents README.md docs examples deploy/offers deploy/grafana deploy/prometheus "$work/$name"
install -m 755 deploy/packaged-billing.sh "$work/$name/billing"
tar -C "$work" --owner=0 --group=0 --mode=go+rX,go-w -cf - "$name" | gzip -3 >"$out/$name.tar.gz.part"
mv "$out/$name.tar.gz.part" "$out/$name.tar.gz"
echo "$out/$name.tar.gz"

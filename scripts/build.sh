# shellcheck shell=bash
# How scripts/semlab and scripts/test build. Talks on standard error only.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"

# Runs a command, showing its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || { echo "$output" >&2 && return 1; }
}

# configure [CMAKE-OPTION...]: keeps the generator of a build folder that is already there.
configure() {
  local generator=(-G Ninja)
  [[ ! -f $root/build/CMakeCache.txt ]] || generator=()
  quietly cmake -S "$root" -B "$root/build" "${generator[@]}" "$@"
}

is_configured() { [[ -f $root/build/build.ninja || -f $root/build/Makefile ]]; }

# build TARGET
build() {
  local command=(cmake --build "$root/build" --target "$1" --parallel "${SEMLAB_JOBS:-$(nproc)}")
  if [[ -x $root/build/semlab && $1 == semlab ]]; then
    quietly "${command[@]}"
  else
    "${command[@]}" >&2 </dev/null
  fi
}

# shellcheck shell=bash
# How the other scripts build. Talks on standard error only.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"
build_folder=$root/build
jobs=${SEMLAB_JOBS:-$(nproc)}

# Runs a command, showing its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || { echo "$output" >&2 && return 1; }
}

# configure [CMAKE-OPTION...]: keeps the generator of a build folder that is already there.
configure() {
  local generator=(-G Ninja)
  [[ ! -f $build_folder/CMakeCache.txt ]] || generator=()
  quietly cmake -S "$root" -B "$build_folder" "${generator[@]}" "$@"
}

# configure_sanitized address|thread: moves on to the build folder of that sanitizer.
configure_sanitized() {
  build_folder=$root/build-$1
  local options=(-DSEMLAB_SANITIZE=thread "-DSEMLAB_TEST_FILTER=[threads]")
  if [[ $1 == address ]]; then
    options=("-DSEMLAB_SANITIZE=address,undefined" "-DSEMLAB_TEST_FILTER=~[unsanitized]" -DSEMLAB_FUZZ=ON)
  fi
  configure -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_BUILD_TYPE=Sanitized -DSEMLAB_WERROR="${CI:-false}" \
    "${options[@]}"
}

is_configured() { [[ -f $build_folder/build.ninja || -f $build_folder/Makefile ]]; }

# build TARGET
build() {
  local command=(cmake --build "$build_folder" --target "$1" --parallel "$jobs")
  if [[ -x $build_folder/semlab && $1 == semlab ]]; then
    quietly "${command[@]}"
  else
    "${command[@]}" >&2 </dev/null
  fi
}

# run_tests [CTEST-OPTION...]
run_tests() {
  ctest --test-dir "$build_folder" --output-on-failure --no-tests=error --parallel "$jobs" "$@"
}

# shellcheck shell=bash
# The Debian packages that semlab needs, and how the other scripts install them.

# shellcheck disable=SC2034  # Each script uses some of these lists.
build_packages=(g++ catch2 cmake ninja-build pkg-config antlr4 libantlr4-runtime-dev libcli11-dev
  libedit-dev libfmt-dev libgmp-dev libxxhash-dev libyaml-cpp-dev libz3-dev nlohmann-json3-dev)
test_packages=(erlang-base git parallel)
sanitizer_packages=(clang-19 libclang-rt-19-dev llvm-19)
page_test_packages=(chromium erlang-base graphviz texlive-latex-base)
packaging_packages=(dpkg-dev file)
package_test_packages=(fish groff-base zsh)
lint_packages=(clang-format-19 clang-tidy-19 flake8 git mypy shellcheck)
bench_packages=(erlang-base ocaml-nox python3 spin time)

# Installs those of the named packages that are missing. Talks on standard error only.
install_missing() {
  if ! command -v dpkg-query >/dev/null; then
    echo "Not a Debian system: make sure that these, or their like, are installed: $*" >&2
    return
  fi
  local package missing=() sudo=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || sudo=(sudo)
  echo "Installing missing packages${sudo[*]:+ with sudo}: ${missing[*]}" >&2
  "${sudo[@]}" apt-get update -qq >&2 </dev/null
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# Installs Node.js if there is none, and the packages of package.json. Call it from the root.
install_node_modules() {
  command -v npm >/dev/null || install_missing nodejs npm
  [[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund >&2
}

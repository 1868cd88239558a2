# shellcheck shell=bash
# Finds or installs the tools that the scripts need, and puts them on PATH for this process only.
#
# GREENBERTH_RUST    conda, rustup or debian: where to get a Rust with the wasm target.
# GREENBERTH_CACHE   is where the tools are kept.
# CHROMIUM, FIREFOX  name the browsers to test in.

root="$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)"
cache="${GREENBERTH_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/greenberth}"
wasm=wasm32-unknown-unknown
cd "$root" || exit

say() { printf '\n== %s\n' "$*" >&2; }
fail() { printf '%s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs Debian packages, or says how to do without.
apt_install() {
  has apt-get || fail "Install $* with your system's package manager, then run this again."
  say "Installing system packages with apt: $*"
  as_root apt-get update -qq >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

# shellcheck source=scripts/lib/rust.sh
source scripts/lib/rust.sh

need_wasm_split() {
  local version=0.2.4
  PATH="$cache/wasm-split-$version/bin:$PATH"
  [ -x "$cache/wasm-split-$version/bin/wasm-split-cli" ] && return
  say "Building wasm-split $version into $cache (a minute or two, once)"
  CARGO_PROFILE_DEV_DEBUG=0 cargo install wasm_split_cli_support --version "$version" --debug \
    --features build-binary --root "$cache/wasm-split-$version" >&2
}

need_node() {
  has node || apt_install nodejs
}

# The packages live in the cache folder; node_modules is a link to them.
need_node_packages() {
  need_node
  has npm || apt_install npm
  local home
  home="$cache/node-$(cksum <package-lock.json | cut -d' ' -f1)"
  if [ ! -e "$home/ready" ]; then
    say "Installing Playwright, ESLint and TypeScript from npm into $home"
    mkdir -p "$home"
    cp package.json package-lock.json "$home"
    npm ci --prefix "$home" --no-audit --no-fund --loglevel error >&2
    touch "$home/ready"
  fi
  if [ -L node_modules ] || [ ! -e node_modules ]; then ln -sfn "$home/node_modules" node_modules; fi
  PATH="$root/node_modules/.bin:$PATH"
}

need_linters() {
  # mypy reads the types of what the benchmarks import.
  local lists=(scripts/lib/linters.txt bench/requirements.txt) home
  home="$cache/python-$(cat "${lists[@]}" | cksum | cut -d' ' -f1)"
  if [ ! -e "$home/ready" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
    say "Installing ruff, mypy and shellcheck into $home"
    python3 -m venv "$home"
    "$home/bin/pip" install --quiet --disable-pip-version-check "${lists[@]/#/--requirement=}" >&2
    touch "$home/ready"
  fi
  PATH="$home/bin:$PATH"
}

# Prints the first of these programs that is there.
first_found() {
  local program
  for program in "$@"; do command -v "$program" && return; done
}

need_browsers() {
  local chromiums=(chromium-headless-shell chromium chromium-browser google-chrome "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
  local firefoxes=(firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox)
  [ -n "${CHROMIUM:-}" ] || first_found "${chromiums[@]}" >/dev/null || apt_install chromium-headless-shell fonts-dejavu-core
  [ -n "${FIREFOX:-}" ] || first_found "${firefoxes[@]}" >/dev/null || apt_install firefox-esr
  CHROMIUM="${CHROMIUM:-$(first_found "${chromiums[@]}")}"
  FIREFOX="${FIREFOX:-$(first_found "${firefoxes[@]}")}"
  export CHROMIUM FIREFOX
}

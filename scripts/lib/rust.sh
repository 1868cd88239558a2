# shellcheck shell=bash
# shellcheck disable=SC2154 # tools.sh sets $cache and $wasm, and then sources this file.
# Finds a Rust with the wasm target, or gets one without changing the user's own toolchain.

# What conda-forge and rustup install. Cargo.toml has the oldest version that will do.
pinned_rust=1.96

rust_has_wasm() {
  local least version
  least="$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)"
  # Left to itself, rustup would install a missing toolchain here, and without the target.
  version="$(RUSTUP_AUTO_INSTALL=0 rustc --version 2>/dev/null | cut -d' ' -f2)"
  [ -n "$version" ] && printf '%s\n' "$least" "$version" | sort -CV &&
    compgen -G "$(rustc --print sysroot)/lib/rustlib/$wasm/lib/libstd-*.rlib" >/dev/null
}

use_conda_rust() {
  local home="$cache/conda-rust-$pinned_rust"
  if [ ! -e "$home/ready" ]; then
    has micromamba || return
    say "Installing conda-forge's Rust $pinned_rust into $home"
    rm -rf "$home"
    MAMBA_ROOT_PREFIX="$cache/conda" micromamba create --quiet --yes --prefix "$home" \
      --override-channels --channel conda-forge "rust=$pinned_rust" "rust-std-$wasm=$pinned_rust" >&2 || return
    touch "$home/ready"
  fi
  PATH="$home/bin:$PATH"
}

# The toolchain is reached through rustup's proxies, which set up what macOS's linker needs.
use_rustup_rust() {
  has rustup || return
  local proxies settings=(RUSTUP_HOME="$cache/rustup" RUSTUP_TOOLCHAIN="$pinned_rust")
  proxies="$(dirname "$(command -v rustup)")"
  if ! RUSTUP_HOME="$cache/rustup" RUSTUP_TOOLCHAIN="$pinned_rust" PATH="$proxies:$PATH" rust_has_wasm; then
    say "Installing Rust $pinned_rust with rustup into $cache/rustup"
    env "${settings[@]}" rustup toolchain install "$pinned_rust" --no-self-update \
      --profile minimal --target "$wasm" --component clippy,rustfmt >&2 || return
  fi
  export "${settings[@]}" PATH="$proxies:$PATH"
}

# Debian 12 packages the compiler but no standard library for wasm, so that is compiled from
# Debian's sources into the cache folder.
use_debian_rust() {
  has apt-get || return
  if [ ! -x /usr/bin/cargo-clippy ] || [ ! -x /usr/bin/rustfmt ]; then
    apt_install rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web
  fi
  # rust-lld is a link to one version of lld, which no package pulls in.
  [ -x /usr/bin/rust-lld ] || apt_install "$(readlink /usr/bin/rust-lld)"

  local home tool
  home="$cache/debian-rust-$(/usr/bin/rustc --version | cut -d' ' -f2)"
  mkdir -p "$home/bin"
  for tool in rustc rustdoc rustfmt cargo cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$home/bin/$tool"
  done
  PATH="$home/bin:$PATH"
  if [ ! -e "$home/ready" ]; then
    say "Compiling Rust's standard library for wasm into $home"
    compile_wasm_std "$home" || return
    touch "$home/ready"
  fi
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot=$home"
}

compile_wasm_std() (
  local lib="$1/lib/rustlib/$wasm/lib" work
  work="$(mktemp -d)"
  trap 'rm -rf "$work"' EXIT
  cd "$work" && cargo init -q --lib --vcs none --name empty &&
    RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
      cargo build -q --release --target "$wasm" --target-dir out -Zbuild-std=std,panic_abort,test,proc_macro >&2 &&
    mkdir -p "$lib" &&
    find "out/$wasm/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty*' -exec cp {} "$lib" \;
)

need_rust() {
  has cc || apt_install build-essential
  case "${GREENBERTH_RUST:-}" in
    "") rust_has_wasm || use_conda_rust || use_rustup_rust || use_debian_rust ;;
    conda | rustup | debian) "use_${GREENBERTH_RUST}_rust" ;;
    *) fail "GREENBERTH_RUST is $GREENBERTH_RUST. Set it to conda, rustup or debian, or unset it." ;;
  esac || fail "No Rust with the $wasm target could be had. Install rustup (https://rustup.rs), then run this again."
}

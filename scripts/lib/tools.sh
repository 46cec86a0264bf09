# shellcheck shell=bash
# Finds the tools that the build needs and installs those that are missing, saying so first.
# Sourced by the scripts beside this folder, from the root of the project.

readonly TRUNK_VERSION=0.21.14
readonly TOOLS="${HADAMARD_STRIPS_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/hadamard-strips/tools}"
readonly WASM_TARGET=wasm32-unknown-unknown
export PATH="$TOOLS/bin:$PWD/node_modules/.bin:$PATH"

# The environment for cargo when it builds for the browser.
declare -a wasm_environment=(CARGO_TARGET_DIR="$PWD/target/web")

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

# Usage: need_program PROGRAM "DEBIAN PACKAGES" "HOMEBREW PACKAGE"
need_program() {
  local -a packages
  if has "$1"; then
    return
  elif has apt-get; then
    read -ra packages <<<"$2"
    install_packages "${packages[@]}"
  elif has brew; then
    say "Installing with Homebrew: $3"
    brew install "$3"
  else
    die "please install $1 with your package manager"
  fi
}

install_packages() {
  say "Installing with apt-get: $*"
  local -a as_root=(env)
  [[ $EUID -eq 0 ]] || as_root=(sudo env)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

need_node_packages() {
  has npm || die "Node.js 20.19 or later is needed, with npm"
  # ESLint sets that bound.
  node -e 'const [major, minor] = process.versions.node.split(".").map(Number); process.exit(+(major * 100 + minor < 2019))' ||
    die "Node.js 20.19 or later is needed; this is $(node --version)"
  if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
    say "Installing the npm packages into node_modules"
    npm ci --no-audit --no-fund
  fi
}

# Usage: need_cargo_tool PROGRAM CRATE VERSION
need_cargo_tool() {
  if [[ "$("$1" --version 2>/dev/null)" != *" $3" ]]; then
    say "Installing $2 $3 into $TOOLS (some minutes, once)"
    # A debug build of these tools is ready much sooner, and fast enough.
    cargo install "$2" --version "$3" --bin "$1" --locked --debug --force --quiet --root "$TOOLS"
  fi
}

has_wasm_library() {
  compgen -G "$(rustc --print target-libdir --target "$WASM_TARGET" 2>/dev/null)/libstd-*" >/dev/null
}

# Where rustup cannot fetch the target, Debian's compiler builds the standard library from its source.
use_debian_compiler() {
  local -a packages=(rustc-web cargo-web rust-web-src rust-web-clippy)
  has apt-get || die "the Rust target $WASM_TARGET is missing; add it with: rustup target add $WASM_TARGET"
  dpkg -s "${packages[@]}" &>/dev/null || install_packages "${packages[@]}"
  local llvm program
  llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  has "wasm-ld-$llvm" || install_packages "lld-$llvm"
  # A folder of their own, so that no other program of /usr/bin moves up the PATH.
  mkdir -p "$TOOLS/debian"
  for program in cargo rustc cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$program" "$TOOLS/debian/$program"
  done
  wasm_environment+=(
    PATH="$TOOLS/debian:$PATH"
    RUSTC_BOOTSTRAP=1
    "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="wasm-ld-$llvm"
  )
}

need_wasm_target() {
  if ! has_wasm_library && has rustup && [[ ! -e $TOOLS/debian/rustc ]]; then
    say "Adding the target $WASM_TARGET with rustup"
    rustup target add "$WASM_TARGET" || say "rustup could not fetch it; using Debian's Rust for the browser build"
  fi
  has_wasm_library || use_debian_compiler
}

need_build_tools() {
  has cargo || die "Rust is needed; rustup installs it"
  need_node_packages
  need_wasm_target
  need_chromium
  need_cargo_tool wasm-bindgen wasm-bindgen-cli "$(sed -n 's/^wasm-bindgen = { version = "=\([0-9.]*\)".*/\1/p' Cargo.toml)"
  need_cargo_tool trunk trunk "$TRUNK_VERSION"
}

# Sets CHROMIUM to a browser, for the tests and for the build's profile of the start.
need_chromium() {
  local name
  for name in "${CHROMIUM:-chromium}" chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" /Applications/Chromium.app/Contents/MacOS/Chromium; do
    CHROMIUM=$(command -v "$name") && export CHROMIUM && return
  done
  need_program chromium chromium google-chrome
  need_chromium
}

# Sets FIREFOX likewise.
need_firefox() {
  local name
  for name in "${FIREFOX:-firefox-esr}" firefox /Applications/Firefox.app/Contents/MacOS/firefox; do
    FIREFOX=$(command -v "$name") && export FIREFOX && return
  done
  need_program firefox-esr firefox-esr firefox
  need_firefox
}

# The programs that the tests open the site and its exports with.
need_test_programs() {
  need_firefox
  need_program pdftotext poppler-utils poppler
  need_program soffice libreoffice-calc libreoffice
  # WebKitGTK's driver exists only for Linux; elsewhere its test is skipped.
  if [[ $OSTYPE == linux* ]]; then
    need_program WebKitWebDriver webkit2gtk-driver ""
    need_program Xvfb xvfb ""
  fi
}

# Debian has no package of it.
need_actionlint() {
  if ! has actionlint && has micromamba; then
    say "Installing actionlint from conda-forge into $TOOLS"
    micromamba create --quiet --yes --prefix "$TOOLS/actionlint" --channel conda-forge actionlint
    mkdir -p "$TOOLS/bin"
    ln -sf "$TOOLS/actionlint/bin/actionlint" "$TOOLS/bin/actionlint"
  elif has brew; then
    need_program actionlint "" actionlint
  fi
  has actionlint
}

for_wasm() { env "${wasm_environment[@]}" "$@"; }

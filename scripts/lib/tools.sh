# shellcheck shell=bash
# The tools that the build and the tests need. Each `need_` finds one, or installs it.
# Sourced by the scripts beside this folder, from the root of the project.

source scripts/lib/install.sh

readonly TRUNK_VERSION=0.21.14
readonly CARGO_ABOUT_VERSION=0.9.3
readonly WASM_TARGET=wasm32-unknown-unknown
export PATH="$PWD/node_modules/.bin:$PATH"

# The environment for cargo when it builds for the browser.
declare -a wasm_environment=(CARGO_TARGET_DIR="$PWD/target/web")

# A panic names its source file, and those names should not depend on where the builder's home is.
# Cargo adds this flag to those of .cargo/config.toml, and would split it at a space.
cargo_home=${CARGO_HOME:-$HOME/.cargo}
if [[ $cargo_home != *" "* ]]; then
  wasm_environment+=(CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--remap-path-prefix=$cargo_home=cargo")
fi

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

# The platform of a released binary. On Linux, those for musl run on any distribution.
platform() {
  local processor
  processor=$(uname -m)
  if [[ $OSTYPE == darwin* ]]; then
    echo "${processor/arm64/aarch64}-apple-darwin"
  else
    echo "$processor-unknown-linux-musl"
  fi
}

need_trunk() {
  local releases=https://github.com/trunk-rs/trunk/releases/download
  has_version trunk "$TRUNK_VERSION" || install_release trunk "$releases/v$TRUNK_VERSION/trunk-$(platform).tar.gz"
  if ! has_version trunk "$TRUNK_VERSION" && has micromamba; then
    install_from_conda trunk "trunk=$TRUNK_VERSION" || say "conda-forge could not supply it"
  fi
  need_compiled trunk "$TRUNK_VERSION" trunk
}

need_wasm_bindgen() {
  local releases=https://github.com/wasm-bindgen/wasm-bindgen/releases/download version target
  version=$(sed -n 's/^wasm-bindgen = { version = "=\([0-9.]*\)".*/\1/p' Cargo.toml)
  target=$(platform)
  # For Linux on Arm it is released for glibc.
  target=${target/aarch64-unknown-linux-musl/aarch64-unknown-linux-gnu}
  has_version wasm-bindgen "$version" ||
    install_release wasm-bindgen "$releases/$version/wasm-bindgen-$version-$target.tar.gz"
  need_compiled wasm-bindgen "$version" wasm-bindgen-cli
}

need_cargo_about() {
  local releases=https://github.com/EmbarkStudios/cargo-about/releases/download version=$CARGO_ABOUT_VERSION
  has_version cargo-about "$version" ||
    install_release cargo-about "$releases/$version/cargo-about-$version-$(platform).tar.gz"
  need_compiled cargo-about "$version" cargo-about --features cli
}

# wasm-opt comes with the npm packages.
need_build_tools() {
  has cargo || die "Rust is needed; rustup installs it"
  need_node_packages
  need_wasm_target
  need_trunk
  need_wasm_bindgen
  need_cargo_about
}

# Sets CHROMIUM to a browser, for the tests and the benchmark.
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

# Usage: need_python_package MODULE PACKAGE
need_python_package() {
  need_program python3 python3 python
  export PYTHONPATH="$TOOLS/python"
  if ! python3 -c "import $1" 2>/dev/null; then
    python3 -m pip --version &>/dev/null || install_packages python3-pip
    say "Installing $2 into $PYTHONPATH"
    python3 -m pip install --quiet --upgrade --target "$PYTHONPATH" "$2"
  fi
}

# The programs that the tests open the site and its exports with.
need_test_programs() {
  need_chromium
  need_firefox
  need_program pdftotext poppler-utils poppler
  need_program pdflatex "texlive-latex-base texlive-pictures lmodern" texlive
  need_program soffice libreoffice-calc libreoffice
  need_program gp pari-gp pari
  need_python_package sympy sympy
  # WebKitGTK's driver exists only for Linux; elsewhere its test is skipped.
  if [[ $OSTYPE == linux* ]]; then
    need_program WebKitWebDriver webkit2gtk-driver ""
    need_program Xvfb xvfb ""
  fi
}

# Debian has no package of it.
need_actionlint() {
  if ! has actionlint && has micromamba; then
    install_from_conda actionlint actionlint
  elif has brew; then
    need_program actionlint "" actionlint
  fi
  has actionlint
}

for_wasm() { env "${wasm_environment[@]}" "$@"; }

# Trunk's name for a development build is --release=false.
exec_trunk() { exec env "${wasm_environment[@]}" trunk "${@/#--quick/--release=false}"; }

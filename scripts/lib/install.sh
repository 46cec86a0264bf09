# shellcheck shell=bash
# The ways to install a program that is missing. Each says what it does first.

readonly TOOLS="${HADAMARD_STRIPS_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/hadamard-strips/tools}"
export PATH="$TOOLS/bin:$PATH"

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

# Usage: has_version PROGRAM VERSION. A released binary may print its commit after the version.
has_version() { [[ "$("$1" --version 2>/dev/null) " == *" $2 "* ]]; }

# Usage: install_release PROGRAM URL, where the URL is that of a .tar.gz with the program anywhere in it.
install_release() {
  say "Downloading $1 into $TOOLS from $2"
  local folder
  folder=$(mktemp -d)
  mkdir -p "$TOOLS/bin"
  if curl --fail --silent --show-error --location --connect-timeout 20 --speed-time 30 --output "$folder/archive" "$2" &&
    tar -xzf "$folder/archive" -C "$folder"; then
    find "$folder" -type f -name "$1" -exec mv -f {} "$TOOLS/bin/" \;
  fi
  rm -rf "$folder"
}

# Usage: install_from_conda PROGRAM PACKAGE
install_from_conda() {
  say "Installing $2 from conda-forge into $TOOLS"
  mkdir -p "$TOOLS/bin"
  micromamba create --quiet --yes --prefix "$TOOLS/$1" --channel conda-forge "$2" &&
    ln -sf "$TOOLS/$1/bin/$1" "$TOOLS/bin/$1"
}

# Usage: need_compiled PROGRAM VERSION CRATE [OPTIONS FOR CARGO]
need_compiled() {
  if ! has_version "$1" "$2"; then
    say "Compiling $3 $2 into $TOOLS (some minutes, once)"
    # A debug build of these tools is ready much sooner, and fast enough.
    cargo install "${@:3}" --version "$2" --bin "$1" --locked --debug --force --quiet --root "$TOOLS"
  fi
}

# shellcheck shell=bash
# What the scripts here share. They run in the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

BUILD_PACKAGES=(
  build-essential meson ninja-build pkg-config gettext libxml2-utils
  libadwaita-1-dev libarchive-dev libcsv-dev libgnutls28-dev libgtk-4-dev libjson-glib-dev
  libqrencode-dev libsecret-1-dev libsoup-3.0-dev libsqlite3-dev libwebkitgtk-6.0-dev
  libxml2-dev libzbar-dev zlib1g-dev
  adwaita-icon-theme ca-certificates curl fonts-cantarell glib-networking librsvg2-common
  shared-mime-info tzdata
)
# shellcheck disable=SC2034
DESKTOP_PACKAGES=(
  at-spi2-core dbus gnome-keyring imagemagick libsecret-tools locales openbox openssl python3-gi
  python3-pytest xdotool xvfb
)

# Installs the build's Debian packages and the given ones, if any is missing.
install_packages() {
  local missing=() package as_root=()
  command -v dpkg-query > /dev/null || return 0
  for package in "${BUILD_PACKAGES[@]}" "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# build NAME [MESON OPTION...] builds in _build/NAME, and prints only what fails.
build() {
  local dir=_build/$1
  shift
  mkdir -p _build
  { [[ -f $dir/build.ninja ]] || meson setup "$dir" "$@"; } > "$dir.log" 2>&1 &&
    ninja -C "$dir" >> "$dir.log" 2>&1 && return
  tail -n 60 "$dir.log" >&2
  return 1
}

# Makes the Czech locale without touching the system's.
make_czech_locale() {
  export LOCPATH=$PWD/_build/locales
  mkdir -p "$LOCPATH"
  [[ -d $LOCPATH/cs_CZ.UTF-8 ]] || localedef -i cs_CZ -f UTF-8 "$LOCPATH/cs_CZ.UTF-8"
}

# Takes ISO's schema of pain.001 out of a Debian package, without installing that.
fetch_pain001_schema() {
  local schema=pain.001.001.03.xsd package=tryton-modules-account-payment-sepa
  local scratch=_build/schemas/package as_root=()
  [[ ! -f _build/schemas/$schema ]] || return 0
  command -v apt-get > /dev/null || return 0
  ((EUID == 0)) || as_root=(sudo)
  rm -rf "$scratch"
  mkdir -p "$scratch"
  # The lists of packages may be missing or stale.
  if ! (cd "$scratch" && apt-get download -qq "$package" 2> /dev/null); then
    "${as_root[@]}" apt-get update -qq
    (cd "$scratch" && apt-get download -qq "$package")
  fi
  dpkg-deb -x "$scratch"/*.deb "$scratch"
  mv "$(find "$scratch" -name "$schema" -print -quit)" _build/schemas/
  rm -rf "$scratch"
}

# shellcheck shell=bash
# What tools/run, tools/test and tools/bench share: installing packages and building. They source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(getconf _NPROCESSORS_ONLN)
if command -v nproc >/dev/null; then cores=$(env -u OMP_NUM_THREADS nproc); fi

build_packages=(g++ cmake ninja-build pkgconf libbullet-dev libcli11-dev libcminpack-dev
  libdeflate-dev libeigen3-dev libfmt-dev libhdf5-dev libhwy-dev libjs-chart.js libjs-three
  libmetis-dev libopenmpi-dev libyaml-cpp-dev nlohmann-json3-dev)

say() { printf '%s\n' "$*" >&2; }

on_debian_12() {
  grep -qsx 'ID=debian' /etc/os-release && grep -qsx 'VERSION_ID="12"' /etc/os-release
}

# Installs those of the build's packages, and of the ones given, that are missing.
install_packages() {
  local wanted=("${build_packages[@]}" "$@") missing=() package
  if ! on_debian_12; then
    say "This is not Debian 12, so nothing is installed. You need its packages, or their equivalents:"
    say "  ${wanted[*]}"
    return
  fi
  for package in "${wanted[@]}"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  if ((${#missing[@]} == 0)); then return; fi

  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
  if (($(id -u) != 0)); then
    if ! command -v sudo >/dev/null; then
      say "Packages are missing and there is no sudo. As root, run:"
      say "  apt-get install ${missing[*]}"
      return 1
    fi
    apt=(sudo "${apt[@]}")
  fi
  say "Installing ${missing[*]}"
  "${apt[@]}" update >&2
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2
}

# Builds build/quoin and nothing else. A folder that is already configured keeps its options, so
# that this rebuilds nothing after tools/test.
build_quoin() {
  if [[ ! -f $root/build/build.ninja ]]; then
    cmake -S "$root" --preset release -DQUOIN_BUILD_TESTS=OFF --log-level=WARNING >&2
  fi
  cmake --build "$root/build" --target quoin --parallel "$cores" >&2
}

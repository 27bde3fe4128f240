# shellcheck shell=bash
# Set-up shared by the scripts. It reports on standard error, which leaves standard output to results.

root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
deps=$root/build/deps
venv=$root/build/venv

say() { printf 'hemiola: %s\n' "$*" >&2; }

die() {
  say "$*"
  exit 3
}

# quietly LOG COMMAND...: shows the end of the command's output only if it fails.
quietly() {
  local log=$1
  shift
  mkdir -p "$(dirname "$log")"
  "$@" >>"$log" 2>&1 || {
    tail -n 60 "$log" >&2
    die "'$*' failed; the whole log is $log"
  }
}

is_debian_12() { grep -qsx 'VERSION_CODENAME=bookworm' /etc/os-release; }

as_root() {
  if ((EUID == 0)); then
    "$@"
  else
    command -v sudo >/dev/null || die "run this as root first: $*"
    sudo "$@"
  fi
}

# Installs those of the named Debian packages that are missing. Elsewhere CMake names what it lacks.
need_packages() {
  is_debian_12 || return 0
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "installing Debian packages: ${missing[*]}"
  as_root true
  # One unreachable third-party source must not stop an installation that does not use it.
  as_root apt-get -qq update >/dev/null 2>&1 || true
  quietly "$deps/apt.log" as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "${missing[@]}"
}

# Installs pip requirements into the checkout's own virtual environment, once.
need_python() {
  local requirement missing=()
  for requirement in "$@"; do
    grep -qsxF "$requirement" "$venv/installed" || missing+=("$requirement")
  done
  ((${#missing[@]})) || return 0
  need_packages python3 python3-venv
  say "installing Python packages into build/venv: ${missing[*]}"
  [[ -x $venv/bin/pip ]] || quietly "$deps/pip.log" python3 -m venv "$venv"
  quietly "$deps/pip.log" "$venv/bin/pip" install "${missing[@]}"
  printf '%s\n' "${missing[@]}" >>"$venv/installed"
}

need_cantera() { need_python cantera==3.2.0; }

need_matplotlib() { need_python matplotlib==3.11.2; }

need_build_tools() {
  need_packages g++ make cmake ninja-build libeigen3-dev libxsimd-dev libyaml-cpp-dev libcli11-dev libfmt-dev \
    nlohmann-json3-dev libhdf5-dev libopenmpi-dev openmpi-bin
}

# What the Python package needs in the checkout's environment, which then finds it in build/python.
need_python_tools() {
  need_build_tools
  need_packages python3-dev
  need_python h5py==3.16.0 nanobind==3.1.0
  need_matplotlib
  local packages
  for packages in "$venv"/lib/python3*/site-packages; do echo ../../../../python >"$packages/hemiola.pth"; done
}

need_development_tools() {
  need_python_tools
  need_packages gfortran libgtest-dev libgmock-dev libbenchmark-dev libboost-dev locales procps qemu-user time \
    valgrind xz-utils
  need_cantera
  need_python h5netcdf==1.9.0 netCDF4==1.7.6 pandas==3.1.2 pytest==9.2.0 scipy==1.17.1 sympy==1.14.0 xarray==2026.9.0
}

# unpack_debian_source PACKAGE DIRECTORY [TAR OPTION...]
# Uses a private source list made from the machine's own mirror, so it needs no root and changes nothing.
unpack_debian_source() {
  local package=$1 directory=$2
  shift 2
  [[ -d $directory ]] && return 0
  local work=$deps/apt-$package log=$deps/apt.log
  rm -rf "$work"
  mkdir -p "$work/lists/partial" "$work/cache/archives/partial" "$work/unpacked"
  local private=(-o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache")
  local mirror
  # shellcheck disable=SC2016 # apt expands the field, not the shell.
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Release: bookworm' 'Component: main' |
    sed -n 1p)
  [[ -n $mirror ]] || die "apt lists no bookworm mirror to fetch the source of $package from"
  echo "deb-src $mirror bookworm main" >"$work/sources.list"
  private+=(-o "Dir::Etc::sourcelist=$work/sources.list" -o Dir::Etc::sourceparts=-)
  say "downloading Debian's source package $package"
  quietly "$log" apt-get "${private[@]}" update
  quietly "$log" env -C "$work" apt-get "${private[@]}" source --download-only "$package"
  quietly "$log" tar -xf "$work/$package"_*.orig.tar.* -C "$work/unpacked" "$@"
  mv "$work/unpacked" "$directory"
  rm -rf "$work"
}

# install_project SOURCE PREFIX [CMAKE OPTION...]: builds and installs a dependency.
install_project() {
  local source=$1 prefix=$2
  shift 2
  local build=$prefix.build log=$prefix.log
  rm -rf "$build"
  quietly "$log" cmake -S "$source" -B "$build" -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$prefix" \
    -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_POSITION_INDEPENDENT_CODE=ON "$@"
  quietly "$log" cmake --build "$build" --parallel "$(nproc)" --target install
  rm -rf "$build"
}

# build_preset PRESET [TARGET...]
build_preset() {
  local preset=$1
  shift
  (cd "$root" && cmake --preset "$preset" --log-level=NOTICE >/dev/null &&
    cmake --build --preset "$preset" --parallel "$(nproc)" --target "${@:-all}" >&2) || die "the $preset build failed"
}

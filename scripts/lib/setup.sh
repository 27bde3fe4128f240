# shellcheck shell=bash
# Set-up shared by the scripts. It reports on standard error, which leaves standard output to results.

root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
deps=$root/build/deps
venv=$root/build/venv
# Where `build_preset` builds, and with which options besides the preset's.
build=$root/build
build_options=()

say() { printf 'hemiola: %s\n' "$*" >&2; }

die() {
  say "$*"
  exit 3
}

# shellcheck source=scripts/lib/backends.sh
source "$root/scripts/lib/backends.sh"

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

is_like_debian() { grep -Eqs '^ID(_LIKE)?=.*(debian|ubuntu)' /etc/os-release; }

# As many compilers as there are cores, if each can have 2 GB.
build_jobs() {
  awk -v cores="$(nproc)" '/^MemTotal/ { room = int($2 / 2e6); print (room < 1 ? 1 : room < cores ? room : cores) }' \
    /proc/meminfo
}

# Installs those of the named packages that are missing. Where it cannot, CMake names what it lacks.
need_packages() {
  is_like_debian || return 0
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  say "installing packages: ${missing[*]}"
  if ! "${as_root[@]}" true; then
    say "that takes root's rights, so the build goes on with what is there"
    return 0
  fi
  # One unreachable third-party source must not stop an installation that does not use it.
  "${as_root[@]}" apt-get -qq update >/dev/null 2>&1 || true
  quietly "$deps/apt.log" "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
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
    libasmjit-dev nlohmann-json3-dev libicu-dev libcsv-dev zlib1g-dev libhdf5-dev libopenmpi-dev openmpi-bin xz-utils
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
    valgrind
  need_cantera
  ! command -v nvcc >/dev/null || need_python nvidia-cuda-nvdisasm==13.5.76
  need_python h5netcdf==1.9.0 netCDF4==1.7.6 pandas==3.1.2 pytest==9.2.0 scipy==1.17.1 sympy==1.14.0 xarray==2026.9.0
}

need_lint_tools() {
  need_development_tools
  # From version 22 on, clang-tidy passes over the headers of libraries, which took most of its time.
  need_packages git clang-tidy-22 shellcheck
  need_python clang-format==14.0.6 ruff==0.17.8 mypy==2.5.0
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
  local release
  release=$(sed -n 's/^\(VERSION\|UBUNTU\)_CODENAME=//p' /etc/os-release | tail -n 1)
  # shellcheck disable=SC2016 # apt expands the fields, not the shell.
  apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' "Release: $release" |
    awk '($4 == "main" || $4 == "universe") && !seen[$4]++' >"$work/sources.list"
  [[ -s $work/sources.list ]] || die "apt lists no mirror of $release to fetch the source of $package from"
  private+=(-o "Dir::Etc::sourcelist=$work/sources.list" -o Dir::Etc::sourceparts=-)
  say "downloading the source package $package"
  quietly "$log" apt-get "${private[@]}" update
  quietly "$log" env -C "$work" apt-get "${private[@]}" source --download-only "$package"
  quietly "$log" tar -xf "$work/$package"_*.orig.tar.* -C "$work/unpacked" "$@"
  mv "$work/unpacked" "$directory"
  rm -rf "$work"
}

# copy_licences FOLDER [PACKAGE...]: those of what the portable program links, and of these packages.
copy_licences() {
  local folder=$1 package notice
  shift
  mkdir -p "$folder"
  for package in lib{eigen3,xsimd,yaml-cpp,cli11,fmt,hdf5,aec,icu,csv,asmjit}-dev nlohmann-json3-dev zlib1g-dev \
    libgomp1 "$@"; do
    notice=/usr/share/doc/$package/copyright
    if [[ -f $notice ]]; then cp "$notice" "$folder/$package"; else say "there is no $notice to take along"; fi
  done
  # Debian's notices only refer to these texts.
  cp /usr/share/common-licenses/{Apache-2.0,GPL-3,LGPL-2.1} "$folder" || say "the common licences are not taken along"
  printf '%s\n' "libcsv is under the licence in LGPL-2.1. It is a shared library, which you may replace by your own." \
    "Its source is the distribution's source package libcsv $(dpkg-query -W -f '${source:Version}' libcsv-dev)," \
    "made from https://github.com/rgamble/libcsv." >"$folder/libcsv-source"
}

# install_project SOURCE PREFIX [CMAKE OPTION...]: builds and installs a dependency.
install_project() {
  local source=$1 prefix=$2
  shift 2
  local work=$prefix.build log=$prefix.log
  rm -rf "$work"
  quietly "$log" cmake -S "$source" -B "$work" -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$prefix" \
    -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_POSITION_INDEPENDENT_CODE=ON "$@"
  quietly "$log" cmake --build "$work" --parallel "$(build_jobs)" --target install
  rm -rf "$work"
}

# build_preset PRESET [TARGET...]
build_preset() {
  local preset=$1
  shift
  (cd "$root" && cmake --preset "$preset" -B "$build" "${build_options[@]}" --log-level=NOTICE >/dev/null &&
    cmake --build "$build" --parallel "$(build_jobs)" --target "${@:-all}" >&2) || die "the $preset build failed"
  # The program looks for Cantera and Matplotlib in a Python beside it.
  [[ $build == "$root/build" || -L $build/venv ]] || ln -s ../venv "$build/venv"
}

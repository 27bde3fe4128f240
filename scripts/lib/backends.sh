# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # It is part of setup.sh, whose variables it shares.
# Finds the GPU's architecture, and the folders that belong to a back end.

# The oldest architecture among the machine's GPUs, or nothing.
present_gpu_arch() {
  if [[ $1 == cuda ]]; then
    { nvidia-smi --query-gpu=compute_cap --format=csv,noheader 2>/dev/null || true; } | sort -n |
      awk -F. '/^[0-9]+\.[0-9]$/ && !found++ { print "sm_" $1 $2 }'
  else
    { cat /sys/class/kfd/kfd/topology/nodes/*/properties 2>/dev/null || true; } | sort -k 2 -n |
      awk '$1 == "gfx_target_version" && $2 > 0 && !found++ { printf "gfx%d%x%x\n", $2 / 10000, $2 / 100 % 100, $2 % 100 }'
  fi
}

# The architectures that the Kokkos in use has names for, as lines of "sm_80 AMPERE80".
kokkos_archs() {
  if [[ -z ${HEMIOLA_KOKKOS_SOURCE:-} ]]; then
    printf '%s\n' 'sm_75 TURING75' 'sm_80 AMPERE80' 'sm_86 AMPERE86' 'sm_89 ADA89' 'sm_90 HOPPER90' \
      'gfx900 VEGA900' 'gfx906 VEGA906' 'gfx908 VEGA908'
    return
  fi
  local list=$HEMIOLA_KOKKOS_SOURCE/cmake/kokkos_arch.cmake
  sed -nE 's/^check_cuda_arch\((\w+) +(sm_[0-9]+)\).*/\2 \1/Ip' "$list"
  grep -oE '\b(AMD_GFX|VEGA|NAVI)[0-9][0-9A-F]{2,3}\b' "$list" | LC_ALL=C sort -u |
    sed -E 's/^[A-Z_]+(.*)/gfx\L\1\E &/' | awk '!seen[$1]++'
}

# A later GPU than Kokkos and nvcc know gets the PTX of the latest that they do.
served_cuda_arch() {
  local wanted=$1 arch best=0 compiled
  [[ $wanted =~ ^sm_[1-9][0-9]{1,2}$ ]] || die "'$wanted' is no architecture of NVIDIA's; write it as in sm_90"
  ((${wanted#sm_} >= 75)) || die "$wanted is too old: Hemiola needs compute capability 7.5 (Turing) or later"
  command -v nvcc >/dev/null || die "the CUDA build needs nvcc on PATH; install NVIDIA's CUDA toolkit, or load its module"
  compiled=$(nvcc --list-gpu-code)
  for arch in $(kokkos_archs | sed -n 's/^sm_\([0-9]*\).*/\1/p'); do
    if ((arch >= 75 && arch <= ${wanted#sm_} && arch > best)) && grep -qx "sm_$arch" <<<"$compiled"; then best=$arch; fi
  done
  ((best > 0)) || die "this nvcc and this Kokkos have no architecture in common from sm_75 to $wanted"
  [[ sm_$best == "$wanted" ]] || say "building for sm_$best, the latest that Kokkos and nvcc know; it runs on $wanted too"
  echo "sm_$best"
}

served_hip_arch() {
  local known
  known=$(kokkos_archs | sed -n 's/^\(gfx[^ ]*\).*/\1/p' | xargs)
  [[ " $known " == *" $1 "* ]] || die "the Kokkos in use serves $known, but not $1. Name the source folders of a later one in
HEMIOLA_KOKKOS_SOURCE and HEMIOLA_KOKKOS_KERNELS_SOURCE."
  echo "$1"
}

check_own_kokkos() {
  [[ -n ${HEMIOLA_KOKKOS_SOURCE:-}${HEMIOLA_KOKKOS_KERNELS_SOURCE:-} ]] || return 0
  [[ -f ${HEMIOLA_KOKKOS_SOURCE:-}/core/src/Kokkos_Core.hpp ]] ||
    die "HEMIOLA_KOKKOS_SOURCE must name the source folder of Kokkos, and '${HEMIOLA_KOKKOS_SOURCE:-}' is none"
  [[ -f ${HEMIOLA_KOKKOS_KERNELS_SOURCE:-}/cmake/KokkosKernelsConfig.cmake.in ]] ||
    die "HEMIOLA_KOKKOS_KERNELS_SOURCE must name the source folder of Kokkos Kernels, and" \
      "'${HEMIOLA_KOKKOS_KERNELS_SOURCE:-}' is none"
  HEMIOLA_KOKKOS_SOURCE=$(realpath "$HEMIOLA_KOKKOS_SOURCE")
  HEMIOLA_KOKKOS_KERNELS_SOURCE=$(realpath "$HEMIOLA_KOKKOS_KERNELS_SOURCE")
}

# name_variant BACKEND [ARCH]: sets `gpu_arch`, and `variant` to a name such as cuda-sm_90. ARCH serves where there is no
# GPU. What cannot be served ends the script here, before any download.
name_variant() {
  local backend=$1
  check_own_kokkos
  gpu_arch=
  case $backend in
  openmp) ;;
  cuda | hip)
    gpu_arch=${HEMIOLA_GPU_ARCH:-$(present_gpu_arch "$backend")}
    [[ -n $gpu_arch || -n ${2:-} ]] || die "this machine shows no GPU for $backend. To build for another machine's, name it
in HEMIOLA_GPU_ARCH, as in sm_90 for an H100 or gfx908 for an MI100."
    [[ -n $gpu_arch ]] || say "this machine shows no GPU for $backend, so the build is for ${gpu_arch:=$2}"
    gpu_arch=$("served_${backend}_arch" "${gpu_arch,,}") || exit
    ;;
  *) die "unknown back end '$backend'; choose openmp, cuda or hip" ;;
  esac
  variant=$backend${gpu_arch:+-$gpu_arch}
  [[ -z ${HEMIOLA_KOKKOS_SOURCE:-} ]] ||
    variant+=-$(cksum <<<"$HEMIOLA_KOKKOS_SOURCE $HEMIOLA_KOKKOS_KERNELS_SOURCE" | cut -d ' ' -f 1)
}

# choose_build BACKEND [ARCH]: points `build_preset` at the back end's own folder, and installs its compiler if it can.
choose_build() {
  name_variant "$@"
  [[ $variant != openmp ]] || return 0
  build=$root/build/$variant
  build_options=("-DHEMIOLA_BACKEND=$1" "-DHEMIOLA_GPU_ARCH=$gpu_arch" "-DHEMIOLA_KOKKOS_SOURCE=${HEMIOLA_KOKKOS_SOURCE:-}"
    "-DHEMIOLA_KOKKOS_KERNELS_SOURCE=${HEMIOLA_KOKKOS_KERNELS_SOURCE:-}")
  [[ $1 != openmp ]] || return 0
  # The benchmarks and their peers run on CPUs.
  build_options+=(-DHEMIOLA_BUILD_BENCHMARKS=OFF)
  # ccache does not know the wrappers around the GPU compilers.
  unset CMAKE_CXX_COMPILER_LAUNCHER
  [[ $1 != hip ]] || need_hipcc
}

need_hipcc() {
  export HCC_AMDGPU_TARGET=$gpu_arch
  # A ROCm from AMD brings all that it needs.
  [[ $(command -v hipcc || echo /usr/bin/hipcc) == /usr/bin/hipcc ]] || return 0
  need_packages hipcc libamdhip64-dev
  command -v hipcc >/dev/null || die "the HIP build needs hipcc on PATH; install ROCm, or load its module"
  local clang
  clang=$(dpkg-query -W -f '${Depends}' hipcc 2>/dev/null | grep -oE 'clang-[0-9]+' | head -n 1) || return 0
  need_packages "libomp-${clang#clang-}-dev"
}

# choose_portable_build BACKEND [PROCESSOR]: the same for other machines. With HEMIOLA_ARCH set, the usual build is
# for those already.
choose_portable_build() {
  choose_build "$1" "$(usual_gpu_arch "$1")"
  [[ -n ${2:-} || -z ${HEMIOLA_ARCH:-} ]] || return 0
  build=$root/build/$variant-portable
  export HEMIOLA_ARCH=${2:-}
  [[ -n $HEMIOLA_ARCH || $(uname -m) != x86_64 ]] || HEMIOLA_ARCH=x86-64-v3
  build_options+=("-DHEMIOLA_ARCH=$HEMIOLA_ARCH")
}

usual_gpu_arch() { if [[ $1 == hip ]]; then echo gfx908; else echo sm_90; fi; }

# The build that a name for `hemiola run --backend` needs.
build_for_backend() {
  case ${1,,} in
  cuda | cuda-teams) echo cuda ;;
  hip | hip-teams) echo hip ;;
  *) echo openmp ;;
  esac
}

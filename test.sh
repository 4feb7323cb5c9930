#!/usr/bin/env bash
set -euo pipefail
caller=$PWD
CDPATH='' cd -- "$(dirname -- "$0")"
# shellcheck source=scripts/packages.sh
. scripts/packages.sh

usage='Usage: ./test.sh              install what the tests need, then run the checks and the tests
       ./test.sh -Dtest=NAME  run some tests only; any -D option goes to Maven
       ./test.sh --meshes DIR read, refine and run every mesh file in a folder
       ./test.sh --cases DIR  read every case file in a folder, and run it for three steps
       ./test.sh --checks     formatting, Checkstyle, Error Prone and NullAway
       ./test.sh --format     format the Java sources'

# A test that needs one of these is skipped without it.
debian_tools=(
  oclgrind openmpi-bin libmpj-java iproute2 gmsh netcdf-bin python3-vtk9 python3-meshio
  python3-netcdf4 fontconfig fonts-dejavu-core chromium xvfb xauth libgl1 libgl1-mesa-dri
  libglx-mesa0 mesa-opencl-icd libmetis5 libx11-6 libxtst6
)

install_tools() {
  local wanted missing
  read -r -a wanted <<<"$(opencl_packages)"
  if [[ $(package_manager) == apt-get ]]; then
    wanted+=("${debian_tools[@]}")
  fi
  missing=$(missing_packages ${wanted[@]+"${wanted[@]}"})
  if [[ -n $missing ]] && ! install_packages 'The tests use tools that are absent.' "$missing"; then
    # Any OpenCL device will do. With none, the launcher says so and exits 3.
    ./fujin devices >/dev/null
    echo 'fujin: going on; tests that need a missing tool will be skipped.' >&2
  fi
}

maven() {
  # Debian's Maven prints colour codes even in batch mode, unless told this.
  MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}" \
    mvn --batch-mode --no-transfer-progress "$@"
}

# check TITLE ARGUMENTS...: runs Maven, and counts a warning about a source file as a failure.
check() {
  local title=$1 log
  shift
  if log=$(maven -Pchecks -Dorg.slf4j.simpleLogger.defaultLogLevel=warn "$@" 2>&1) &&
    ! grep -q '^\[WARNING\].*\.java' <<<"$log"; then
    echo "$title: clean"
  else
    echo "$title: FAILED"
    # What follows Maven's pointer to its help is the same every time.
    sed '/-> \[Help 1\]/q' <<<"${log//"$PWD/"/}"
    status=1
  fi
}

run_checks() {
  check 'Format (./test.sh --format mends it)' spotless:check
  check Checkstyle checkstyle:check
  # Maven would skip classes that are up to date, and their warnings with them.
  rm -rf target/checks/classes
  check 'Error Prone and NullAway' compiler:compile
}

status=0
case ${1:-} in
  '')
    install_tools
    run_checks
    maven test || status=1
    ((status == 0)) || echo 'fujin: a check or a test failed; see above.' >&2
    ;;
  -D*)
    install_tools
    maven test "$@"
    ;;
  --meshes | --cases)
    folder=$(cd "$caller" && CDPATH='' cd -- "${2:?name a folder}" && pwd)
    tests='*Test#meshFiles*+agreesWithMeshio*'
    [[ $1 == --meshes ]] || tests='*Test#caseFiles*'
    install_tools
    maven test "-Dfujin.${1#--}=$folder" "-Dtest=$tests"
    ;;
  --checks) run_checks ;;
  --format) maven --quiet -Pchecks spotless:apply ;;
  -h | --help) echo "$usage" ;;
  *)
    echo "$usage" >&2
    status=2
    ;;
esac
exit "$status"

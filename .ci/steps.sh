# Shared by the scripts here, each of which is a list of functions named `step_NAME`.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD

fail() { echo "$1" >&2 && exit 1; }

# need PACKAGE...: installs those of Debian's packages that are missing.
need() {
  [[ $(dpkg-query -Wf '${db:Status-Status}\n' "$@" 2>&1 | sort -u) == installed ]] && return
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq -o DPkg::Lock::Timeout=900 --no-install-recommends "$@" >/dev/null
}

# run_steps NAME...: runs each in a shell of its own, and prints how long it took.
run_steps() {
  local step TIMEFORMAT
  for step; do
    declare -F "step_$step" >/dev/null || fail "unknown step $step; there are: $(compgen -A function step_ | cut -c6- | xargs)"
  done
  for step; do
    echo "== ${0##*/} $step"
    TIMEFORMAT="== ${0##*/} $step took %0R s, with %0U s of user time and %0S s of system time"
    time ("step_$step")
  done
}

# Options that have Cargo build quorem, but not its dependencies, with .ci/quick-rustc.
quickly=(--config profile.dev.package.quorem.opt-level=0 --config "build.rustc-workspace-wrapper='$root/.ci/quick-rustc'")

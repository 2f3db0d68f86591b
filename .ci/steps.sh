# What .ci/run and .ci/full share. A skipped test fails a run, and so does a step that reports no counts.
set -uo pipefail
cd "$(dirname "$0")/.." || exit
unset "${!ROWBIND_@}"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# These are files, so that steps in the background can add to them. Each line of the first is "PASSED FAILED".
counts=$scratch/counts
failures=$scratch/failures
touch "$counts" "$failures"

# Pairs of a program or file, and the Debian package to install if that is missing.
PACKAGES=(
  chromium chromium
  chromium-headless-shell chromium-headless-shell
  firefox-esr firefox-esr
  '/usr/lib/postgresql/*/bin/initdb' postgresql
  # The core package has the server, but not this script, with which Galera copies a node.
  wsrep_sst_rsync mariadb-server
  /usr/sbin/pgbouncer pgbouncer
  openssl openssl
  ps procps
)

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

install_packages() {
  local missing=() policy=/usr/sbin/policy-rc.d status
  set -- "${PACKAGES[@]}"
  while [ $# -gt 0 ]; do
    command -v "$1" >/dev/null || compgen -G "$1" >/dev/null || missing+=("$2")
    shift 2
  done
  [ ${#missing[@]} = 0 ] && return

  # The tests start servers of their own. This policy keeps the packages from starting theirs.
  if [ -e "$policy" ]; then
    policy=
  else
    printf '#!/bin/sh\nexit 101\n' | as_root install -m 755 /dev/stdin "$policy"
  fi
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}"
  status=$?
  [ -z "$policy" ] || as_root rm "$policy"
  return $status
}

# A step is not a test, so it counts only when it fails.
step() {
  echo "== $*"
  "$@" && return
  echo '0 1' >>"$counts"
  echo "== $* failed" >>"$failures"
  false
}

tests() {
  local title="== npm test $*${ROWBIND_BROWSER:+ in $ROWBIND_BROWSER}${ROWBIND_MYSQLD:+ on $ROWBIND_MYSQLD}"
  title+="${ROWBIND_POOLER:+ through PgBouncer}${ROWBIND_LENDER:+ through a borrowed $ROWBIND_LENDER}"
  local log=$scratch/log-$BASHPID passed=0 failed=1
  echo "$title"
  npm test --silent -- --slowest 5 "$@" 2>&1 | tee "$log"
  if [[ $(tail -n 1 "$log") =~ ^([0-9]+)\ passed,\ ([0-9]+)\ failed(,\ ([0-9]+)\ skipped)?$ ]]; then
    passed=${BASH_REMATCH[1]}
    failed=$((BASH_REMATCH[2] + ${BASH_REMATCH[4]:-0}))
    [ -z "${BASH_REMATCH[4]}" ] || echo 'Skipped tests count as failed here.'
  fi
  echo "$passed $failed" >>"$counts"
  echo "-- $SECONDS seconds since the start"
  [ "$failed" = 0 ] && return
  # Each runner's report of its failures starts with one of these marks. One that broke down has neither.
  { echo "$title" && { grep -F -A 25 -e '✖ ' -e '❌ ' "$log" || cat "$log"; } | tail -n 80; } >>"$failures"
}

# Runs two functions at once, and prints the first one's output after the second's. Gives the second one's status.
side_by_side() {
  local status
  "$1" >"$scratch/beside" 2>&1 &
  "$2"
  status=$?
  wait
  cat "$scratch/beside"
  return $status
}

install_programs() { step install_packages; }

# This also installs the dependencies, and checks the types.
build() { step npm run --silent build; }

# In this order, since the linters would meet the apps' files half written.
lint_and_frameworks() {
  step npm run --silent lint
  step npm --prefix demo/frameworks run --silent build && tests test/frameworks
}

finish() {
  # The whole log is long, and often only its end is kept.
  [ ! -s "$failures" ] || { echo '== What failed' && cat "$failures"; }
  awk '{ passed += $1; failed += $2 } END { print passed + 0 " passed, " failed + 0 " failed"; exit failed > 0 }' "$counts"
}

#!/bin/sh
# Installs Debian packages for their programs alone. Debian would start each one's service, now and at every boot.
set -eu

policy=/usr/sbin/policy-rc.d
if [ ! -e "$policy" ]; then
  trap 'rm -f "$policy"' EXIT
  printf '#!/bin/sh\nexit 101\n' >"$policy"
  chmod +x "$policy"
fi

apt-get update
for choices in "$@"; do
  # a/b stands for a, or for b where this release has no a.
  package=${choices%/*}
  apt-cache show "$package" >/dev/null 2>&1 || package=${choices#*/}
  if dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed'; then
    continue
  fi

  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$package"
  systemctl disable "$package.service" 2>/dev/null || true
  [ ! -e "/etc/init.d/$package" ] || update-rc.d "$package" disable
done

# Set-up shared by the scripts in this folder, for Debian 12 and 13. Source it from bash.

REPO=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${SPRINGWB_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/springwb}
RUN_PACKAGES=(freecad python3-numpy python3-yaml)
TEST_PACKAGES=("${RUN_PACKAGES[@]}" xvfb xauth libgl1-mesa-dri fonts-dejavu-core
    python3-pytest python3-hypothesis git)
ROOT_TOOLS=(debootstrap debian-archive-keyring)
APT_INSTALL=(env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends)
VIRTUAL_SCREEN=(xvfb-run --auto-servernum --server-args="-screen 0 1600x1200x24")
# FreeCAD 0.20 does not start as root with its browser sandbox on.
[ "$(id -u)" != 0 ] || export QTWEBENGINE_DISABLE_SANDBOX=1

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

install_packages() {
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing ${missing[*]}" >&2
    # A third-party source that fails to update must not stop Debian's own packages.
    as_root apt-get update -qq >&2 || true
    as_root "${APT_INSTALL[@]}" "${missing[@]}" >/dev/null
}

suite_of() {
    case $1 in
        0.20) echo bookworm ;;
        1.0) echo trixie ;;
        1.1) echo forky ;;
        *) echo "Unknown FreeCAD release '$1': choose 0.20, 1.0 or 1.1" >&2; return 2 ;;
    esac
}

debian_mirror() {
    apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
        awk '$2 ~ /^(bookworm|trixie|stable|oldstable)$/ && $3 == "main" { print $1; exit }'
}

# in_root DIR COMMAND...: the mounts live in a private namespace and vanish with the command.
# The checkout appears as /springwb. FreeCAD crashes at start without /proc.
in_root() {
    as_root unshare --mount --mount-proc="$1/proc" bash -ec '
        root=$1; mount --bind "$2" "$root/springwb"; mount --rbind /dev "$root/dev"; shift 2
        exec chroot "$root" env -i -C /springwb HOME=/root LANG=C.UTF-8 \
            PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"' bash "$1" "$REPO" "${@:2}"
}

# make_root RELEASE: builds a Debian root with that FreeCAD, once, and prints its path.
make_root() {
    local suite root script file packages=("${TEST_PACKAGES[@]}")
    suite=$(suite_of "$1") || return
    root=$CACHE/$suite
    # Without this plug-in the Qt 6 theme draws no tick marks or arrows.
    [ "$suite" != forky ] || packages+=(qt6-svg-plugins)
    if [ "$(cat "$root/.packages" 2>/dev/null)" != "${packages[*]}" ]; then
        echo "Making a Debian $suite root for FreeCAD $1 in $root (minutes, 2.5 GB)" >&2
        install_packages "${ROOT_TOOLS[@]}" || return
        mkdir -p "$CACHE"
        if [ ! -e "$root/.bootstrapped" ]; then
            script=$suite
            [ -e "/usr/share/debootstrap/scripts/$suite" ] || script=sid
            as_root rm -rf --one-file-system "$root"
            as_root debootstrap --variant=minbase "$suite" "$root" "$(debian_mirror)" "$script" \
                >"$root.log" 2>&1 || { tail "$root.log" >&2; return 1; }
            as_root mkdir -p "$root/springwb"
            as_root touch "$root/.bootstrapped"
        fi
        for file in /etc/resolv.conf /etc/hosts; do
            as_root cp -L --remove-destination "$file" "$root$file"
        done
        # Only the download settings: the host's hooks call programs that the root lacks.
        apt-config dump Acquire | grep -Ei '^Acquire::(https?|Retries|Check-)' |
            as_root tee "$root/etc/apt/apt.conf.d/90host" >/dev/null || true
        { in_root "$root" apt-get update -qq &&
            in_root "$root" "${APT_INSTALL[@]}" "${packages[@]}"; } \
            >>"$root.log" 2>&1 || { tail "$root.log" >&2; return 1; }
        echo "${packages[*]}" | as_root tee "$root/.packages" >/dev/null
    fi
    echo "$root"
}

# link_addon DIR: makes DIR a FreeCAD profile (FREECAD_USER_HOME) with this checkout installed.
link_addon() {
    mkdir -p "$1/Mod"
    ln -sfn "$REPO" "$1/Mod/Springs"
}

"""Installs the programs that the tests need and pip cannot supply."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
PATH = os.pathsep.join([os.environ.get("PATH", ""), "/usr/sbin"])
# Each program, and the Debian package that has it.
PROGRAMS = {"git": "git", "nginx": "nginx-light", "redis-server": "redis-server"}


def main() -> None:
    missing = [
        package for program, package in PROGRAMS.items() if not shutil.which(program, path=PATH)
    ]
    if missing and not apt_install(missing):
        sys.exit(f"The tests need these packages. Please install them: {', '.join(missing)}.")
    if not has_chromium():
        apt_install(["chromium"])
    if shutil.which("chromium") and not shutil.which("chromium-headless-shell"):
        apt_install(["chromium-headless-shell"])  # the same engine, and far quicker to open a page
    if not has_chromium():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


def has_chromium() -> bool:
    if any(map(shutil.which, BROWSERS)):
        return True
    with sync_playwright() as playwright:
        return Path(playwright.chromium.executable_path).exists()


def apt_install(packages: list[str]) -> bool:
    if not shutil.which("apt-get") or not (os.geteuid() == 0 or shutil.which("sudo")):
        return False
    apt = [
        *([] if os.geteuid() == 0 else ["sudo"]),
        "env",
        "DEBIAN_FRONTEND=noninteractive",
        "apt-get",
    ]
    print(f"Installing {', '.join(packages)}", flush=True)
    subprocess.call([*apt, "update", "-qq"])
    install = [*apt, "install", "-qq", "--no-install-recommends", *packages]
    return subprocess.call(install, stdout=subprocess.DEVNULL) == 0


if __name__ == "__main__":
    main()

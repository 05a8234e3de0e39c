"""Packs the package and one platform's binary as a wheel: build_wheel.py OS/ARCH BINARY FOLDER.

It needs only the standard library, so that a release can be made wherever Python is.
"""

import base64
import hashlib
import sys
import tomllib
import zipfile
from pathlib import Path

# The binary is static, so on Linux any C library will do. Go's oldest macOS is 12.
PLATFORM_TAGS = {
    "linux/amd64": ["manylinux2014_x86_64", "manylinux_2_17_x86_64", "musllinux_1_1_x86_64"],
    "linux/arm64": ["manylinux2014_aarch64", "manylinux_2_17_aarch64", "musllinux_1_1_aarch64"],
    "darwin/amd64": ["macosx_12_0_x86_64"],
    "darwin/arm64": ["macosx_12_0_arm64"],
    "windows/amd64": ["win_amd64"],
    "windows/arm64": ["win_arm64"],
}
HERE = Path(__file__).resolve().parent


def headers(pairs: list[tuple[str, str]]) -> bytes:
    return "".join(f"{key}: {value}\n" for key, value in pairs).encode()


def record(files: dict[str, bytes], own_name: str) -> bytes:
    """Lists each file with its digest and its size."""
    lines = []
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
        lines.append(f"{name},sha256={digest},{len(data)}\n")
    return "".join([*lines, f"{own_name},,\n"]).encode()


def build(tags: list[str], binary: Path, folder: Path) -> Path:
    project = tomllib.loads((HERE / "pyproject.toml").read_text())["project"]
    stem = f"{project['name']}-{project['version']}"
    executable = f"irisgp/bin/{binary.name}"
    files = {f"irisgp/{path.name}": path.read_bytes() for path in sorted((HERE / "src/irisgp").glob("*.*"))}
    files[executable] = binary.read_bytes()
    files[f"{stem}.dist-info/licenses/LICENSE"] = (HERE.parent / "LICENSE").read_bytes()
    files[f"{stem}.dist-info/METADATA"] = headers(
        [
            ("Metadata-Version", "2.4"),
            ("Name", project["name"]),
            ("Version", project["version"]),
            ("Summary", project["description"]),
            ("License-Expression", project["license"]),
            ("License-File", "LICENSE"),
            ("Requires-Python", project["requires-python"]),
            *[("Requires-Dist", dependency) for dependency in project["dependencies"]],
        ]
    )
    files[f"{stem}.dist-info/WHEEL"] = headers(
        [("Wheel-Version", "1.0"), ("Root-Is-Purelib", "false"), *[("Tag", f"py3-none-{tag}") for tag in tags]]
    )
    files[f"{stem}.dist-info/RECORD"] = record(files, f"{stem}.dist-info/RECORD")

    path = folder / f"{stem}-py3-none-{'.'.join(tags)}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3  # Unix, so that the mode counts
            entry.external_attr = (0o100755 if name == executable else 0o100644) << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return path


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in PLATFORM_TAGS:
        sys.exit(f"usage: build_wheel.py {'|'.join(PLATFORM_TAGS)} BINARY FOLDER")
    print(build(PLATFORM_TAGS[sys.argv[1]], Path(sys.argv[2]), Path(sys.argv[3])))

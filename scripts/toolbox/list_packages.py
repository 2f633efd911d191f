"""Lists the packages that some of Home Assistant's components need. Runs in its environment."""

import argparse
import json
from importlib import import_module, resources
from pathlib import Path


def core_components() -> set[str]:
    """Return the components that every Home Assistant loads, whatever its configuration."""
    bootstrap = import_module("homeassistant.bootstrap")
    const = import_module("homeassistant.const")
    return {"frontend", *bootstrap.DEFAULT_INTEGRATIONS, *const.BASE_PLATFORMS}


def requirements(components: set[str]) -> set[str]:
    """Return the requirements in the manifests of components and of all that they depend on."""
    folder = resources.files("homeassistant") / "components"
    found: set[str] = set()
    seen: set[str] = set()
    while waiting := components - seen:
        name = waiting.pop()
        seen.add(name)
        manifest = json.loads((folder / name / "manifest.json").read_text(encoding="utf-8"))
        found.update(manifest.get("requirements", []))
        components = components | {
            *manifest.get("dependencies", []),
            *manifest.get("after_dependencies", []),
        }
    return found


def main() -> None:
    """Write the requirements file."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("components", nargs="*")
    parser.add_argument("--core", action="store_true", help="add those that always load")
    parser.add_argument("--output", type=Path, required=True)
    arguments = parser.parse_args()
    components = set(arguments.components) | (core_components() if arguments.core else set())
    arguments.output.write_text("".join(f"{line}\n" for line in sorted(requirements(components))))


if __name__ == "__main__":
    main()

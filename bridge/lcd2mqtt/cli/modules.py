"""`lcd2mqtt modules`."""

import click

from lcd2mqtt.chips import MODULES


@click.command()
def modules() -> None:
    """List the modules that the bridge can drive."""
    width = max(len(module.name) for module in MODULES)
    for module in MODULES:
        maker = f"{module.manufacturer}, " if module.manufacturer else ""
        lines = [maker + module.description, f"connection: {', '.join(module.connections)}"]
        if module.sizes:
            lines.append("size: " + " ".join(f"{across}x{down}" for across, down in module.sizes))
        elif module.any_size:
            lines.append("size: asked of the device")
        name = click.style(module.name.ljust(width), bold=True)
        click.echo(f"{name}  " + f"\n{'':{width}}  ".join(lines))

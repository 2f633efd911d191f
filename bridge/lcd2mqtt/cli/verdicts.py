"""Verdicts in the terminal."""

import click

from lcd2mqtt.setup.verdicts import Outcome, Verdict

_COLOURS = {Outcome.OK: "green", Outcome.UNSURE: "yellow", Outcome.FAILED: "red"}


def say(verdict: Verdict) -> bool:
    """Print a verdict, and return whether it passed."""
    mark = click.style(f"{verdict.outcome:6}", _COLOURS[verdict.outcome], bold=not verdict.passed)
    remedy_hints = [f"- {seen}: {remedy}" for seen, remedy in verdict.remedy_hints]
    lines = [*verdict.notes, *["If you see:"] * bool(remedy_hints), *remedy_hints]
    click.echo(f"\n{'':8}".join([f"{mark}  {verdict.subject}: {verdict.detail}", *lines]))
    return verdict.passed


def failed(subject: str, remedy: str) -> None:
    """Print a failure."""
    say(Verdict(Outcome.FAILED, subject, remedy))

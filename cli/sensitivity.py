"""Show how much a headline depends on the model's assumptions."""

import argparse

from frictionlab.charts.tables import Table, of_chart, word
from frictionlab.cli import arguments, terminal


def declare(parser: argparse.ArgumentParser) -> None:
    arguments.add_scenario(parser)
    arguments.add_headline(parser)
    parser.add_argument(
        "--range", action="append", default=[], metavar="SETTING=LOW:HIGH", help="your own range"
    )
    parser.add_argument(
        "--draws",
        type=int,
        default=0,
        metavar="N",
        help="also vary all together: a power of two, such as 64",
    )
    arguments.add_json(parser)


def run(given: argparse.Namespace) -> None:
    from frictionlab.analysis.batch import Patient
    from frictionlab.analysis.sensitivity import sensitivity

    scenario = arguments.read_scenario(given)
    ranges = {name: ends.split(":") for name, ends in map(arguments.pair, given.range)}
    with terminal.showing_progress():
        found = sensitivity(Patient(), scenario, given.headline, ranges, given.draws)
    if given.json:
        terminal.print_json(found)
        return
    tornado = found.charts["tornado"]
    terminal.print_table(of_chart(tornado))
    print(f"  {tornado.note}")
    sources = [[word(swing.setting), word(swing.source)] for swing in found.tornado]
    terminal.print_table(Table("Where the ranges come from", ["Setting", "Source"], sources))
    if found.range:
        print(f"\n{found.range.summary}")
    terminal.print_trust(scenario.model)

"""Run the resisize command in this process."""

import json

from click.testing import CliRunner

from resisize.cli import main


def run(*arguments, given=None):
    text = given if given is None or isinstance(given, str) else json.dumps(given)
    return CliRunner().invoke(main, [str(argument) for argument in arguments], input=text, catch_exceptions=False)

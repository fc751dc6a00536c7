"""The child process: run a command, and send its output, progress or error to the parent."""

import time
from argparse import Namespace

from .. import progress
from ..inputs.report import readings
from .arguments import PROGRAM
from .commands import COMMANDS
from .faults import describe
from .job import Job, Send
from .record import Command


def run(send: Send, arguments: Namespace) -> None:
    """Run the command that ``arguments`` name."""
    last = 0.0

    def report(done: int, total: int) -> None:
        nonlocal last
        if time.monotonic() - last > 0.1:
            last = time.monotonic()
            send(("progress", done, total))

    progress.listener.set(report)
    try:
        with readings(lambda line: send(("remark", f"{PROGRAM}: {line}"))):
            status = _perform(COMMANDS[arguments.command], Job(arguments, send))
        send(("done", status))
    except Exception as error:
        send(("error", *describe(error)))


def _perform(command: Command, job: Job) -> int:
    if command.batch and job.arguments.batch:
        from .batch import run_batch

        return run_batch(job, command.batch, command.inputs)
    return command.action(job)

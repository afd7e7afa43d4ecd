import sys
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from service.store.leaves import log_size
from tests.benchmark import catalogue, limits, load, logs, ratios
from tests.benchmark.seeding import seed
from tests.support.desk import Desk
from tests.support.postgres import cluster


def row(work, pair, reach, unit="ms"):
    ours, yardstick = pair
    ratio = ours / yardstick
    mark = " MISSED" * (ratio > reach)
    print(f"{work:48} {ours:9.1f} {yardstick:9.1f} {unit} {ratio:6.2f}× of {reach}×{mark}", flush=True)


def main(database):
    limits.main()
    logs.main()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        postgres = stack.enter_context(cluster(durable=True)) if database == "postgresql" else None
        catalogue.main(postgres and postgres.new_database())
        desks = {}
        for cases in (8000, 800):
            desks[cases] = desk = stack.enter_context(
                Desk(folder / str(cases), database_url=postgres and postgres.new_database())
            )
            seed(desk, cases)
            with desk.lab.store.reading() as work:
                print(f"{database}: {cases} cases, {log_size(work.db)} events", flush=True)
        for name, pair in ratios.pages(*desks.values()):
            row(f"{name}, 8000 to 800", pair, 1.5)
        for name, pair in ratios.memory(*desks.values(), folder):
            row(f"Peak memory of {name}, 8000 to 800", pair, 1.5, "MB")
        for cases, desk in desks.items():
            row(f"audit verify at {cases}", ratios.verifying(desk), 3)
            row(f"projections rebuild at {cases}", ratios.rebuilding(desk), 5)
            row(f"Recording a sheet at {cases}", ratios.recording(desk), 2.5)
        row("Rendering and sealing No.668", ratios.report(desks[800]), 1)
        for pause_s, p50, p99, rate in load.users(desks[8000]):
            print(f"Users pausing {pause_s} s: p50 {p50:.0f} ms, p99 {p99:.0f} ms, {rate:.0f} requests/s")
        for processes, rate in load.writers(desks[8000]):
            print(f"{processes} writing processes: {rate:.0f} commands/s")


if __name__ == "__main__":
    main(sys.argv[1])

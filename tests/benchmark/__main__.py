import sys

from tests.benchmark import catalogue, limits, load, logs, ratios, texts
from tests.benchmark.ratios import row
from tests.benchmark.seeding import installations, seed


def main(database):
    limits.main()
    logs.main()
    texts.main()
    with installations(database) as (folder, new_database, new_desk):
        catalogue.main(new_database())
        desks = {cases: seed(new_desk(cases), cases) for cases in (8000, 800)}
        for name, pair, reach in ratios.pages(*desks.values()):
            row(f"{name}, 8000 to 800", pair, reach)
        for name, pair in ratios.memory(*desks.values(), folder):
            row(f"Peak memory of {name}, 8000 to 800", pair, 1.2, "MB")
        for cases, desk in desks.items():
            row(f"audit verify at {cases}", ratios.verifying(desk), 1.5)
            row(f"projections rebuild at {cases}", ratios.rebuilding(desk), 3)
            row(f"Recording a sheet at {cases}", ratios.recording(desk), 1.8)
        row("Rendering and sealing No.668", ratios.report(desks[800]), 0.5)
        load.during_a_rebuild(desks[8000])
        for pause_s, p50, p99, rate in load.users(desks[8000]):
            print(f"Users pausing {pause_s} s: p50 {p50:.0f} ms, p99 {p99:.0f} ms, {rate:.0f} requests/s")
        for processes, rate in load.writers(desks[8000]):
            print(f"{processes} writing processes: {rate:.0f} commands/s")


if __name__ == "__main__":
    main(sys.argv[1])

"""The work on a sheet grows no faster than its cells. It is counted, never timed."""

from types import SimpleNamespace

from domain.case.sheet_record import SheetRecord
from domain.rules.judging import judge
from service.wording.sheets import rows_of_entry
from tests.support.samples import example


def test_rows_share_the_gaps_of_the_mean_that_they_wait_for():
    standard, rows = example("ts101/manual", {"machine.nozzles": "40"})
    result = judge(standard, {"machine": rows["machine"]}).criteria["nozzle_flow"]
    assert len(result.checks) == 40
    assert len(result.gaps) == 120
    assert all(check.gaps is result.gaps for check in result.checks)


def test_naming_an_entrys_rows_takes_steps_in_proportion(english):
    sheet = example("ts101/manual")[0].sheets["nozzles"]

    def steps(nozzles):
        keys = [(str(nozzle), str(repeat)) for nozzle in range(1, nozzles + 1) for repeat in (1, 2, 3)]
        record, entry, count = SheetRecord({key: {} for key in keys}), SimpleNamespace(keys=keys[:-3]), 0

        class Counted(str):
            __hash__ = str.__hash__

            def __eq__(self, other):
                nonlocal count
                count += 1
                return str.__eq__(self, other)

        entry.keys = [tuple(map(Counted, key)) for key in entry.keys]
        assert rows_of_entry(sheet, record, entry) == "nozzle 1 / nozzle 2 / nozzle 3 / nozzle 4 and others"
        return count

    assert steps(200) < 5 * steps(50)

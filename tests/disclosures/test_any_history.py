"""For every standard and any order of commands: if a check was ever false, a pass is stamped only with
that answered and printed. So is each failed or revoked report of the model, and each draw given up.

The machine keeps its own list of what was false, by judging the case after every command.
"""

from collections import Counter
from contextlib import suppress
from datetime import timedelta
from itertools import count, cycle
from random import Random

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    rule,
    run_state_machine_as_test,
)

from domain.case.retests import retestable
from domain.refusals import Reason, Refusal
from domain.rules.dossier import dossier_document
from domain.rules.problems import InvalidInput
from domain.run.closing import inspected_columns
from domain.run.entries import Cause
from domain.taiwan import taipei_day
from service.cases.actions import ACTIONS
from service.cases.sheets import CORRECT_ENTRY
from service.commands.dispatch import perform
from service.editions.publication import publish_edition
from service.files.definitions import BUNDLED
from service.files.documents import read_document
from service.files.dossier_writer import dossier_json
from service.store.files import File
from tests.disclosures.outside_moves import OutsideMoves, false_checks
from tests.support import pdfs
from tests.support.desk import OBSERVED, PARTICULARS
from tests.support.editions import lenient_edition
from tests.support.payloads import PAYLOADS
from tests.support.samples import APPLICATION, example
from tests.support.soaking import LONGER

MACHINES = ["ts11/report-668", "ts23/weeder", "ts31/spot", "ts101/manual", "ts118/unmanned"]
# Each history starts with the next of these, so that a few histories take every road.
OPENINGS = [
    "import_a_past_report",
    "revoke_and_file_again",
    "send_from_the_kit",
    "pass_and_rename",
    "give_up",
]


def spoiled_variants(name):
    """The dossier as each of the standard's worked examples changes it, where that does not pass."""
    (examples,) = (read_document(path) for path in (BUNDLED / name).parent.glob("*.examples.yaml"))
    variants = []
    for each in (each for listed in examples["examples"].values() for each in listed):
        with suppress(InvalidInput, KeyError):
            variants += [example(name, each["with"])[1]] if each["outcome"] in ("fail", "incomplete") else []
    return variants


def machine_for(desk, name, folder, seen):
    (standard, good), variants, serial = example(name), spoiled_variants(name), count()
    openings = cycle(OPENINGS)

    class History(OutsideMoves, RuleBasedStateMachine):
        @initialize(stage=st.sampled_from(["sampled", "testing"]))
        def begin(self, stage):
            vars(self).update(desk=desk, standard=standard, good=good, variants=variants, seen=seen)
            self.number, self.ever_false, self.ever_faulted = next(serial), set(), False
            self.last_judged, self.model = None, f"M{self.number}"
            # The numbers of the cases and reports that the annex must cite.
            self.to_cite = set()
            self.file("testing" if (opening := next(openings)) == "send_from_the_kit" else stage)
            getattr(self, opening)(Random(f"{name} {self.number}"))

        def file(self, stage):
            # A past report that is mended after the draw must be cited too, but by that case alone.
            self.mended = set()
            document = dossier_document(standard, good)
            self.application = APPLICATION | {"model": self.model}
            self.case = desk.file(**self.application, **{part: document.get(part) for part in PARTICULARS})
            self.units = [
                {"chassis": f"C{self.number}x{n}", "motor": f"M{self.number}x{n}"} for n in range(3)
            ]
            lot = PAYLOADS["record-lot"] | {"units": self.units, "chassis": self.units[0]["chassis"]}
            desk.do(desk.advance(self.case, "registered"), "record-lot", **lot | {"drawn_on": "112/04/10"})
            desk.advance(self.case, stage, good)

        def attempt(self, name, act, *arguments, **payload):
            """A refused command changes nothing. After any other, whatever is false is remembered."""
            with suppress(Refusal, InvalidInput):
                act(*arguments, **payload)
                seen[name] += 1
            with desk.lab.store.reading() as work:
                case = work.case(self.case)
                if (state := (case.edition, case.entered())) == self.last_judged:
                    return
                evaluation, self.last_judged = case.evaluate(work.standard_of(case)), state
            self.ever_false |= false_checks(evaluation)

        def command(self, name, **payload):
            self.attempt(name, desk.do, self.case, name, by=max(ACTIONS[name].roles), **payload)

        def enter(self, rows):
            for sheet in standard.entered_sheets:
                if rows.get(sheet.id, []) != desk.case(self.case).entered().get(sheet.id, []):
                    self.attempt(
                        "record", desk.record, self.case, sheet.id, rows.get(sheet.id, []), reason="r"
                    )

        @rule(seed=st.integers())
        def act(self, seed):
            """One rule, since Hypothesis would leave whole rules out of so few histories."""
            random = Random(f"{name} {next(serial)} {seed}")
            moves = [
                *[self.enter_a_bad_value] * 4,
                *[self.any_command_that_is_offered, self.run, self.retest, self.clear_cut_or_mend_a_sheet]
                * 2,
                *[self.import_a_file, self.correct_an_entry, self.give_up, self.move_edition],
                *[self.import_a_past_report, self.send_from_the_kit, self.send_from_the_kit],
            ]
            random.choice([self.issue_a_report_and_reopen_it] if random.random() < 0.02 else moves)(random)

        def move_edition(self, random):
            later = lenient_edition(standard.code, str(taipei_day(desk.now)), f"v{next(serial):04}")
            publish_edition(desk.lab, desk.people["admin"], later)
            self.command("move-edition", reason="r")

        def enter_a_bad_value(self, random):
            variant = random.choice(variants)
            self.enter(
                {**desk.case(self.case).entered(), **{k: v for k, v in variant.items() if v != good.get(k)}}
            )

        def clear_cut_or_mend_a_sheet(self, random):
            sheet, keep = random.choice(list(good)), random.choice([0, 1, None])
            self.attempt("record", desk.record, self.case, sheet, good[sheet][:keep], reason="r")

        def import_a_file(self, random):
            file = File("d.json", "", dossier_json(standard, random.choice([good, *variants])))
            self.command("import", file=file, reason="r", **OBSERVED)

        def retest(self, random):
            view = desk.queries().case(self.case)
            sheets = [each.id for each in retestable(view.evaluation)] or ["run"]
            self.command("retest", sheets=[random.choice(sheets)], reason="r")

        def any_command_that_is_offered(self, random):
            own = {
                "amend": self.application | {"brand": "改名", "reason": "r"},
                "correct-serials": {
                    "units": [{"chassis": f"N{self.number}", "motor": "x"}, *self.units[1:]],
                    "reason": "r",
                },
            }
            case = desk.case(self.case)
            offered = [name for name, each in ACTIONS.items() if case.allows(each.step)]
            offered = [name for name in offered if name not in ("withdraw", "reject", "revoke", "stamp")]
            name = random.choice(offered)
            self.command(name, **own.get(name, PAYLOADS[name]))

        def correct_an_entry(self, random):
            payload = {
                "version": desk.case(self.case).version,
                **OBSERVED,
                "place": f"p{next(serial)}",
                "reason": "r",
            }
            arguments = desk.lab, desk.people["officer"], CORRECT_ENTRY, self.case, payload
            self.attempt("correct-entry", perform, *arguments, sheet=random.choice(list(good)), entry=1)

        def run(self, random):
            kinds = [*Cause, Cause.FAULT, "resume", "resume", "note", "correct", "correct"]
            taps = [(random.choice(kinds), random.randint(1, 200)) for _ in range(random.randint(1, 6))]
            end = random.choice(["close", "faulty", "abandon", None])
            if not desk.case(self.case).open_run:
                self.attempt("record", desk.record, self.case, "run", [], reason="r")
                self.attempt("start", desk.start_run, self.case)
            if not (run := desk.case(self.case).open_run):
                return
            for name, minutes in taps:
                meter = {"meter": str(int((desk.now - desk.run(run).created_on) / timedelta(minutes=5)))}
                if name == "correct":
                    entries = desk.run(run).entries
                    entry = entries[minutes % len(entries)]
                    payload = {
                        "entry": entry.number,
                        "corrections": len(entry.amendments),
                        "at": entry.tap.at.isoformat(),
                    }
                    self.attempt(name, desk.tap, run, name, **payload, cause="rest", reason="r")
                elif isinstance(name, Cause):
                    self.attempt("pause", desk.tap, run, "pause", minutes, cause=name.value, **meter)
                else:
                    self.attempt(name, desk.tap, run, name, minutes, **meter)
                repairs = desk.run(run).progress(desk.now)
                # Each of these standards allows repairs a tenth of the operating time.
                self.ever_faulted |= repairs.repairs * 9 > max(repairs.working, timedelta(minutes=480))
            if end == "abandon":
                self.attempt(end, desk.tap, run, end, reason="r")
            elif end:
                findings = {each.id: good["run"][0].get(each.id) for each in inspected_columns(standard)}
                self.attempt("stop", desk.tap, run, "stop", 1, meter="9999")
                self.attempt(
                    "close",
                    desk.tap,
                    run,
                    "close",
                    place="p",
                    reason="r",
                    findings=findings | {"abnormal_fault": end == "faulty"},
                )

        def issue_a_report_and_reopen_it(self, random):
            self.stamp_a_pass()
            self.command("reopen", reason="r")

        def teardown(self):
            if hasattr(self, "case"):
                self.stamp_a_pass()

        def stamp_a_pass(self):
            """Does whatever it takes to make the case pass, and then holds the report to the invariant."""
            self.command("send-back", reason="r")
            self.command("reopen", reason="r")
            if run := desk.case(self.case).open_run:
                desk.tap(run, "abandon", reason="r")
            self.choose_what_is_recorded()
            self.enter(good)
            desk.do(self.case, "submit")
            if self.ever_false or self.ever_faulted or self.to_cite | self.mended:
                with pytest.raises(Refusal) as refusal:
                    desk.do(self.case, "issue-verdict", by="reviewer")
                assert refusal.value.reason == Reason.ANSWER_REQUIRED
                seen["troubled"] += 1
            asked = desk.queries().case(self.case).evaluation.advisories
            answers = {each.key: f"答{number}號" for number, each in enumerate(asked) if each.needs_answer}
            assert desk.do(self.case, "issue-verdict", by="reviewer", answers=answers).verdict == "pass"
            number = desk.do(self.case, "stamp", by="director").report_number
            (path := folder / "report.pdf").write_bytes(desk.queries().report_pdf(number).content)
            printed, disclosures = pdfs.text_of(path), pdfs.attached(path, "result.json")["disclosures"]
            annex, old = (
                printed.partition("附錄、測定過程紀錄")[2],
                "".join(each["old"] for each in disclosures),
            )
            assert [each for each in self.ever_false if f"{each[0]}：{each[1]}" not in old] == []
            assert [value for _, value in self.ever_false if value not in annex] == []
            assert [each for each in self.to_cite | self.mended if each not in annex] == []
            assert "故障排除" in annex or not self.ever_faulted
            assert [each for each in answers.values() if each not in printed] == []
            assert all(each["answer"] for each in disclosures)

    return History


@pytest.mark.parametrize("name", MACHINES)
def test_a_pass_is_stamped_only_with_every_false_check_answered_and_printed(desk, tmp_path, name):
    seen = Counter()
    brief = settings(
        max_examples=5 * LONGER,
        stateful_step_count=14,
        suppress_health_check=list(HealthCheck),
        # Each history changes the one database, so none can be played again in a shorter form.
        phases=[Phase.generate],
    )
    run_state_machine_as_test(machine_for(desk, name, tmp_path, seen), settings=brief)
    assert {"troubled", "record", "kit", "paper", "revoke"} <= seen.keys()

from service.store.leaves import log_size
from tests.support.samples import recorded


def cells(page, rows):
    return {
        name: str(value).lower() if isinstance(value, bool) else value
        for sheet, lines in rows.items()
        for index, row in enumerate(lines)
        for column, value in row.items()
        if page.soup.find(attrs={"name": (name := f"{sheet}.{index}.{column}")})
    }


def test_a_maker_tries_its_figures_and_nothing_is_stored(visit, desk):
    maker, rows = visit("applicant"), recorded()
    with desk.lab.store.reading() as work:
        size = log_size(work.db)
    page = maker.open(maker.open("/").soup.select_one("a[href$=self-test]")["href"])
    for _ in range(2):
        page = page.submit(cells(page, rows))
    assert "Computed verdict ✓ Pass" in page.text
    assert "Computed verdict ✕ Fail" in page.submit({"braking.1.left_m": "2.17"}).text
    slip = page.submit({"braking.1.left_m": "二點一"})
    assert slip.soup.select_one("[aria-invalid]")["value"] == "二點一"
    assert "Computed verdict … Incomplete" in slip.text
    with desk.lab.store.reading() as work:
        assert log_size(work.db) == size

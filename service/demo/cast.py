"""The demo's laboratory, staff and makers. All are invented, and the staff are named by their posts."""

from dataclasses import dataclass

from domain.roles import Role

ISSUER = "示範農機性能測定實驗室"
PASSWORD = "agricert-demo"
LAST_PAPER_REPORT = 9000


@dataclass(frozen=True)
class Maker:
    company: str
    tax_id: str
    brand: str
    address: str


FIRST_MAKER = Maker("範例甲農機有限公司", "00000016", "範甲牌", "示範縣範例鄉農機路 1 號")
SECOND_MAKER = Maker("範例乙機械廠", "00000022", "範乙牌", "示範縣範例鎮田中路 2 號")
THIRD_MAKER = Maker("範例丙植保器材行", "00000037", "範丙牌", "示範縣範例鄉溫室街 3 號")


@dataclass(frozen=True)
class Member:
    username: str
    name: str
    role: Role
    tax_id: str | None = None


CAST = (
    Member("officer", "示範承辦員", Role.OFFICER),
    Member("reviewer", "示範審核員", Role.REVIEWER),
    Member("director", "示範主任", Role.DIRECTOR),
    Member("auditor", "示範稽核員", Role.AUDITOR),
    Member("applicant", "範例甲農機窗口", Role.APPLICANT, FIRST_MAKER.tax_id),
    Member("admin", "示範管理員", Role.ADMIN),
)

# By code: the name, and for how many days after the demo is filled the calibration stays valid.
INSTRUMENTS = {"W-01": ("電子秤", 200), "T-01": ("碼錶", 20), "A-01": ("傾斜儀", -45)}

"""The units that standards write after a number, and what each measures."""

import re

_BY_DIMENSION = {
    "時間": "小時 分鐘 秒鐘 毫秒 秒 分 日 天 h hr hrs min s sec ms",
    "距離": "公里 公尺 公分 公厘 公釐 毫米 厘米 微米 英吋 英寸 吋 米 km m cm mm ㎞ ㎝ ㎜",
    "面積": "平方公尺 平方公分 平方米 公頃 公畝 分地 坪 ha m² m2 ㎡",
    "重量": "公噸 公斤 公克 毫克 千克 台斤 噸 克 kg g t ㎏",
    "容量": "立方公尺 立方公分 立方米 公升 毫升 公撮 升 L mL ml",
    "角度": "度 °",
    "溫度": "℃ °C 度C",
    "數量": (
        "個 組 處 支 株 粒 顆 次 片 張 具 台 部 只 條 道 盞 箱 盤 袋 包 把 捆 穴 孔 行 段 級 種 件 "
        "隻 尾 頭 人 "
        "枚 根 枝 朵 棵 套 點 滴 層 座 籃 盆 缽 桶 瓶 罐 果 苗 批 回 趟 架次 穴盤"
    ),
    "": (
        "個百分點 百分點 % ‰ 倍 分貝 馬力 千瓦 仟瓦 瓩 瓦 伏特 安培 赫茲 牛頓米 牛頓 千卡 仟卡 大卡 "
        "千焦 轉 勒克斯 歐姆"
    ),
}
_DIMENSIONS = {unit: name for name, units in _BY_DIMENSION.items() for unit in units.split()}
_NAMED = "|".join(sorted((unit for unit in _DIMENSIONS if not unit.isascii()), key=len, reverse=True))
_LATIN = r"[A-Za-zµμΩ°\u3380-\u33ff]{1,8}(?:\^?[23](?!\d)|[²³])?(?:(?<=dB)\([AC]\))?"
_ONE = rf"(?:(?!°[A-Za-z])(?:{_NAMED})|%|{_LATIN})"
UNIT = rf"(?:{_ONE}(?: ?(?:/每?|每|[-·.・](?=[A-Za-z公米])) ?(?:\d{{1,4}} ?)?(?:{_ONE}|時)){{0,2}})"
# The rate of 每小時二十公里, which comes before its number.
PER = rf"每(?:\d{{1,4}}|[十百千])?(?:{_ONE}|時)"
STARTS_WITH_UNIT = re.compile(rf" ?(?:{UNIT}|以[上下內])")


def dimension(unit: str) -> str:
    """What the unit measures, as a noun: 時間 for 秒. Empty if that is not known."""
    return _DIMENSIONS.get(unit, "")

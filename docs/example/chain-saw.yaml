# An invented standard. It shows a class, limits by class, logarithms, rounding and a guard band.
standard: TS903
edition: "1"
effective: 2023-01-01
title: {zh: 引擎鏈鋸性能測定方法（虛構範例）, en: Test method for chain saws (an invented example)}
machine_name: {zh: 引擎鏈鋸, en: chain saw}
source: {zh: 本手冊虛構的範例，並非實際的基準, en: "Invented for this manual, and no real standard"}
scope: {zh: 排氣量 120 mL 以下的手持式引擎鏈鋸。, en: Hand-held chain saws with engines of up to 120 mL.}
sampling: {zh: 從 3 部以上的商品機中隨機抽出 1 部。, en: One unit is drawn from three or more.}

sheets:
  machine:
    label: {zh: 機型, en: Kind of machine}
    columns:
      displacement_ml: {label: {zh: 排氣量, en: Displacement}, unit: mL, above: 0, at_most: 120}
      size:
        label: {zh: 級別, en: Class}
        choices: {small: {zh: 小型, en: small}, medium: {zh: 中型, en: medium}, large: {zh: 大型, en: large}}
        formula: first(row.size for row in limits if displacement_ml <= row.up_to_ml)

  limits:
    label: {zh: 各級別的限值, en: Limits by class}
    rows: {size: {}}
    columns:
      size:
        label: {zh: 級別, en: Class}
        choices: {small: {zh: 小型, en: small}, medium: {zh: 中型, en: medium}, large: {zh: 大型, en: large}}
      up_to_ml: {label: {zh: 排氣量上限, en: Displacement up to}, unit: mL}
      noise_db: {label: {zh: 噪音上限, en: Noise}, unit: dB(A)}
      vibration: {label: {zh: 振動上限, en: Vibration}, unit: m/s², places: 1}
    fixed:
      - {size: small, up_to_ml: 40, noise_db: 100, vibration: 3.6}
      - {size: medium, up_to_ml: 80, noise_db: 103, vibration: 5}
      - {size: large, up_to_ml: 120, noise_db: 105, vibration: 6.5}

  modes:
    label: {zh: 各運轉狀態, en: Each mode of running}
    method: {zh: 量測操作者耳邊的噪音，以及前把手的振動。, en: "Measure the noise at the ear, and the vibration of the front handle."}
    rows: {mode: {values: "['idle', 'loaded', 'racing']"}}
    columns:
      mode:
        label: {zh: 狀態, en: Mode}
        choices: {idle: {zh: 怠速, en: idling}, loaded: {zh: 鋸切, en: cutting}, racing: {zh: 空轉全速, en: racing}}
      noise_db: {label: {zh: 噪音, en: Noise}, unit: dB(A), places: 1, above: 0}
      vibration: {label: {zh: 振動, en: Vibration}, unit: m/s², places: 1, at_least: 0}
      hours: {label: {zh: 每日時數, en: Hours a day}, unit: h, above: 0, at_most: 24}

  meter:
    label: {zh: 噪音計, en: Sound level meter}
    columns:
      uncertainty_db: {label: {zh: 擴充不確定度, en: Expanded uncertainty}, unit: dB(A), places: 1, at_least: 0}

  exposure:
    label: {zh: 暴露量, en: Exposure}
    columns:
      noise_db:
        label: {zh: 能量平均噪音, en: Energy mean of the noise}
        unit: dB(A)
        places: 1
        formula: 10 * log10(mean(10 ** (level / 10) for level in modes.noise_db))
      vibration:
        label: {zh: 八小時等效振動, en: Daily vibration}
        unit: m/s²
        places: 1
        formula: round(sqrt(sum(row.vibration ** 2 * row.hours for row in modes) / 8), 1)

criteria:
  noise:
    label: {zh: 噪音, en: Noise}
    clause: {zh: 第 1 條, en: Clause 1}
    rule: {zh: 能量平均值加上不確定度，不超過該級別的上限, en: The energy mean plus its uncertainty is within the limit of the class}
    checks:
      - holds: exposure.noise_db <= limits[machine.size].noise_db
        guard: meter.uncertainty_db

  vibration:
    label: {zh: 振動, en: Vibration}
    clause: {zh: 第 2 條, en: Clause 2}
    rule: {zh: 八小時等效值取至小數一位，不超過該級別的上限, en: "The daily value, to one place, is within the limit of the class"}
    checks:
      - holds: exposure.vibration <= limits[machine.size].vibration

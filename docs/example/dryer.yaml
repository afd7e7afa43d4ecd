# An invented standard. It shows a logger's file, rows named by times and by words, and a fitted line.
standard: TS901
edition: "1"
effective: 2023-01-01
title: {zh: 循環式穀物乾燥機性能測定方法（虛構範例）, en: Test method for grain dryers (an invented example)}
machine_name: {zh: 循環式穀物乾燥機, en: grain dryer}
source: {zh: 本手冊虛構的範例，並非實際的基準, en: "Invented for this manual, and no real standard"}
scope: {zh: 以熱風分批乾燥穀物的機具。, en: Machines that dry a batch of grain with hot air.}
sampling: {zh: 從 3 部以上的商品機中隨機抽出 1 部。, en: One unit is drawn from three or more.}

sheets:
  machine:
    label: {zh: 機型, en: Kind of machine}
    columns:
      crop:
        label: {zh: 作物, en: Crop}
        choices: {rice: {zh: 稻穀, en: rice}, maize: {zh: 玉米, en: maize}}

  declared:
    label: {zh: 廠商標稱值, en: Declared values}
    columns:
      set_c: {label: {zh: 設定熱風溫度, en: Set air temperature}, unit: °C, above: 0}

  limits:
    label: {zh: 各作物的限值, en: Limits by crop}
    rows: {crop: {}}
    columns:
      crop:
        label: {zh: 作物, en: Crop}
        choices: {rice: {zh: 稻穀, en: rice}, maize: {zh: 玉米, en: maize}}
      grain_c: {label: {zh: 穀溫上限, en: Highest grain temperature}, unit: °C}
      rate: {label: {zh: 乾燥速率下限, en: Lowest drying rate}, unit: "%/h", places: 1}
    fixed:
      - {crop: rice, grain_c: 40, rate: 0.6}
      - {crop: maize, grain_c: 55, rate: 1.2}

  heat:
    label: {zh: 溫度, en: Temperatures}
    method: {zh: 以紀錄器連續記錄熱風溫度與穀溫。, en: Log the air and the grain throughout.}
    columns:
      logged:
        label: {zh: 溫度紀錄, en: Temperature log}
        log:
          at: {label: {zh: 時間, en: Time}, type: time}
          air_c: {label: {zh: 熱風溫度, en: Air}, unit: °C, places: 1, at_least: -20, at_most: 300}
          grain_c: {label: {zh: 穀溫, en: Grain}, unit: °C, places: 1, at_least: -20, at_most: 300}
      logged_min:
        label: {zh: 紀錄時間, en: Time logged}
        unit: min
        places: 0
        formula: minutes(first(logged.at), last(logged.at))
      hottest_c: {label: {zh: 最高穀溫, en: Hottest grain}, unit: °C, places: 1, formula: max(logged.grain_c)}
      steady_pct:
        label: {zh: 熱風在設定值 ±3°C 內的比率, en: Share of the air within 3°C of its setting}
        unit: "%"
        places: 1
        formula: share(abs(c - declared.set_c) <= 3 for c in logged.air_c)

  moisture:
    label: {zh: 含水率, en: Moisture}
    method: {zh: 乾燥期間約每小時取樣，至少 4 次。, en: "Sample about once an hour, at least 4 times."}
    rows: {at: {count: 4, offer: 8}}
    columns:
      at: {label: {zh: 取樣時間, en: Sampled at}, type: time}
      moisture_pct: {label: {zh: 含水率（濕基）, en: Moisture (wet basis)}, unit: "%", places: 1, above: 0, at_most: 60}
      hours:
        label: {zh: 經過時間, en: Time since the first}
        unit: h
        hidden: true
        formula: minutes(first(moisture.at), at) / 60

  cracks:
    label: {zh: 胴裂, en: Cracked grain}
    method: {zh: 每個品種檢查 100 粒，至少 2 個品種。, en: Inspect 100 grains of each of at least 2 varieties.}
    rows: {variety: {count: 2}}
    columns:
      variety: {label: {zh: 品種, en: Variety}, type: text}
      added_pct: {label: {zh: 胴裂增加率, en: Cracks added}, unit: "%", at_least: 0, at_most: 100, varies: true}

  drying:
    label: {zh: 乾燥結果, en: Drying}
    columns:
      rate:
        label: {zh: 乾燥速率, en: Drying rate}
        unit: "%/h"
        places: 2
        formula: -fit_slope(moisture.moisture_pct, moisture.hours)
      left_kg:
        label: {zh: 每公噸乾燥後的重量, en: A tonne's weight after drying}
        unit: kg
        places: 0
        formula: 1000 * (100 - first(moisture.moisture_pct)) / (100 - last(moisture.moisture_pct))

criteria:
  temperature:
    label: {zh: 溫度控制, en: Temperature control}
    clause: {zh: 第 1 條, en: Clause 1}
    rule:
      zh: 記錄 3 小時以上，穀溫不超過該作物的上限，且熱風溫度 90% 以上在設定值 ±3°C 內
      en: Over 3 hours, the grain stays within its limit, and 90% of the air within 3°C of its setting
    pass_needs:
      - holds: heat.logged_min >= 180
    checks:
      - holds: heat.hottest_c <= limits[machine.crop].grain_c
      - holds: heat.steady_pct >= 90

  rate:
    label: {zh: 乾燥速率, en: Drying rate}
    clause: {zh: 第 2 條, en: Clause 2}
    rule: {zh: 含水率迴歸直線的下降速率不低於該作物的下限, en: The fitted line falls at least as fast as the crop's limit}
    checks:
      - holds: drying.rate >= limits[machine.crop].rate

  cracking:
    label: {zh: 胴裂, en: Cracking}
    clause: {zh: 第 3 條, en: Clause 3}
    rule: {zh: 各品種的胴裂增加率在 5% 以內, en: No variety gains more than 5% of cracked grain}
    checks:
      - {for: row in cracks, holds: row.added_pct <= 5}

charts:
  moisture:
    title: {zh: 乾燥曲線, en: Drying curve}
    sheet: moisture
    kind: points
    points: moisture
    x: at
    y: moisture_pct
    fit: true

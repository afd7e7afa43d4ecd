# An invented standard, small enough to read at one sitting.
standard: TS900
edition: "1"
effective: 2023-01-01
title: {zh: 手推式播種機性能測定方法（範例）, en: Test method for push seeders (an example)}
machine_name: {zh: 手推式播種機, en: push seeder}
source: {zh: 本手冊虛構的範例, en: An example invented for this manual}
scope: {zh: 以人力推動的單行播種機。, en: Single-row seeders that are pushed by hand.}
sampling: {zh: 從 3 部以上的商品機中隨機抽出 1 部。, en: One unit is drawn from three or more.}

sheets:
  machine:
    label: {zh: 機型, en: Kind of machine}
    columns:
      has_hopper_lid: {label: {zh: 種子箱有蓋, en: Hopper has a lid}, type: boolean}

  declared:
    label: {zh: 廠商標稱值, en: Declared values}
    columns:
      spacing_cm: {label: {zh: 株距, en: Spacing}, unit: cm, above: 0}

  spacings:
    label: {zh: 播種株距, en: Seed spacings}
    method: {zh: 以步行速度播種一行，連續量 5 個株距。, en: "Sow a row at walking pace, and measure 5 spacings in turn."}
    rows:
      gap: {count: 5}
    columns:
      gap: {label: {zh: 間隔, en: Gap}, type: integer, at_least: 1}
      spacing_cm: {label: {zh: 實測株距, en: Measured spacing}, unit: cm, at_least: 0, places: 1}
      error_cm: {label: {zh: 誤差, en: Error}, unit: cm, places: 1, formula: abs(spacing_cm - declared.spacing_cm)}

  rain:
    label: {zh: 淋水試驗, en: Rain test}
    when: machine.has_hopper_lid
    columns:
      sprayed_min: {label: {zh: 淋水時間, en: Time sprayed}, unit: min, at_least: 0}
      stayed_dry: {label: {zh: 種子保持乾燥, en: Seed stayed dry}, type: boolean}

criteria:
  spacing:
    label: {zh: 株距準確度, en: Accuracy}
    clause: {zh: 第 1 條, en: Clause 1}
    rule: {zh: 每個株距與標稱值相差在 20% 以內, en: Each spacing is within 20% of the declared one}
    checks:
      - {for: row in spacings, holds: row.error_cm <= 0.2 * declared.spacing_cm}

  evenness:
    label: {zh: 株距均勻性, en: Evenness}
    clause: {zh: 第 2 條, en: Clause 2}
    rule: {zh: 變異係數在 10% 以內, en: A coefficient of variation of at most 10%}
    checks:
      - label: {zh: 變異係數, en: Coefficient of variation}
        holds: cv(row.spacing_cm for row in spacings) <= 10
        unit: "%"

  lid:
    label: {zh: 防雨性, en: Rain}
    clause: {zh: 第 3 條, en: Clause 3}
    rule: {zh: 淋水 5 分鐘後種子仍乾燥, en: The seed is dry after 5 minutes of spray}
    when: machine.has_hopper_lid
    pass_needs:
      - holds: rain.sprayed_min >= 5
    checks:
      - holds: rain.stayed_dry

charts:
  spacings:
    title: {zh: 各間隔的株距, en: Each spacing}
    sheet: spacings
    points: spacings
    x: gap
    y: spacing_cm
    limits:
      - {label: {zh: 標稱值 ±20%, en: Declared ±20%}, at: [0.8 * declared.spacing_cm, 1.2 * declared.spacing_cm]}

# An invented standard, in Chinese alone. It shows a picture, rows named by decimals, and two series.
standard: TS902
edition: "1"
effective: 2023-01-01
title: 旋轉式噴灌頭性能測定方法（虛構範例）
machine_name: 旋轉式噴灌頭
source: 本手冊虛構的範例，並非實際的基準
scope: 以正方形配置的旋轉式噴灌頭。
sampling: 從 3 部以上的商品機中隨機抽出 1 部。

sheets:
  machine:
    label: 機型
    columns:
      nozzle_mm: {label: 噴嘴口徑, unit: mm, places: 1, above: 0}

  declared:
    label: 廠商標稱值
    columns:
      pressure_mpa: {label: 額定壓力, unit: MPa, places: 2, above: 0}
      flow: {label: 額定流量, unit: L/min, places: 1, above: 0}

  cans:
    label: 集水量
    method: 在四個噴灌頭之間等距放置 16 個集水杯，噴灑 1 小時。
    pictures:
      - caption: 附圖一　噴灌頭（方塊）與集水杯（圓圈）的位置
        data: |
          iVBORw0KGgoAAAANSUhEUgAAAPAAAADwAQAAAAAWLtQ/AAAA30lEQVR42u3Zv00DMRSA8Z8fJ/5IGSIjQEeZURghG5xHyAiM
          kpIORsgKSJEQKMQUlE6uoUC6PHefvuZsn/UVrzRTK8xWl1LPuFLqbPdt8r7HwNhOrzn/Dlo7t+3WxjbjZ/B3fQveawcB31/g
          7bmDgMMHeF13EPA5VNg8dhAQv1+wXPYA+7JFWy06+PdTW7QVynbfQcDxCHa7DgJuDhXWLx0EDHfgYdNBwNU1uH/qIJ9B6tSp
          syXZkmxJ6tSpsyXZkmxJ6tSpsyXZkmzJJepBoZ52ZdaDgSl5sfOSMtex4Q8m6otkXKRlSAAAAABJRU5ErkJggg==
    rows:
      line: {values: "range(1, 4)"}
      can: {values: "range(1, 4)"}
    across: can
    columns:
      line: {label: 排, type: integer}
      can: {label: 杯, type: integer}
      depth_mm: {label: 水深, unit: mm, places: 1, at_least: 0}

  flows:
    label: 壓力與流量
    method: 在額定壓力上下至少 3 個壓力，各於升壓與降壓時量測流量。
    rows: {pressure_mpa: {count: 3, offer: 5}}
    columns:
      pressure_mpa: {label: 壓力, unit: MPa, places: 2, above: 0}
      rising: {label: 升壓時流量, unit: L/min, places: 1, above: 0}
      falling: {label: 降壓時流量, unit: L/min, places: 1, above: 0}
      flow: {label: 平均流量, unit: L/min, hidden: true, formula: (rising + falling) / 2}

  spread:
    label: 噴灑結果
    columns:
      cu_pct:
        label: 均勻係數
        unit: "%"
        places: 1
        formula: 100 * (1 - sum(abs(d - mean(cans.depth_mm)) for d in cans.depth_mm) / sum(cans.depth_mm))
      du_pct:
        label: 低四分位均勻度
        unit: "%"
        places: 1
        formula: 100 * mean(lowest(cans.depth_mm, count(cans) / 4)) / mean(cans.depth_mm)
      median_mm: {label: 水深中位數, unit: mm, places: 1, formula: median(cans.depth_mm)}
      rated_flow:
        label: 額定壓力下的流量
        unit: L/min
        places: 2
        formula: interpolate(declared.pressure_mpa, flows.pressure_mpa, flows.flow)

criteria:
  uniformity:
    label: 噴灑均勻度
    clause: 第 1 條
    rule: 均勻係數 85% 以上，且低四分位均勻度 75% 以上
    checks:
      - holds: spread.cu_pct >= 85
      - holds: spread.du_pct >= 75

  flow:
    label: 流量
    clause: 第 2 條
    rule: 額定壓力下的流量與標稱值相差在 5% 以內
    checks:
      - label: 流量偏差
        holds: abs(spread.rated_flow / declared.flow - 1) * 100 <= 5
        unit: "%"

charts:
  flows:
    title: 壓力與流量
    sheet: flows
    kind: line
    points: flows
    x: pressure_mpa
    y: [rising, falling]

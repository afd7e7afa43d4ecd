standard: TS31
edition: 2023-05
effective: 2023-05-31
source:
  zh: 民國112年5月31日農授糧字第1120222394號修正之測定方法及暫行基準
  en: The method and criteria as amended on 31 May 2023
title:
  zh: 背負式化學資材施用機性能測定方法及暫行基準
  en: Test method and provisional criteria for knapsack applicators
machine_name: {zh: 背負式化學資材施用機, en: knapsack applicator}
scope:
  zh: 由人背負，用來撒佈或點施粒狀、粉狀的肥料、農藥或除草劑的機具。
  en: Machines carried on the back that broadcast or spot granular or powdered fertilizer, pesticide or herbicide.
sampling:
  zh: 廠商備妥 3 部以上的量產商品機，從中隨機抽出 1 部受測；特別製作或挑選的機台不予受理。
  en: One unit is drawn at random from three or more production units. None may be specially built or picked.

groups:
  kind: {zh: 機型, en: Type}
  body: {zh: 機體規格, en: Body}
  mechanism: {zh: 施用機構, en: Mechanism}
  power: {zh: 動力源, en: Power}

sheets:
  machine:
    label: {zh: 機型, en: Kind of machine}
    columns:
      kind:
        label: {zh: 施用方式, en: Kind}
        group: kind
        choices: {broadcast: {zh: 撒佈型, en: broadcast}, spot: {zh: 點施型, en: spot}}
      power:
        label: {zh: 動力源, en: Power source}
        group: kind
        choices: {dc_motor: {zh: 直流馬達, en: DC motor}, engine: {zh: 引擎, en: engine}, manual: {zh: 人力, en: manual}}
      steps:
        label: {zh: 調整段數, en: Steps}
        hint: {zh: 點施型才需填寫。, en: For a spot machine only.}
        group: kind
        type: integer
        at_least: 1
        at_most: 200
        when: kind == 'spot'

  materials:
    label: {zh: 適用材料與標稱值, en: Declared materials}
    section: declared
    method:
      zh: 廠商標稱適用的每一種材料都要分別測定。
      en: Every material that the maker declares is tested separately.
    rows:
      material: {count: 1}
    columns:
      material:
        label: {zh: 供試材料, en: Material}
        choices: {fertilizer: {zh: 肥料, en: fertilizer}, pesticide: {zh: 農藥, en: pesticide}, herbicide: {zh: 除草劑, en: herbicide}}
      swath_m: {label: {zh: 有效撒佈寬度, en: Swath}, unit: m, above: 0, when: machine.kind == 'broadcast'}
      max_rate_kg_min: {label: {zh: 最大撒佈量, en: Greatest rate}, unit: kg/min, above: 0, when: machine.kind == 'broadcast'}
      min_dose_g: {label: {zh: 每次最小施用量, en: Least dose}, unit: g, above: 0, when: machine.kind == 'spot'}
      max_dose_g: {label: {zh: 每次最大施用量, en: Greatest dose}, unit: g, above: 0, when: machine.kind == 'spot'}

  survey:
    label: {zh: 調查項目, en: Survey items}
    method:
      zh: 由廠商填報，測定人員對照實機查驗。
      en: The maker supplies these, and the tester checks them against the unit.
    columns:
      length_cm: {label: {zh: 全長, en: Overall length}, group: body, unit: cm, above: 0}
      width_cm: {label: {zh: 全寬, en: Overall width}, group: body, unit: cm, above: 0}
      height_cm: {label: {zh: 全高, en: Overall height}, group: body, unit: cm, above: 0}
      mass_kg: {label: {zh: 重量, en: Mass}, group: body, unit: kg, above: 0}
      chassis_number: {label: {zh: 機身號碼, en: Chassis number}, group: body, type: text, from_draw: chassis}
      metering: {label: {zh: 配出方式, en: Metering}, group: mechanism, type: text}
      transmission: {label: {zh: 傳動方式, en: Transmission}, group: mechanism, type: text}
      attachments: {label: {zh: 附屬機構, en: Attachments}, group: mechanism, type: text}
      rate_range: {label: {zh: 施用量範圍, en: Range of rates}, group: mechanism, type: text}
      width_range: {label: {zh: 施用寬度範圍, en: Range of widths}, group: mechanism, type: text}
      adjustment: {label: {zh: 調整方式, en: Adjustment}, group: mechanism, type: text}
      hopper_l: {label: {zh: 容器容量, en: Hopper capacity}, group: mechanism, unit: L, above: 0}
      formulations: {label: {zh: 適用劑型, en: Formulations}, group: mechanism, type: text}
      granule_size: {label: {zh: 粒劑直徑範圍, en: Granule diameters}, group: mechanism, type: text}
      greatest_application: {label: {zh: 標稱最大施用規格, en: Greatest declared application}, group: mechanism, type: text}
      capacity: {label: {zh: 標稱作業能力, en: Declared work capacity}, group: mechanism, type: text}
      power_model: {label: {zh: 動力源廠牌型式, en: Make and model}, group: power, type: text, when: machine.power != 'manual'}
      rated_power_w: {label: {zh: 額定功率, en: Rated power}, group: power, unit: W, above: 0, when: machine.power != 'manual'}
      battery_h:
        {label: {zh: 充飽電可連續作業時間, en: Working time on a charge}, group: power, unit: h, above: 0, when: machine.power == 'dc_motor'}

  pattern:
    label: {zh: 撒佈分布, en: Spread pattern}
    when: machine.kind == 'broadcast'
    method:
      zh: >-
        把足夠涵蓋全幅的收集器（30 × 100 × 15 公分）橫越行進路線排成一列，依序編號。以常用的撒佈量、約 2 km/h
        的固定步速走過，秤取每個收集器的量，共 10 次；沒有落料的收集器記 0。
      en: >-
        Lay enough collectors (30 × 100 × 15 cm) in a line across the path to cover the spread, numbered in order.
        Walk through at a steady pace of about 2 km/h and the usual rate, and weigh each collector, 10 times.
        Write 0 for an empty one.
    rows:
      material: {values: "[each.material for each in materials]"}
      collector: {count: 1, gapless: true, offer: 19}
      repeat: {count: 10}
    across: repeat
    columns:
      material:
        label: {zh: 供試材料, en: Material}
        choices: {fertilizer: {zh: 肥料, en: fertilizer}, pesticide: {zh: 農藥, en: pesticide}, herbicide: {zh: 除草劑, en: herbicide}}
      collector: {label: {zh: 收集器, en: Collector}, type: integer, at_least: 1}
      repeat: {label: {zh: 重複, en: Repeat}, type: integer, at_least: 1}
      mass_g: {label: {zh: 收集量, en: Mass}, unit: g, at_least: 0, places: 2}

  collectors:
    label: {zh: 各收集器平均量, en: Mean of each collector}
    when: machine.kind == 'broadcast'
    rows:
      material: {values: "[each.material for each in materials]"}
      collector: {values: "[each.collector for each in pattern[material]]"}
    across: collector
    columns:
      material:
        label: {zh: 供試材料, en: Material}
        choices: {fertilizer: {zh: 肥料, en: fertilizer}, pesticide: {zh: 農藥, en: pesticide}, herbicide: {zh: 除草劑, en: herbicide}}
      collector: {label: {zh: 收集器, en: Collector}, type: integer}
      mean_g:
        {label: {zh: 平均收集量, en: Mean mass}, unit: g, places: 2, formula: "mean(each.mass_g for each in pattern[material, collector])"}

  spread:
    label: {zh: 有效撒佈寬度與均勻性, en: Swath and uniformity}
    when: machine.kind == 'broadcast'
    rows:
      material: {values: "[each.material for each in materials]"}
    columns:
      material:
        label: {zh: 供試材料, en: Material}
        choices: {fertilizer: {zh: 肥料, en: fertilizer}, pesticide: {zh: 農藥, en: pesticide}, herbicide: {zh: 除草劑, en: herbicide}}
      peak_g:
        {label: {zh: 最大收集量, en: Peak}, unit: g, places: 2, formula: "max(each.mean_g for each in collectors[material])"}
      first_kept:
        label: {zh: 超過最大量 2% 的首個收集器, en: First collector above 2% of the peak}
        formula: min(each.collector for each in collectors[material] if each.mean_g > 0.02 * peak_g)
      last_kept:
        label: {zh: 超過最大量 2% 的末個收集器, en: Last collector above 2% of the peak}
        formula: max(each.collector for each in collectors[material] if each.mean_g > 0.02 * peak_g)
      kept_mean_g:
        label: {zh: 去除兩端後的平均量, en: Mean without the ends}
        unit: g
        places: 2
        formula: mean(collectors[material, n].mean_g for n in range(first_kept, last_kept))
      first:
        label: {zh: 有效區間的首個收集器, en: First collector of the swath}
        formula: min(n for n in range(first_kept, last_kept) if collectors[material, n].mean_g >= 0.5 * kept_mean_g)
      last:
        label: {zh: 有效區間的末個收集器, en: Last collector of the swath}
        formula: max(n for n in range(first_kept, last_kept) if collectors[material, n].mean_g >= 0.5 * kept_mean_g)
      swath_m:
        {label: {zh: 有效撒佈寬度, en: Swath}, unit: m, places: 2, formula: 0 if peak_g == 0 else (last - first + 1) * 0.30}
      cv_pct:
        label: {zh: 變異係數, en: Coefficient of variation}
        unit: "%"
        places: 2
        formula: cv(each.mass_g for n in range(first, last) for each in pattern[material, n])

  max_rate:
    label: {zh: 最大撒佈量, en: Greatest rate}
    when: machine.kind == 'broadcast'
    method:
      zh: 把出料調到最大，一面左右擺動一面直線走 10 公尺，秤取用量並計時，共 3 次。
      en: At the greatest output, walk 10 m in a straight line swinging from side to side. Weigh what was used and time it, 3 times.
    rows:
      material: {values: "[each.material for each in materials]"}
      repeat: {count: 3}
    columns:
      material:
        label: {zh: 供試材料, en: Material}
        choices: {fertilizer: {zh: 肥料, en: fertilizer}, pesticide: {zh: 農藥, en: pesticide}, herbicide: {zh: 除草劑, en: herbicide}}
      repeat: {label: {zh: 重複, en: Repeat}, type: integer, at_least: 1}
      mass_kg: {label: {zh: 施用量, en: Mass}, unit: kg, at_least: 0, places: 2}
      time_s: {label: {zh: 時間, en: Time}, unit: s, above: 0, places: 1}
      rate_kg_min: {label: {zh: 撒佈量, en: Rate}, unit: kg/min, places: 2, formula: mass_kg / time_s * 60}

  dose_range:
    label: {zh: 最大與最小施用量, en: Least and greatest dose}
    when: machine.kind == 'spot'
    method:
      zh: 分別調到最小與最大段位，各連續點施 10 次並逐次秤重。
      en: At the lowest and at the highest setting, weigh 10 shots in a row.
    rows:
      material: {values: "[each.material for each in materials]"}
      setting: {values: "['min', 'max']"}
      shot: {count: 10}
    across: shot
    columns:
      material:
        label: {zh: 供試材料, en: Material}
        choices: {fertilizer: {zh: 肥料, en: fertilizer}, pesticide: {zh: 農藥, en: pesticide}, herbicide: {zh: 除草劑, en: herbicide}}
      setting: {label: {zh: 段位設定, en: Setting}, choices: {min: {zh: 最小, en: least}, max: {zh: 最大, en: greatest}}}
      shot: {label: {zh: 次別, en: Shot}, type: integer, at_least: 1}
      mass_g: {label: {zh: 施用量, en: Mass}, unit: g, at_least: 0, places: 1}

  dose_means:
    label: {zh: 施用量與標稱值之比較, en: Doses against the declared ones}
    when: machine.kind == 'spot'
    rows:
      material: {values: "[each.material for each in materials]"}
      setting: {values: "['min', 'max']"}
    columns:
      material:
        label: {zh: 供試材料, en: Material}
        choices: {fertilizer: {zh: 肥料, en: fertilizer}, pesticide: {zh: 農藥, en: pesticide}, herbicide: {zh: 除草劑, en: herbicide}}
      setting: {label: {zh: 段位設定, en: Setting}, choices: {min: {zh: 最小, en: least}, max: {zh: 最大, en: greatest}}}
      mean_g:
        {label: {zh: 平均施用量, en: Mean dose}, unit: g, places: 2, formula: "mean(each.mass_g for each in dose_range[material, setting])"}
      declared_g:
        label: {zh: 廠商標稱值, en: Declared dose}
        unit: g
        places: 2
        formula: materials[material].min_dose_g if setting == 'min' else materials[material].max_dose_g
      deviation_pct:
        {label: {zh: 與標稱值之差, en: Off the declared dose}, unit: "%", places: 2, formula: abs(mean_g - declared_g) / declared_g * 100}

  doses:
    label: {zh: 各段點施量, en: Shots at each step}
    when: machine.kind == 'spot'
    method:
      zh: 依廠商的調整方式，每個段位連續點施 10 次並逐次秤重。段位多於 8 個時隨機抽 8 個，其餘留空。
      en: Set each step as the maker directs, and weigh 10 shots in a row. Where there are more than 8 steps, draw 8 at random and leave the rest blank.
    rows:
      material: {values: "[each.material for each in materials]"}
      step:
        values: "[n for n in range(1, machine.steps) if machine.steps <= 8]"
        count: min([machine.steps, 8])
        offer: machine.steps
      shot: {count: 10}
    across: shot
    columns:
      material:
        label: {zh: 供試材料, en: Material}
        choices: {fertilizer: {zh: 肥料, en: fertilizer}, pesticide: {zh: 農藥, en: pesticide}, herbicide: {zh: 除草劑, en: herbicide}}
      step: {label: {zh: 段位, en: Step}, type: integer, at_least: 1}
      shot: {label: {zh: 次別, en: Shot}, type: integer, at_least: 1}
      mass_g: {label: {zh: 施用量, en: Mass}, unit: g, at_least: 0, places: 1}

  step_figures:
    label: {zh: 各段點施均勻性, en: Uniformity at each step}
    when: machine.kind == 'spot'
    rows:
      material: {values: "[each.material for each in materials]"}
      step: {values: "[each.step for each in doses[material]]"}
    columns:
      material:
        label: {zh: 供試材料, en: Material}
        choices: {fertilizer: {zh: 肥料, en: fertilizer}, pesticide: {zh: 農藥, en: pesticide}, herbicide: {zh: 除草劑, en: herbicide}}
      step: {label: {zh: 段位, en: Step}, type: integer}
      mean_g:
        {label: {zh: 平均施用量, en: Mean dose}, unit: g, places: 2, formula: "mean(each.mass_g for each in doses[material, step])"}
      cv_pct:
        {label: {zh: 變異係數, en: Coefficient of variation}, unit: "%", places: 2, formula: "cv(each.mass_g for each in doses[material, step])"}

  stability:
    label: {zh: 施用穩定性, en: Stability over time}
    when: machine.kind == 'spot' or machine.power == 'dc_motor'
    method:
      zh: >-
        機器全程不停。從開動後 10 秒起，把標稱的電瓶作業時數等分為 4
        個時段，量取各時段每分鐘的平均施用量；撒佈型另量撒佈寬度，點施型任選一個段位並維持不變。
      en: >-
        Keep the machine running throughout. From 10 seconds after the start, divide the declared battery time into
        4 equal periods and measure the mean rate in each. For a broadcaster measure the swath too; keep a spot
        machine at any one step.
    rows:
      material: {values: "[each.material for each in materials]"}
      period: {count: 4}
    columns:
      material:
        label: {zh: 供試材料, en: Material}
        choices: {fertilizer: {zh: 肥料, en: fertilizer}, pesticide: {zh: 農藥, en: pesticide}, herbicide: {zh: 除草劑, en: herbicide}}
      period: {label: {zh: 時段, en: Period}, type: integer, at_least: 1}
      rate_g_min: {label: {zh: 平均施用量, en: Rate}, unit: g/min, at_least: 0}
      swath_m: {label: {zh: 撒佈寬度, en: Swath}, unit: m, at_least: 0, places: 1, when: machine.kind == 'broadcast'}

  torque:
    label: {zh: 扭力, en: Torque}
    method:
      zh: 容器裝滿後秤重並找出重心，量取重心到作業員背部的距離。
      en: With the hopper full, weigh the machine, find its centre of gravity and measure how far that is from the operator's back.
    columns:
      loaded_mass_kg: {label: {zh: 滿載重量, en: Loaded mass}, unit: kg, above: 0}
      offset_m: {label: {zh: 重心離背距離, en: Distance from the back}, unit: m, at_least: 0, places: 2}
      torque_kg_m: {label: {zh: 扭力, en: Torque}, unit: kg·m, places: 2, formula: loaded_mass_kg * offset_m}

  run:
    use: run
    method:
      zh: 以標稱作業能力連續作業 4 小時以上，記下每次暫停與故障排除的時間；結束後檢查機件有無異常磨耗。
      en: Work for 4 hours or more at the declared capacity, noting every pause and repair. Afterwards inspect for abnormal wear.

conditions:
  a_material:
    - {label: {zh: 已標稱適用材料, en: A material is declared}, holds: any(recorded(row) for row in materials)}

criteria:
  swath:
    label: {zh: 有效撒佈寬度, en: Swath}
    clause: {zh: 暫行基準 (一)1(1), en: Criteria (1)1(1)}
    rule: {zh: 每種材料都達廠商標稱值, en: Reaches the declared width with each material}
    reading:
      zh: 先平均各收集器的重複值，去除兩端不超過最大量 2% 者再求平均；有效區間自達到該平均 50% 的最外側收集器算到另一側，每個 0.30 m。區間內的凹陷不縮減寬度，而計入均勻性。
      en: >-
        Each collector is averaged over its repeats, those at either end with 2% of the peak or less are dropped,
        and the rest are averaged. The swath runs between the outermost that reach half of that mean, 0.30 m each.
        A dip inside does not narrow it, but counts against uniformity.
    when: machine.kind == 'broadcast'
    checks:
      - for: row in spread
        holds: row.swath_m >= materials[row.material].swath_m

  max_rate:
    label: {zh: 最大撒佈量, en: Greatest rate}
    clause: {zh: 暫行基準 (一)1(1), en: Criteria (1)1(1)}
    rule: {zh: 每種材料 3 次的平均達廠商標稱值, en: The mean of 3 repeats reaches the declared rate with each material}
    when: machine.kind == 'broadcast'
    checks:
      - label: {zh: 平均撒佈量, en: Mean rate}
        for: row in materials
        holds: mean(each.rate_kg_min for each in max_rate[row.material]) >= row.max_rate_kg_min
        unit: kg/min

  spread_uniformity:
    label: {zh: 撒佈均勻性, en: Spread uniformity}
    clause: {zh: 暫行基準 (一)1(2), en: Criteria (1)1(2)}
    rule: {zh: 有效寬度內的變異係數在 18% 以內, en: A coefficient of variation of at most 18% inside the swath}
    reading:
      zh: 有效寬度內各收集器、各次重複的量測值合為一組樣本，標準差以 n − 1 計。
      en: Every reading inside the swath makes one sample, the repeats pooled, with the deviation taken over n − 1.
    when: machine.kind == 'broadcast'
    needs: [use: a_material]
    checks:
      - {for: row in spread, holds: row.cv_pct <= 18}

  dose_range:
    label: {zh: 最大與最小施用量, en: Dose range}
    clause: {zh: 暫行基準 (一)2(1), en: Criteria (1)2(1)}
    rule: {zh: 10 次的平均與廠商標稱值相差在 ±20% 以內, en: The mean of 10 shots is within ±20% of the declared dose}
    when: machine.kind == 'spot'
    checks:
      - {for: row in dose_means, holds: row.deviation_pct <= 20}

  dose_uniformity:
    label: {zh: 點施均勻性, en: Dose uniformity}
    clause: {zh: 暫行基準 (一)2(2), en: Criteria (1)2(2)}
    rule: {zh: 各段變異係數的平均在 18% 以內, en: The steps' coefficients of variation average at most 18%}
    when: machine.kind == 'spot'
    needs:
      - use: a_material
    pass_needs:
      - {label: {zh: 受測的最高段位, en: Highest step tested}, holds: max(row.step for row in doses) <= machine.steps, places: 0}
    checks:
      - label: {zh: 平均變異係數, en: Mean coefficient of variation}
        for: row in materials
        holds: mean(each.cv_pct for each in step_figures[row.material]) <= 18
        unit: "%"

  stability:
    label: {zh: 施用穩定性, en: Stability}
    clause: {zh: 暫行基準 (一)1(3)、2(3), en: "Criteria (1)1(3), 2(3)"}
    rule: {zh: 各時段的最大與最小值之差，不超過平均的 20%, en: The periods' greatest less their least is at most 20% of their mean}
    when: machine.kind == 'spot' or machine.power == 'dc_motor'
    needs: [use: a_material]
    checks:
      - label: {zh: 施用量變動率, en: Fluctuation of the rate}
        for: row in materials
        holds: fluctuation(each.rate_g_min for each in stability[row.material]) <= 20
        unit: "%"
      - label: {zh: 撒佈寬度變動率, en: Fluctuation of the swath}
        for: row in materials
        when: machine.kind == 'broadcast'
        holds: fluctuation(each.swath_m for each in stability[row.material]) <= 20
        unit: "%"

  torque:
    label: {zh: 加於人身的扭力, en: Torque}
    clause: {zh: 暫行基準 (二), en: Criteria (2)}
    rule: {zh: 4 kg·m 以下, en: At most 4 kg·m}
    checks:
      - holds: torque.torque_kg_m <= 4

  continuous_run:
    use: continuous_run
    clause: {zh: 暫行基準 (三), en: Criteria (3)}
    rule:
      zh: 作業 4 小時以上，無異常故障與磨耗，故障排除時間不超過總作業時間的 10%
      en: 4 hours with no abnormal fault or wear, and repairs within 10% of operating time
    needs:
      - {holds: run.working_min >= 240, tracks: length}

advisories:
  too_few_collectors:
    for: row in spread
    when: >-
      row.first_kept == min(each.collector for each in collectors[row.material])
      or row.last_kept == max(each.collector for each in collectors[row.material])
    message:
      zh: "{row}的最外側收集器仍超過最大量的 2%，收集器可能未涵蓋全幅。"
      en: With {row}, an outermost collector holds over 2% of the peak. The collectors may not cover the spread.
  undeclared_material:
    when: >-
      any(row.material not in [each.material for each in materials] for row in pattern)
      or any(row.material not in [each.material for each in materials] for row in max_rate)
      or any(row.material not in [each.material for each in materials] for row in dose_range)
      or any(row.material not in [each.material for each in materials] for row in doses)
      or any(row.material not in [each.material for each in materials] for row in stability)
    message:
      zh: 紀錄中有廠商未標稱的材料；這些數值不列入判定。
      en: There are readings for a material that is not declared. They are not judged.

charts:
  pattern:
    title: {zh: 撒佈分布, en: Spread pattern}
    sheet: pattern
    for: row in spread
    points: collectors[row.material]
    x: collector
    y: mean_g
    limits:
      - {label: {zh: 平均量的 50%, en: Half of the mean}, at: [0.5 * row.kept_mean_g]}
    band: {label: {zh: 有效撒佈寬度, en: Swath}, at: [row.first, row.last]}
  steps:
    title: {zh: 各段的變異係數, en: Variation at each step}
    sheet: doses
    for: row in materials
    points: step_figures[row.material]
    x: step
    y: cv_pct
    limits:
      - {label: {zh: 各段平均的上限, en: Limit of their mean}, at: [18]}
  rate_over_time:
    title: {zh: 施用量隨時間的變化, en: Rate over time}
    sheet: stability
    kind: line
    for: row in materials
    points: stability[row.material]
    x: period
    y: rate_g_min
    limits:
      - label: {zh: 最小值起算平均的 20%, en: From the least to 20% of the mean above it}
        at:
          - min(each.rate_g_min for each in stability[row.material])
          - min(each.rate_g_min for each in stability[row.material]) + 0.2 * mean(each.rate_g_min for each in stability[row.material])
  swath_over_time:
    title: {zh: 撒佈寬度隨時間的變化, en: Swath over time}
    sheet: stability
    kind: line
    for: row in materials
    points: stability[row.material]
    x: period
    y: swath_m
    limits:
      - label: {zh: 最小值起算平均的 20%, en: From the least to 20% of the mean above it}
        at:
          - min(each.swath_m for each in stability[row.material])
          - min(each.swath_m for each in stability[row.material]) + 0.2 * mean(each.swath_m for each in stability[row.material])

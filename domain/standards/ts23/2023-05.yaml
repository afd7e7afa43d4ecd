standard: TS23
edition: 2023-05
effective: 2023-05-31
source:
  zh: 民國112年5月31日農授糧字第1120222394號修正之測定方法及暫行基準
  en: The method and criteria as amended on 31 May 2023
title:
  zh: 動力中耕管理機及耕耘機田間作業性能測定方法及暫行基準
  en: Field test method and provisional criteria for power cultivators and tillers
machine_name: {zh: 中耕管理機／耕耘機, en: cultivator or tiller}
scope:
  zh: 動力中耕管理機與驅動式耕耘機的田間作業性能；方法取自 CNS 3470 與 CNS 2181，另加連續作業。
  en: The field work of power cultivators and driven tillers. The method follows CNS 3470 and CNS 2181, with a continuous run added.
sampling:
  zh: 廠商備妥 3 部以上的量產商品機，從中隨機抽出 1 部受測；特別製作或挑選的機台不予受理。
  en: One unit is drawn at random from three or more production units. None may be specially built or picked.

groups:
  kind: {zh: 機型, en: Type}
  body: {zh: 機體規格, en: Body}
  power: {zh: 動力源, en: Power}
  battery: {zh: 電池, en: Battery}
  drive: {zh: 傳動, en: Drive}
  running_gear: {zh: 行走裝置, en: Running gear}
  other: {zh: 其他, en: Other}

sheets:
  machine:
    label: {zh: 機型, en: Kind of machine}
    columns:
      kind:
        label: {zh: 機種, en: Kind}
        group: kind
        names_machine: true
        choices:
          cultivator: {zh: 動力中耕管理機, en: cultivator}
          weeder: {zh: 鋤草專用中耕機, en: weeder}
          tiller: {zh: 耕耘機, en: tiller}
      power:
        label: {zh: 動力源, en: Power source}
        group: kind
        choices: {engine: {zh: 引擎, en: engine}, electric: {zh: 電動機, en: electric}}
      adjustable_width: {label: {zh: 作業寬度可調整, en: Adjustable width}, group: kind, type: boolean}

  declared:
    label: {zh: 廠商標稱值, en: Declared values}
    when: machine.power == 'electric'
    columns:
      battery_min: {label: {zh: 電池續航力, en: Time on a charge}, group: battery, unit: min, above: 0}

  survey:
    use: survey
    columns:
      ground_clearance_cm: null
      fuel_tank_l: null
      lubrication: {label: {zh: 潤滑方式, en: Lubrication}, group: power, type: text, when: machine.power == 'engine'}
      engine_mass_kg: {label: {zh: 引擎重量, en: Engine mass}, group: power, unit: kg, above: 0, when: machine.power == 'engine'}
      fuel: {label: {zh: 使用燃料, en: Fuel}, group: power, type: text, when: machine.power == 'engine'}
      transmission: {label: {zh: 動力傳動方式, en: Transmission}, group: drive, type: text}
      gear_change: {label: {zh: 變速方式, en: Gear change}, group: drive, type: text}
      gears: {label: {zh: 變速段數, en: Gears}, group: drive, type: text}
      clutch: {label: {zh: 離合器型式, en: Clutch}, group: drive, type: text}
      steering_clutch: {label: {zh: 轉向離合器構造, en: Steering clutch}, group: running_gear, type: text}
      tyres: {label: {zh: 輪胎規格, en: Tyres}, group: running_gear, type: text}
      track: {label: {zh: 輪距, en: Wheel track}, group: running_gear, type: text}
      gear_speeds: {label: {zh: 各檔之行進速度, en: Speed in each gear}, group: running_gear, type: text}
      equipment: {label: {zh: 主要設備, en: Main equipment}, group: other, type: text}
      handle_adjustment: {label: {zh: 把手高度與方向調節, en: Handle height and direction}, group: other, type: text}
      safeguards: {label: {zh: 其他安全措施, en: Other safeguards}, group: other, type: text}

  site:
    label: {zh: 試區土壤, en: Soil of the plots}
    section: survey
    table: results
    columns:
      texture: {label: {zh: 土壤質地, en: Soil texture}, type: text}
      moisture: {label: {zh: 土壤水分含量, en: Soil moisture}, type: text}

  trials:
    label: {zh: 中耕或耕耘作業, en: Field trials}
    method:
      zh: >-
        使用已耕作過、沒有作物的平坦田區，土質以黏土或壤土為主，每區 500 平方公尺以上、來回 15 至 20 行。中耕機用 2 區長 50 至 100
        公尺的旱田，依標稱的慣用速度作業；耕耘機用長 20 至 100 公尺的旱田與水田，以 2 至 5 km/h
        作業。寬度可調者，最大與最小寬度都要做，並留意深度能否調整。電動機型不量耗油。
      en: >-
        Use flat, worked fields with no crop, mainly clay or loam, each 500 m² or more and 15 to 20 rows. A
        cultivator takes 2 dry plots 50 to 100 m long at its usual declared speed; a tiller takes a dry field and
        a paddy 20 to 100 m long at 2 to 5 km/h. Where the width adjusts, do the greatest and the least, and watch
        how the depth adjusts. An electric machine has no fuel to measure.
    rows:
      trial: {count: "4 if machine.kind == 'tiller' and machine.adjustable_width else 2"}
    columns:
      trial: {label: {zh: 試區, en: Trial}, type: integer, at_least: 1}
      field: {label: {zh: 田別, en: Field}, choices: {dry: {zh: 旱田, en: dry}, paddy: {zh: 水田, en: paddy}}}
      width: {label: {zh: 寬度設定, en: Width setting}, choices: {max: {zh: 最大, en: greatest}, min: {zh: 最小, en: least}}}
      soil: {label: {zh: 土壤, en: Soil}, choices: {ordinary: {zh: 一般土壤, en: ordinary}, clay: {zh: 黏質土壤, en: clay}}}
      length_m: {label: {zh: 試區長度, en: Plot length}, unit: m, above: 0}
      area_m2: {label: {zh: 試區面積, en: Plot area}, unit: m², above: 0}
      speed_kmh: {label: {zh: 直線作業速度, en: Straight speed}, unit: km/h, above: 0, places: 2}
      turn_s: {label: {zh: 掉頭轉彎時間, en: Turn time}, unit: s, above: 0, places: 1}
      net_time_s: {label: {zh: 淨作業時間, en: Net time}, unit: s, above: 0}
      total_time_s: {label: {zh: 總作業時間, en: Total time}, unit: s, above: 0}
      fuel_l: {label: {zh: 耗油量, en: Fuel used}, unit: L, at_least: 0, places: 2, when: machine.power == 'engine'}
      work_rate_m2_h: {label: {zh: 作業能力, en: Work rate}, unit: m²/h, formula: area_m2 / total_time_s * 3600}
      fuel_rate_l_h:
        {label: {zh: 耗油率, en: Fuel rate}, unit: L/h, places: 2, when: machine.power == 'engine', formula: fuel_l / total_time_s * 3600}
    constraints:
      - holds: net_time_s <= total_time_s
        column: net_time_s
        message: {zh: 淨作業時間不能長於總作業時間, en: the net time cannot be longer than the total time}

  depths:
    label: {zh: 作業深度與寬度, en: Depths and widths}
    method:
      zh: 每個試區作業後量 20 處的深度與寬度。
      en: After each trial, measure the depth and width at 20 points.
    rows:
      trial: {values: "[each.trial for each in trials]"}
      point: {count: 20}
    across: trial
    columns:
      trial: {label: {zh: 試區, en: Trial}, type: integer, at_least: 1}
      point: {label: {zh: 測點, en: Point}, type: integer, at_least: 1}
      depth_cm: {label: {zh: 深度, en: Depth}, unit: cm, at_least: 0, places: 1}
      width_cm: {label: {zh: 寬度, en: Width}, unit: cm, above: 0, places: 1}

  depth_means:
    label: {zh: 各試區的深度與寬度, en: Depth and width of each trial}
    rows:
      trial: {values: "[each.trial for each in depths]"}
    columns:
      trial: {label: {zh: 試區, en: Trial}, type: integer}
      mean_depth_cm:
        {label: {zh: 平均深度, en: Mean depth}, unit: cm, places: 2, formula: "mean(each.depth_cm for each in depths[trial])"}
      least_depth_cm:
        {label: {zh: 最淺深度, en: Least depth}, unit: cm, places: 1, formula: "min(known(each.depth_cm for each in depths[trial]))"}
      mean_width_cm:
        {label: {zh: 平均寬度, en: Mean width}, unit: cm, places: 1, formula: "mean(each.width_cm for each in depths[trial])"}

  ridging:
    label: {zh: 培土作業, en: Ridging}
    when: machine.kind == 'cultivator'
    method:
      zh: 中耕試驗結束後，在同一田區依標稱速度培土 2 次，每次 15 至 20 行，量取畦溝的尺寸、速度與時間。
      en: After cultivating, ridge the same field twice at the declared speed, 15 to 20 rows each time. Measure the ridge, furrow, speed and times.
    rows:
      repeat: {count: 2}
    columns:
      repeat: {label: {zh: 培土次別, en: Ridging}, type: integer, at_least: 1}
      depth_cm: {label: {zh: 開溝深度, en: Furrow depth}, unit: cm, at_least: 0, places: 1}
      ridge_width_cm: {label: {zh: 畦面寬度, en: Ridge width}, unit: cm, at_least: 0, places: 1}
      furrow_top_cm: {label: {zh: 溝頂寬度, en: Furrow top}, unit: cm, at_least: 0, places: 1}
      furrow_bottom_cm: {label: {zh: 溝底寬度, en: Furrow bottom}, unit: cm, at_least: 0, places: 1}
      speed_kmh: {label: {zh: 直線作業速度, en: Straight speed}, unit: km/h, above: 0, places: 2}
      turn_s: {label: {zh: 掉頭轉彎時間, en: Turn time}, unit: s, above: 0, places: 1}
      net_time_s: {label: {zh: 淨作業時間, en: Net time}, unit: s, above: 0}
      total_time_s: {label: {zh: 總作業時間, en: Total time}, unit: s, above: 0}
      fuel_l: {label: {zh: 耗油量, en: Fuel used}, unit: L, at_least: 0, places: 2, when: machine.power == 'engine'}
      fuel_rate_l_h:
        {label: {zh: 耗油率, en: Fuel rate}, unit: L/h, places: 2, when: machine.power == 'engine', formula: fuel_l / total_time_s * 3600}
    constraints:
      - holds: net_time_s <= total_time_s
        column: net_time_s
        message: {zh: 淨作業時間不能長於總作業時間, en: the net time cannot be longer than the total time}

  crop_damage:
    label: {zh: 作物損傷調查, en: Crop damage}
    when: machine.kind != 'tiller'
    method:
      zh: 連續作業試驗後，在平均株高 70 公分以下的玉米田取 2 處各 500 平方公尺的樣區，清點受損的植株。
      en: After the continuous run, take 2 plots of 500 m² in maize no taller than 70 cm on average, and count the plants harmed.
    rows:
      plot: {count: 2}
    columns:
      plot: {label: {zh: 樣區, en: Plot}, type: integer, at_least: 1}
      area_m2: {label: {zh: 樣區面積, en: Plot area}, unit: m², above: 0}
      damaged: {label: {zh: 損傷株數, en: Damaged}, type: integer, at_least: 0}
      trodden: {label: {zh: 被踏株數, en: Trodden}, type: integer, at_least: 0}
      knocked_down: {label: {zh: 衝倒株數, en: Knocked down}, type: integer, at_least: 0}
      scraped: {label: {zh: 擦傷株數, en: Scraped}, type: integer, at_least: 0}

  observations:
    label: {zh: 作業觀察, en: Observations}
    method:
      zh: >-
        中耕機：留意各項作業中有無妨礙作業的不良現象。耕耘機：裝橡膠輪並把輪距調到最寬，讓一側車輪走過 20 公分深的犁溝或畦溝，看是否傾覆。
      en: >-
        For a cultivator, watch throughout for anything that hinders the work. For a tiller, fit rubber wheels at
        their widest, run one wheel through a furrow 20 cm deep, and see whether it overturns.
    columns:
      hindrance: {label: {zh: 有妨礙作業的不良現象, en: Something hindered the work}, type: boolean, when: machine.kind != 'tiller'}
      overturned: {label: {zh: 側向安定試驗中傾覆, en: Overturned in the furrow}, type: boolean, when: machine.kind == 'tiller'}

  run:
    use: run
    method:
      zh: 連續作業 0.5 公頃以上，記下每次暫停與故障排除的時間。全部試驗結束後由廠商拆解測定機，所見的異常記為「異常磨耗或損壞」。
      en: >-
        Work 0.5 ha or more without leaving off, noting every pause and repair. After all the tests the maker takes
        the unit apart; whatever that finds counts as abnormal wear or damage.
    columns:
      area_m2: {label: {zh: 連續作業面積, en: Area worked}, unit: m², meter: true, at_least: 0}
      oil_leak: {label: {zh: 發生漏油, en: Oil leak}, type: boolean}
      seizure: {label: {zh: 發生膠化, en: Seizure}, type: boolean}

  battery:
    use: battery
    method:
      zh: 電動機型在連續作業試驗中照常作業，記錄每次充飽電後能作業的時間與面積。
      en: During an electric machine's continuous run, record the time and area of normal work on each full charge.
    columns:
      area_m2: {label: {zh: 作業面積, en: Area on this charge}, unit: m², at_least: 0}

conditions:
  prescribed_trial:
    - holds: trials[row.trial].area_m2 >= 500
    - {when: machine.kind != 'tiller', holds: "trials[row.trial].length_m >= 50"}
    - {when: machine.kind == 'tiller', holds: "trials[row.trial].length_m >= 20"}
    - holds: trials[row.trial].length_m <= 100
  every_field_and_width:
    - label: {zh: 旱田試區數, en: Dry plots}
      when: machine.kind != 'tiller'
      holds: count(row for row in trials if row.field == 'dry') >= 2
      places: 0
    - label: {zh: 已測旱田最大寬度, en: Dry field tested at the greatest width}
      holds: any(row.field == 'dry' and row.width == 'max' for row in trials)
    - label: {zh: 已測旱田最小寬度, en: Dry field tested at the least width}
      when: machine.adjustable_width
      holds: any(row.field == 'dry' and row.width == 'min' for row in trials)
    - label: {zh: 已測水田最大寬度, en: Paddy tested at the greatest width}
      when: machine.kind == 'tiller'
      holds: any(row.field == 'paddy' and row.width == 'max' for row in trials)
    - label: {zh: 已測水田最小寬度, en: Paddy tested at the least width}
      when: machine.kind == 'tiller' and machine.adjustable_width
      holds: any(row.field == 'paddy' and row.width == 'min' for row in trials)
  prescribed_plot:
    - holds: row.area_m2 >= 500

criteria:
  depth:
    label: {zh: 作業深度, en: Depth}
    clause: {zh: 暫行基準 (一)1(1)、2(1), en: "Criteria (1)1(1), 2(1)"}
    rule:
      zh: 各試區平均深度：中耕 6 cm、鋤草專用 2 cm 以上。耕耘機平均 12 cm、最淺 10 cm 以上，黏質土壤則為 10 cm 與 8 cm
      en: In each trial a mean of 6 cm, or 2 cm for a weeder. For a tiller a mean of 12 cm and nowhere under 10 cm; on clay, 10 cm and 8 cm
    pass_needs: [use: every_field_and_width]
    checks:
      - for: row in depth_means
        when: machine.kind == 'cultivator'
        holds: row.mean_depth_cm >= 6
        needs: [use: prescribed_trial]
      - for: row in depth_means
        when: machine.kind == 'weeder'
        holds: row.mean_depth_cm >= 2
        needs: [use: prescribed_trial]
      - for: row in depth_means
        when: machine.kind == 'tiller' and trials[row.trial].soil == 'ordinary'
        holds: row.mean_depth_cm >= 12
        needs: [use: prescribed_trial]
      - for: row in depth_means
        when: machine.kind == 'tiller' and trials[row.trial].soil == 'ordinary'
        holds: row.least_depth_cm >= 10
        needs: [use: prescribed_trial]
      - for: row in depth_means
        when: machine.kind == 'tiller' and trials[row.trial].soil == 'clay'
        holds: row.mean_depth_cm >= 10
        needs: [use: prescribed_trial]
      - for: row in depth_means
        when: machine.kind == 'tiller' and trials[row.trial].soil == 'clay'
        holds: row.least_depth_cm >= 8
        needs: [use: prescribed_trial]

  ridging_depth:
    label: {zh: 培土深度, en: Ridging depth}
    clause: {zh: 暫行基準 (一)1(2), en: Criteria (1)1(2)}
    rule: {zh: 2 次培土都在 12 cm 以上, en: At least 12 cm in both of 2 repeats}
    reading: {zh: 鋤草專用的機型不做培土，不適用本項。, en: A machine for weeding alone does not ridge.}
    when: machine.kind == 'cultivator'
    checks:
      - {for: row in ridging, holds: row.depth_cm >= 12}

  working_speed:
    label: {zh: 作業速度, en: Working speed}
    clause: {zh: 暫行基準 (一)1(3)、2(2), en: "Criteria (1)1(3), 2(2)"}
    rule: {zh: 每次作業都在 1.8 km/h 以上；耕耘機為 2 km/h 以上, en: At least 1.8 km/h every time; 2 km/h for a tiller}
    pass_needs: [use: every_field_and_width]
    checks:
      - {for: row in trials, when: machine.kind != 'tiller', holds: row.speed_kmh >= 1.8, needs: [use: prescribed_trial]}
      - {for: row in trials, when: machine.kind == 'tiller', holds: row.speed_kmh >= 2, needs: [use: prescribed_trial]}
      - {for: row in ridging, when: machine.kind == 'cultivator', holds: row.speed_kmh >= 1.8}

  turn_time:
    label: {zh: 轉彎時間, en: Turn time}
    clause: {zh: 暫行基準 (一)1(4), en: Criteria (1)1(4)}
    rule: {zh: 每次作業都在 7 秒以內, en: At most 7 s every time}
    when: machine.kind != 'tiller'
    pass_needs: [use: every_field_and_width]
    checks:
      - {for: row in trials, holds: row.turn_s <= 7, needs: [use: prescribed_trial]}
      - {for: row in ridging, when: machine.kind == 'cultivator', holds: row.turn_s <= 7}

  crop_damage:
    label: {zh: 作物損傷, en: Crop damage}
    clause: {zh: 暫行基準 (一)1(5), en: Criteria (1)1(5)}
    rule:
      zh: 每 500 m² 損傷與被踏合計 3 株、衝倒 4 株、擦傷 10 株以下
      en: In 500 m², at most 3 plants damaged or trodden, 4 knocked down and 10 scraped
    when: machine.kind != 'tiller'
    checks:
      - label: {zh: 每 500 m² 損傷與被踏株數, en: Damaged or trodden in 500 m²}
        for: row in crop_damage
        holds: (row.damaged + row.trodden) * 500 / row.area_m2 <= 3
        places: 1
        needs: [use: prescribed_plot]
      - label: {zh: 每 500 m² 衝倒株數, en: Knocked down in 500 m²}
        for: row in crop_damage
        holds: row.knocked_down * 500 / row.area_m2 <= 4
        places: 1
        needs: [use: prescribed_plot]
      - label: {zh: 每 500 m² 擦傷株數, en: Scraped in 500 m²}
        for: row in crop_damage
        holds: row.scraped * 500 / row.area_m2 <= 10
        places: 1
        needs: [use: prescribed_plot]

  no_hindrance:
    label: {zh: 其他不良現象, en: No hindrance}
    clause: {zh: 暫行基準 (一)1(6), en: Criteria (1)1(6)}
    rule: {zh: 沒有會妨礙作業的其他情形, en: Nothing else hinders the work}
    when: machine.kind != 'tiller'
    checks:
      - {label: {zh: 無妨礙作業的現象, en: Nothing hindered the work}, holds: not observations.hindrance}

  lateral_stability:
    label: {zh: 側向安定性, en: Lateral stability}
    clause: {zh: 暫行基準 (一)2(3), en: Criteria (1)2(3)}
    rule: {zh: 單輪通過 20 cm 深的溝時不傾覆, en: Stays upright with one wheel in a furrow 20 cm deep}
    when: machine.kind == 'tiller'
    checks:
      - {label: {zh: 未傾覆, en: Stayed upright}, holds: not observations.overturned}

  continuous_run:
    use: continuous_run
    clause: {zh: 暫行基準 (二)1, en: Criteria (2)1}
    rule:
      zh: 作業 0.5 公頃以上，無漏油、膠化、異常故障與磨耗，故障排除時間不超過總作業時間的 10%
      en: 0.5 ha with no oil leak, seizure, abnormal fault or wear, and repairs within 10% of operating time
    needs:
      - {holds: run.area_m2 >= 5000, tracks: length}
    checks:
      - {label: {zh: 無漏油, en: No oil leak}, holds: not run.oil_leak, fails_regardless: true}
      - {label: {zh: 無膠化, en: No seizure}, holds: not run.seizure, fails_regardless: true}

  battery:
    use: battery
    clause: {zh: 暫行基準 (二)2, en: Criteria (2)2}

advisories:
  faster_than_prescribed:
    for: row in trials
    when: machine.kind == 'tiller' and row.speed_kmh > 5
    figures: {speed: row.speed_kmh}
    message:
      zh: "{row} 的作業速度 {speed} km/h 超出測定方法所定的 2 至 5 km/h。"
      en: The speed in {row}, {speed} km/h, is beyond the method's 2 to 5 km/h.

charts:
  depths:
    title: {zh: 各測點的作業深度, en: Depth at each point}
    sheet: depths
    for: row in trials
    points: depths[row.trial]
    x: point
    y: depth_cm
    limits:
      - {label: {zh: 平均深度下限, en: Limit of the mean}, when: machine.kind == 'cultivator', at: [6]}
      - {label: {zh: 平均深度下限, en: Limit of the mean}, when: machine.kind == 'weeder', at: [2]}
      - {label: {zh: 平均深度下限, en: Limit of the mean}, when: machine.kind == 'tiller', at: [10 if row.soil == 'clay' else 12]}
      - {label: {zh: 單點深度下限, en: Limit of each point}, when: machine.kind == 'tiller', at: [8 if row.soil == 'clay' else 10]}

standard: TS11
# The source, published report No.668, gives no date for the method itself. The edition is named for
# the report, and is effective from the day of that report's application.
edition: 2023-06
effective: 2023-03-31
title: {zh: 農地搬運車性能測定方法及暫行基準, en: Test method and provisional criteria for farm transporters}
machine_name: {zh: 農地搬運車, en: farm transporter}
source:
  zh: 民國112年6月通行之測定方法及暫行基準，以及民國106年11月7日修正之『農地搬運車規格範圍』
  en: The method and criteria in use in June 2023, with the specification range as amended on 7 November 2017
scope:
  zh: 供農民在鄉村地區載運農產品或農用資材、屬於『農地搬運車規格範圍』的慢速車輛。
  en: Slow vehicles with which farmers carry produce or supplies in rural areas, within the specification range.
sampling:
  zh: 廠商備妥 3 部以上的量產商品機，從中隨機抽出 1 部受測；特別製作或挑選的機台不予受理。
  en: One unit is drawn at random from three or more production units. None may be specially built or picked.

groups:
  kind: {zh: 機型, en: Type}
  body: {zh: 機身規格, en: Body}
  bed: {zh: 載物台, en: Load bed}
  power: {zh: 動力源, en: Power}
  battery: {zh: 電池, en: Battery}
  drive: {zh: 傳動與操控, en: Drive and controls}
  running_gear: {zh: 行走部, en: Running gear}
  other: {zh: 其他, en: Other}

sheets:
  machine:
    label: {zh: 機型, en: Kind of machine}
    columns:
      power:
        label: {zh: 動力源, en: Power source}
        group: kind
        choices: {engine: {zh: 引擎, en: engine}, electric: {zh: 電動機, en: electric}}
      operation:
        label: {zh: 操作方式, en: Operation}
        group: kind
        choices: {riding: {zh: 乘坐式, en: riding}, walking: {zh: 步行式, en: walking}}
      wheels: {label: {zh: 車輪數, en: Wheels}, group: kind, type: integer, at_least: 0}
      tipping_bed: {label: {zh: 載物台可傾卸舉升, en: Tipping bed}, group: kind, type: boolean}

  declared:
    label: {zh: 廠商標稱值, en: Declared values}
    columns:
      payload_kg: {label: {zh: 平地最高載重量, en: Payload on the level}, group: bed, unit: kg, above: 0}
      slope_payload_kg:
        label: {zh: 坡地最高載重量, en: Payload on a slope}
        hint: {zh: 未另行標示者，填與平地相同的數值。, en: "If none is marked, give the payload on the level."}
        group: bed
        unit: kg
        above: 0
      battery_range_km:
        label: {zh: 電池續航力, en: Range on a charge}
        group: battery
        unit: km
        above: 0
        when: machine.power == 'electric'

  survey:
    label: {zh: 調查項目, en: Survey items}
    method:
      zh: 由廠商填報，測定人員對照實機查驗。
      en: The maker supplies these, and the tester checks them against the unit.
    columns:
      height_cm: {label: {zh: 全高, en: Overall height}, group: body, unit: cm, above: 0}
      mass_kg: {label: {zh: 重量, en: Mass}, group: body, unit: kg, above: 0}
      ground_clearance_cm: {label: {zh: 車身最低離地距離, en: Ground clearance}, group: body, unit: cm, at_least: 0}
      chassis_number: {label: {zh: 機身號碼, en: Chassis number}, group: body, type: text, from_draw: chassis}
      bed_details: {label: {zh: 內部尺寸與護欄, en: Inner size and sides}, group: bed, type: text}
      bed_accessories: {label: {zh: 載物台附屬裝置, en: Bed fittings}, group: bed, type: text}
      power_model: {label: {zh: 引擎或電動機廠牌型式, en: Engine or motor make and model}, group: power, type: text}
      power_number: {label: {zh: 引擎或電動機編號, en: Engine or motor number}, group: power, type: text, from_draw: motor}
      engine_power_hp:
        {label: {zh: 最大馬力, en: Greatest power}, group: power, unit: hp, above: 0, when: machine.power == 'engine'}
      engine_speed_rpm:
        {label: {zh: 最大馬力之轉速, en: Speed at that power}, group: power, unit: rpm, above: 0, when: machine.power == 'engine'}
      displacement_ml:
        {label: {zh: 排氣量, en: Displacement}, group: power, unit: mL, above: 0, when: machine.power == 'engine'}
      fuel_tank_l:
        {label: {zh: 油箱容量, en: Fuel tank}, group: power, unit: L, above: 0, when: machine.power == 'engine'}
      motor_voltage_v:
        {label: {zh: 使用電壓, en: Motor voltage}, group: power, unit: V, above: 0, when: machine.power == 'electric'}
      motor_power_w:
        {label: {zh: 額定功率, en: Rated power}, group: power, unit: W, above: 0, when: machine.power == 'electric'}
      motor_speed_rpm:
        {label: {zh: 額定轉速, en: Rated speed}, group: power, unit: rpm, above: 0, when: machine.power == 'electric'}
      reduction_ratio:
        {label: {zh: 減速比, en: Reduction ratio}, group: power, type: text, when: machine.power == 'electric'}
      battery_model:
        {label: {zh: 電池廠牌型式, en: Battery make and model}, group: battery, type: text, when: machine.power == 'electric'}
      battery_voltage_v:
        label: {zh: 單顆電壓, en: Voltage of each}
        group: battery
        unit: V
        above: 0
        optional: true
        when: machine.power == 'electric'
      battery_capacity_ah:
        {label: {zh: 容量, en: Capacity}, group: battery, unit: Ah, above: 0, when: machine.power == 'electric'}
      battery_count:
        {label: {zh: 數量, en: Number}, group: battery, type: integer, at_least: 1, when: machine.power == 'electric'}
      charging_method:
        {label: {zh: 充電方式, en: Charging method}, group: battery, type: text, when: machine.power == 'electric'}
      charging_time_h:
        {label: {zh: 充電時間, en: Charging time}, group: battery, unit: h, above: 0, when: machine.power == 'electric'}
      transmission: {label: {zh: 動力傳動方式, en: Transmission}, group: drive, type: text}
      steering: {label: {zh: 轉向裝置, en: Steering}, group: drive, type: text}
      clutch: {label: {zh: 主離合器型式, en: Main clutch}, group: drive, type: text}
      gear_change: {label: {zh: 變速方式與檔數, en: Gear change}, group: drive, type: text}
      brakes: {label: {zh: 制動裝置, en: Brakes}, group: drive, type: text}
      tyres: {label: {zh: 輪胎規格, en: Tyres}, group: running_gear, type: text}
      track: {label: {zh: 輪距, en: Track}, group: running_gear, type: text}
      wheelbase_cm: {label: {zh: 軸距, en: Wheelbase}, group: running_gear, unit: cm, at_least: 0}
      gear_speeds: {label: {zh: 各檔之行進速度, en: Speed in each gear}, group: running_gear, type: text}
      accessories: {label: {zh: 附屬裝置, en: Accessories}, group: other, type: text}
      remarks: {label: {zh: 備註, en: Remarks}, group: other, type: text, optional: true}

  build:
    label: {zh: 車體量測, en: Build}
    table: specification
    method:
      zh: 量取車體與載物台的外部尺寸，清點輪軸與座位，並核對動力源最大馬力或額定功率的證明文件。
      en: Measure the outside of the body and bed, count axles and seats, and check the document that proves the greatest or rated power.
    columns:
      length_cm: {label: {zh: 全長, en: Overall length}, group: body, unit: cm, above: 0}
      width_cm: {label: {zh: 全寬, en: Overall width}, group: body, unit: cm, above: 0}
      handle_height_cm: {label: {zh: 方向盤或把手離地高, en: Height of wheel or handle}, group: body, unit: cm, above: 0}
      passengers: {label: {zh: 駕駛以外可搭載人數, en: Passengers}, group: body, type: integer, at_least: 0}
      bed_length_cm: {label: {zh: 載物台長, en: Bed length}, group: bed, unit: cm, above: 0}
      bed_width_cm: {label: {zh: 載物台寬, en: Bed width}, group: bed, unit: cm, above: 0}
      bed_height_cm: {label: {zh: 台面離地高, en: Bed height}, group: bed, unit: cm, above: 0}
      max_power: {label: {zh: 最大輸出動力, en: Greatest output}, group: power, above: 0}
      max_power_unit:
        label: {zh: 最大輸出動力之單位, en: Unit of that output}
        hint: {zh: 依證明文件所載。, en: As its document states it.}
        group: power
        choices: {kW: {zh: kW, en: kW}, hp: {zh: hp, en: hp}}
      power_documented: {label: {zh: 動力附有證明文件, en: Power is documented}, group: power, type: boolean}
      axles: {label: {zh: 輪軸數, en: Axles}, group: running_gear, type: integer, at_least: 1}
      farm_tyres: {label: {zh: 使用農用輪胎, en: Farm tyres}, group: running_gear, type: boolean}

  safety:
    label: {zh: 安全裝置檢查, en: Safety equipment}
    method:
      zh: 在實機上逐項檢視並操作煞車、前輪懸吊、視野、離座動線與燈具。
      en: Inspect and work the brakes, front suspension, view, way out and lamps on the unit itself.
    columns:
      brake_systems: {label: {zh: 煞車裝置組數, en: Brake systems}, type: integer, at_least: 0}
      can_leave_seat_on_slope: {label: {zh: 可在坡地離座停車, en: Can be left parked on a slope}, type: boolean}
      front_wheels_follow_ground:
        label: {zh: 前兩輪可隨地形升降, en: Front wheels follow the ground}
        type: boolean
        when: machine.wheels == 4
      clear_view: {label: {zh: 駕駛視線不受阻礙, en: Driver's view is clear}, type: boolean}
      clear_exit: {label: {zh: 緊急離座不受妨礙, en: Way out of the seat is clear}, type: boolean}
      head_lamp: {label: {zh: 裝有頭燈, en: Head lamp}, type: boolean}
      tail_lamp: {label: {zh: 裝有尾燈, en: Tail lamp}, type: boolean}
      reflectors: {label: {zh: 裝有反光標識, en: Reflectors}, type: boolean}
      brake_lamp: {label: {zh: 裝有煞車燈, en: Brake lamp}, type: boolean, when: machine.operation == 'riding'}
      turn_signals: {label: {zh: 裝有方向燈, en: Turn signals}, type: boolean, when: machine.operation == 'riding'}
      mirrors: {label: {zh: 裝有後視鏡, en: Mirrors}, type: boolean, when: machine.operation == 'riding'}

  travel:
    use: travel
    method:
      zh: >-
        在平坦的鋪面與 15 度以上的鋪面坡道，分別以空車及標稱最高載重，用一檔（後退用倒檔）走完固定距離並計時。另量車輪轉一圈的行走距離：人力推動為
        N0，動力驅動為 N；打滑率 = (N0 − N) ÷ N0 × 100%。
      en: >-
        On level paving and on a paved slope of 15° or more, empty and at the declared payload, time a set
        distance in first gear (reverse gear going back). Measure one turn of the wheel, pushed by hand (N0) and
        under power (N). Slip = (N0 − N) ÷ N0 × 100%.

  turning:
    use: turning
    method:
      zh: 空車在平坦鋪面上向左、向右轉彎前進，速度不拘，量取外側前輪外緣軌跡的半徑。
      en: Turn the empty vehicle left and right on level paving at any speed, and measure the track of the outer front tyre's outer edge.

  braking:
    use: braking
    method:
      zh: 在平坦鋪面上，分別以空車及標稱最高載重，用最高檔全速行駛並測速；隨即緊急煞車，觀察煞車作用並量取左、右輪的拖動距離。
      en: >-
        On level paving, empty and at the declared payload, measure full speed in top gear. Then brake hard,
        watch the brakes act, and measure how far each wheel drags.

  rollover:
    use: rollover
    method:
      zh: 以吊車抬起空車的一側，到即將翻覆時量取傾角；左、右各做一次。
      en: Hoist one side of the empty vehicle until it is about to tip, and measure the angle. Do both sides.

  slope:
    label: {zh: 坡地起步與停駐, en: Starting and parking on a slope}
    method:
      zh: >-
        使用 15 度以上的鋪面坡道。空車及載重時，各在坡道中途煞停、關閉動力源，再發動前進。另在載重下，於上坡與下坡各拉起手煞車並關閉動力源
        10 分鐘，看車輛是否停得住。
      en: >-
        Use a paved slope of 15° or more. Empty and loaded, stop part-way, switch off, then start and drive on.
        Loaded, facing up and facing down, set the hand brake, switch off for 10 minutes and see whether it holds.
    columns:
      slope_deg: {label: {zh: 坡度, en: Slope}, unit: °, at_least: 0, at_most: 90, places: 1}
      load_kg: {label: {zh: 坡地試驗載重, en: Load on the slope}, unit: kg, at_least: 0}
      restarts_empty: {label: {zh: 空車能再起步, en: Restarts empty}, type: boolean}
      restarts_loaded: {label: {zh: 載重能再起步, en: Restarts loaded}, type: boolean}
      holds_uphill: {label: {zh: 上坡能停駐, en: Holds uphill}, type: boolean}
      holds_downhill: {label: {zh: 下坡能停駐, en: Holds downhill}, type: boolean}
      held_min: {label: {zh: 停駐時間, en: Time held}, unit: min, at_least: 0}

  tipping:
    label: {zh: 載物台傾卸舉升, en: Tipping bed}
    when: machine.tipping_bed
    method:
      zh: >-
        將標稱平地最高載重均勻固定在載物台上。舉升測試：升到最大傾角，停 1 分鐘後放回，共 10 次。保持測試：升到最大傾角，不架支撐桿，關閉動力源
        5 分鐘後再啟動放回，共 3 次。支撐桿測試：空載升到維修角度並架上支撐桿，關閉動力源、洩壓 10 分鐘後檢視結構。
      en: >-
        Fix the declared payload evenly on the bed. Lifts: raise it fully, wait 1 minute and lower it, 10 times.
        Holds: raise it fully, switch off for 5 minutes with no strut, then restart and lower it, 3 times. Strut:
        raise the empty bed to its service angle, prop it, switch off and release the pressure for 10 minutes, then inspect.
    columns:
      anti_drop_device: {label: {zh: 具防止異常下降裝置, en: Anti-drop device}, type: boolean}
      service_strut: {label: {zh: 具維修固定支撐桿, en: Service strut}, type: boolean}
      warning_device: {label: {zh: 具警示功能, en: Warning device}, type: boolean}
      lift_trials: {label: {zh: 舉升測試次數, en: Lifts made}, type: integer, at_least: 0}
      lift_successes:
        label: {zh: 舉升正常次數, en: Sound lifts}
        hint: {zh: 載物台未異常下降、輪胎未離地且車身未翻覆的次數。, en: "With no abnormal drop, lifted wheel or overturn."}
        type: integer
        at_least: 0
      hold_trials: {label: {zh: 保持測試次數, en: Holds made}, type: integer, at_least: 0}
      hold_successes: {label: {zh: 保持正常次數, en: Holds with no drop}, type: integer, at_least: 0}
      strut_sound: {label: {zh: 支撐結構無異常, en: Strut is sound}, type: boolean}
    constraints:
      - holds: lift_successes <= lift_trials
        column: lift_successes
        message: {zh: 正常次數不能多於測試次數, en: there cannot be more successes than trials}
      - holds: hold_successes <= hold_trials
        column: hold_successes
        message: {zh: 正常次數不能多於測試次數, en: there cannot be more successes than trials}

  run:
    use: run
    method:
      zh: 載足標稱最高載重，連續行駛 8 小時以上，記下每次暫停與故障排除的時間；結束後檢查機件有無異常磨耗。
      en: Drive for 8 hours or more at the declared payload, noting every pause and repair. Afterwards inspect for abnormal wear.
    columns:
      load_kg: {label: {zh: 連續作業載重, en: Load in the run}, unit: kg, at_least: 0}
      distance_km: {label: {zh: 連續作業里程, en: Distance run}, unit: km, at_least: 0, places: 1, meter: true}

  battery:
    use: battery
    method:
      zh: 電動機型在連續作業試驗中，記錄每次充飽電後能行駛的里程。
      en: During the continuous run of an electric vehicle, record how far each full charge takes it.
    columns:
      working_min: {optional: true}
      load_kg: {label: {zh: 續航試驗載重, en: Load on this charge}, unit: kg, at_least: 0}
      distance_km: {label: {zh: 行駛里程, en: Distance}, unit: km, at_least: 0, places: 1}

criteria:
  vehicle_class:
    label: {zh: 車輛類別, en: Class of vehicle}
    clause: {zh: 規格範圍 前言, en: "Range, preamble"}
    rule: {zh: 輪軸 3 軸以下，使用農用輪胎，駕駛以外至多搭載 1 人, en: "At most 3 axles, farm tyres, and at most 1 passenger"}
    checks:
      - holds: build.axles <= 3
      - holds: build.passengers <= 1
      - holds: build.farm_tyres

  top_speed:
    label: {zh: 最高速度, en: Top speed}
    clause: {zh: 規格範圍 (一), en: Range (1)}
    rule: {zh: 空車與最大載重時皆在 20 km/h 以下, en: "At most 20 km/h, empty and full"}
    checks:
      - {for: row in braking, holds: row.top_speed_kmh <= 20}

  power:
    label: {zh: 輸出動力, en: Power}
    clause: {zh: 規格範圍 (二), en: Range (2)}
    rule: {zh: 最大輸出在 17 kW 或 23 hp 以下，並附證明文件, en: "At most 17 kW or 23 hp, with a document to prove it"}
    reading:
      zh: 17 kW 與 23 hp 並不完全相等；以證明文件所載的單位判定，不另換算。
      en: 17 kW and 23 hp are not quite equal. The figure is judged in the unit that its document states.
    needs:
      - holds: build.power_documented
    checks:
      - {when: build.max_power_unit == 'kW', holds: build.max_power <= 17, unit: kW}
      - {when: build.max_power_unit == 'hp', holds: build.max_power <= 23, unit: hp}

  body_size:
    label: {zh: 車體尺寸, en: Body size}
    clause: {zh: 規格範圍 (三), en: Range (3)}
    rule: {zh: 長 350 cm、寬 152 cm、方向盤或把手離地高 150 cm 以下, en: "At most 350 cm long, 152 cm wide and 150 cm to the wheel or handle"}
    checks:
      - holds: build.length_cm <= 350
      - holds: build.width_cm <= 152
      - holds: build.handle_height_cm <= 150

  bed_size:
    label: {zh: 載物台尺寸, en: Bed size}
    clause: {zh: 規格範圍 (四), en: Range (4)}
    rule: {zh: 長 243 cm、寬 152 cm、台面離地高 80 cm 以下, en: "At most 243 cm long, 152 cm wide and 80 cm above the ground"}
    checks:
      - holds: build.bed_length_cm <= 243
      - holds: build.bed_width_cm <= 152
      - holds: build.bed_height_cm <= 80

  payload:
    label: {zh: 標示最高載重量, en: Marked payload}
    clause: {zh: 規格範圍 (五), en: Range (5)}
    rule: {zh: "1,200 kg 以下", en: "At most 1,200 kg"}
    checks:
      - holds: declared.payload_kg <= 1200
    shows: [declared.slope_payload_kg]

  climbing:
    label: {zh: 爬坡能力, en: Climbing}
    clause: {zh: 規格範圍 (六), en: Range (6)}
    rule: {zh: 空車及載足標示載重時，都能在 15 度以上的坡道起步, en: "Starts on a slope of 15° or more, empty and at the marked payload"}
    reading:
      zh: 廠商可為坡地另標較低的載重量，坡地試驗即以該值為準；報告並列平地與坡地兩個標示值。
      en: A maker may mark a lower payload for slopes, and the slope tests then use it. The report prints both.
    needs:
      - holds: slope.slope_deg >= 15
      - holds: slope.load_kg >= declared.slope_payload_kg
    checks:
      - holds: slope.restarts_empty
      - holds: slope.restarts_loaded

  brake_systems:
    label: {zh: 煞車裝置, en: Brake systems}
    clause: {zh: 規格範圍 (七)1, en: Range (7)1}
    rule: {zh: 至少 2 組，且駕駛人在坡地能停車離座, en: "Two or more, and the driver can park and leave on a slope"}
    checks:
      - holds: safety.brake_systems >= 2
      - holds: safety.can_leave_seat_on_slope

  front_wheels:
    label: {zh: 前輪升降, en: Front wheels}
    clause: {zh: 規格範圍 (七)2, en: Range (7)2}
    rule: {zh: 四輪車的兩個前輪能順著地形上下活動, en: "On four wheels, the front pair rises and falls with the ground"}
    when: machine.wheels == 4
    checks:
      - holds: safety.front_wheels_follow_ground

  view:
    label: {zh: 駕駛視線, en: Driver's view}
    clause: {zh: 規格範圍 (七)3, en: Range (7)3}
    rule: {zh: 車體沒有擋住駕駛視線的部位, en: No part of the body blocks the driver's view}
    checks:
      - holds: safety.clear_view

  exit:
    label: {zh: 緊急離座, en: Emergency exit}
    clause: {zh: 規格範圍 (七)4, en: Range (7)4}
    rule: {zh: 駕駛緊急離座時不受操作裝置阻擋, en: No control hinders the driver from leaving in an emergency}
    checks:
      - holds: safety.clear_exit

  lamps:
    label: {zh: 燈具與標識, en: Lamps and markings}
    clause: {zh: 規格範圍 (七)5, en: Range (7)5}
    rule:
      zh: 備有頭燈、尾燈及反光標識；乘坐式另須有煞車燈、方向燈及後視鏡
      en: Head lamp, tail lamp and reflectors; a riding machine also has a brake lamp, turn signals and mirrors
    checks:
      - holds: safety.head_lamp
      - holds: safety.tail_lamp
      - holds: safety.reflectors
      - {when: machine.operation == 'riding', holds: safety.brake_lamp}
      - {when: machine.operation == 'riding', holds: safety.turn_signals}
      - {when: machine.operation == 'riding', holds: safety.mirrors}

  rollover:
    label: {zh: 翻覆角, en: Rollover angle}
    clause: {zh: 規格範圍 (七)6, en: Range (7)6}
    rule: {zh: 空車左、右兩側的靜態翻覆角皆在 35 度以上, en: "Empty, at least 35° to each side"}
    checks:
      - holds: rollover['empty'].left_deg >= 35
      - holds: rollover['empty'].right_deg >= 35

  slope_parking:
    label: {zh: 坡地停駐, en: Parking on a slope}
    clause: {zh: 暫行基準 2, en: Criteria 2}
    rule: {zh: 載重下在 15 度以上的坡道，上坡與下坡都能停駐 10 分鐘, en: "Loaded, holds for 10 minutes facing up and down a slope of 15° or more"}
    needs:
      - holds: slope.slope_deg >= 15
      - holds: slope.load_kg >= declared.slope_payload_kg
    pass_needs:
      - holds: slope.held_min >= 10
    checks:
      - holds: slope.holds_uphill
      - holds: slope.holds_downhill

  braking:
    use: braking
    clause: {zh: 暫行基準 2, en: Criteria 2}
    rule:
      zh: 各輪拖動距離（m）不超過同一載重下最高時速（km/h）數值的 15%
      en: Each wheel's drag (m) is at most 15% of the top speed (km/h) at the same load

  continuous_run:
    use: continuous_run
    clause: {zh: 暫行基準 3, en: Criteria 3}
    rule:
      zh: 載足標稱載重作業 8 小時以上，無異常故障與磨耗，故障排除時間不超過總作業時間的 10%
      en: 8 hours at the declared payload with no abnormal fault or wear, and repairs within 10% of operating time
    needs:
      - {holds: run.working_min >= 480, tracks: length}
      - holds: run.load_kg >= declared.payload_kg

  battery:
    label: {zh: 電池續航力, en: Range on a charge}
    clause: {zh: 暫行基準 3, en: Criteria 3}
    rule: {zh: 載足標稱載重時，每次充飽電的行駛里程達廠商標稱值, en: "At the declared payload, each full charge reaches the declared range"}
    when: machine.power == 'electric'
    checks:
      - for: row in battery
        holds: row.distance_km >= declared.battery_range_km
        tracks: endurance
        needs:
          - holds: row.load_kg >= declared.payload_kg
        fail_needs:
          - holds: row.emptied

  tipping_safeguards:
    label: {zh: 傾卸安全裝置, en: Tipping safeguards}
    clause: {zh: 暫行基準 4, en: Criteria 4}
    rule: {zh: 備有防止異常下降的裝置、維修支撐桿及警示功能, en: "An anti-drop device, a service strut and a warning device"}
    when: machine.tipping_bed
    checks:
      - holds: tipping.anti_drop_device
      - holds: tipping.service_strut
      - holds: tipping.warning_device

  tipping_lift:
    label: {zh: 傾卸舉升測試, en: Tipping lifts}
    clause: {zh: 暫行基準 5, en: Criteria 5}
    rule: {zh: 10 次舉升中，沒有任何一次異常下降、輪胎離地或翻覆, en: "None of 10 lifts has an abnormal drop, a lifted wheel or an overturn"}
    when: machine.tipping_bed
    pass_needs:
      - holds: tipping.lift_trials >= 10
    checks:
      - holds: tipping.lift_successes >= tipping.lift_trials

  tipping_hold:
    label: {zh: 傾卸舉升安全測試, en: Tipping holds}
    clause: {zh: 暫行基準 6, en: Criteria 6}
    rule: {zh: 3 次保持測試都沒有異常下降，且支撐桿結構正常, en: "None of 3 holds has an abnormal drop, and the strut is sound"}
    when: machine.tipping_bed
    pass_needs:
      - holds: tipping.hold_trials >= 3
    checks:
      - holds: tipping.hold_successes >= tipping.hold_trials
      - holds: tipping.strut_sound

advisories:
  uneven_turning: {use: uneven_turning}
  travel_faster_than_top_speed: {use: travel_faster_than_top_speed}
  run_faster_than_top_speed:
    when: run.distance_km / run.working_min * 60 > braking['full'].top_speed_kmh
    figures:
      mean: run.distance_km / run.working_min * 60
      top: braking['full'].top_speed_kmh
    message:
      zh: 連續作業的平均速度 {mean} km/h 高於最大載重時的最高速度 {top} km/h。
      en: The run's mean speed, {mean} km/h, is above the top speed at full load, {top} km/h.

# Sheets and criteria that several standards have in common. An edition takes one with `use` and adds its own part.

sheets:
  # For a machine whose `power` is engine, electric or both. Its user names the groups body, power and battery.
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
      ground_clearance_cm: {label: {zh: 車身最低離地距離, en: Ground clearance}, group: body, unit: cm, at_least: 0}
      chassis_number: {label: {zh: 機身號碼, en: Chassis number}, group: body, type: text, from_draw: chassis}
      power_model: {label: {zh: 引擎或電動機廠牌型式, en: Engine or motor make and model}, group: power, type: text}
      power_number: {label: {zh: 引擎或電動機編號, en: Engine or motor number}, group: power, type: text, from_draw: motor}
      engine_power_hp:
        {label: {zh: 最大馬力, en: Greatest power}, group: power, unit: hp, above: 0, when: machine.power != 'electric'}
      engine_speed_rpm:
        {label: {zh: 最大馬力之轉速, en: Speed at that power}, group: power, unit: rpm, above: 0, when: machine.power != 'electric'}
      displacement_ml:
        {label: {zh: 排氣量, en: Displacement}, group: power, unit: mL, above: 0, when: machine.power != 'electric'}
      fuel_tank_l:
        {label: {zh: 油箱容量, en: Fuel tank}, group: power, unit: L, above: 0, when: machine.power != 'electric'}
      cooling: {label: {zh: 冷卻方式, en: Cooling}, group: power, type: text, when: machine.power != 'electric'}
      motor_voltage_v:
        {label: {zh: 使用電壓, en: Motor voltage}, group: power, unit: V, above: 0, when: machine.power != 'engine'}
      motor_power_w:
        {label: {zh: 額定功率, en: Rated power}, group: power, unit: W, above: 0, when: machine.power != 'engine'}
      motor_speed_rpm:
        {label: {zh: 額定轉速, en: Rated speed}, group: power, unit: rpm, above: 0, when: machine.power != 'engine'}
      reduction_ratio: {label: {zh: 減速比, en: Reduction ratio}, group: power, type: text, when: machine.power != 'engine'}
      battery_model:
        {label: {zh: 電池廠牌型式, en: Battery make and model}, group: battery, type: text, when: machine.power != 'engine'}
      battery_capacity_ah:
        {label: {zh: 電池容量, en: Battery capacity}, group: battery, unit: Ah, above: 0, when: machine.power != 'engine'}
      battery_count:
        {label: {zh: 電池數量, en: Batteries}, group: battery, type: integer, at_least: 1, when: machine.power != 'engine'}
      charging_method:
        {label: {zh: 充電方式, en: Charging method}, group: battery, type: text, when: machine.power != 'engine'}
      charging_time_h:
        {label: {zh: 充電時間, en: Charging time}, group: battery, unit: h, above: 0, when: machine.power != 'engine'}

  travel:
    label: {zh: 行進速度與打滑率, en: Travel speed and slip}
    rows:
      course: {values: "['forward', 'reverse', 'uphill', 'downhill']"}
      load: {values: "['empty', 'full']"}
    columns:
      course:
        label: {zh: 行進方式, en: Course}
        choices:
          forward: {zh: 平地前進, en: forward}
          reverse: {zh: 平地後退, en: reverse}
          uphill: {zh: 上坡, en: uphill}
          downhill: {zh: 下坡, en: downhill}
      load:
        label: {zh: 載重, en: Load}
        choices: {empty: {zh: 空載, en: empty}, full: {zh: 最大載重, en: full}}
      distance_m: {label: {zh: 測定距離, en: Distance}, unit: m, above: 0}
      time_s: {label: {zh: 時間, en: Time}, unit: s, above: 0, places: 2}
      n0_m: {label: {zh: 無動力一圈距離 N0, en: Unpowered turn N0}, unit: m, above: 0, places: 3}
      n_m: {label: {zh: 動力驅動一圈距離 N, en: Powered turn N}, unit: m, at_least: 0, places: 3}
      speed_kmh: {label: {zh: 速度, en: Speed}, unit: km/h, places: 2, formula: distance_m / time_s * 3.6}
      slip_pct: {label: {zh: 打滑率, en: Slip}, unit: "%", places: 2, formula: (n0_m - n_m) / n0_m * 100}

  turning:
    label: {zh: 最小轉彎半徑, en: Least turning radius}
    columns:
      left_m: {label: {zh: 左轉半徑, en: Radius to the left}, unit: m, at_least: 0, places: 2}
      right_m: {label: {zh: 右轉半徑, en: Radius to the right}, unit: m, at_least: 0, places: 2}

  braking:
    label: {zh: 最高速度與煞車, en: Top speed and braking}
    rows:
      load: {values: "['empty', 'full']"}
    columns:
      load:
        label: {zh: 載重, en: Load}
        choices: {empty: {zh: 空載, en: empty}, full: {zh: 最大載重, en: full}}
      top_speed_kmh: {label: {zh: 最高速度, en: Top speed}, unit: km/h, above: 0, places: 2}
      left_m: {label: {zh: 左輪拖動距離, en: Left drag}, unit: m, at_least: 0, places: 2}
      right_m: {label: {zh: 右輪拖動距離, en: Right drag}, unit: m, at_least: 0, places: 2}

  rollover:
    label: {zh: 靜態翻覆角, en: Static rollover angle}
    rows:
      load: {values: "['empty']"}
    columns:
      load:
        label: {zh: 載重, en: Load}
        choices: {empty: {zh: 空載, en: empty}, full: {zh: 最大載重, en: full}}
      left_deg: {label: {zh: 左傾翻覆角, en: Angle to the left}, unit: °, at_least: 0, at_most: 90, places: 1}
      right_deg: {label: {zh: 右傾翻覆角, en: Angle to the right}, unit: °, at_least: 0, at_most: 90, places: 1}

  # For a test in which every trial must succeed.
  tally:
    columns:
      trials: {label: {zh: 試驗次數, en: Trials}, type: integer, at_least: 0}
      successes: {label: {zh: 正常作動次數, en: Successes}, type: integer, at_least: 0}
    constraints:
      - holds: successes <= trials
        column: successes
        message: {zh: 正常次數不能多於試驗次數, en: there cannot be more successes than trials}

  tally_by_position:
    rows:
      position: {values: "range(1, 6)"}
    columns:
      position: {label: {zh: 障礙物位置, en: Position}, type: integer, at_least: 1}
      trials: {label: {zh: 試驗次數, en: Trials}, type: integer, at_least: 0}
      successes: {label: {zh: 正常作動次數, en: Successes}, type: integer, at_least: 0}
    constraints:
      - holds: successes <= trials
        column: successes
        message: {zh: 正常次數不能多於試驗次數, en: there cannot be more successes than trials}

  remote:
    label: {zh: 有效遙控距離, en: Remote control range}
    rows:
      trial: {count: 1}
    columns:
      trial: {label: {zh: 試驗次別, en: Trial}, type: integer, at_least: 1}
      distance_m:
        label: {zh: 可正常控制的距離, en: Distance with control}
        hint: {zh: 控制仍然有效的最遠距離。, en: The farthest at which control worked.}
        unit: m
        at_least: 0

  run:
    label: {zh: 連續作業試驗, en: Continuous run}
    table: run
    columns:
      started: {label: {zh: 起始時間, en: Started}, type: time}
      ended: {label: {zh: 結束時間, en: Ended}, type: time}
      pause_min:
        label: {zh: 暫停時間, en: Pauses}
        hint: {zh: 換電池、加油、補料與休息的合計，不含故障排除。, en: "Battery swaps, fuel, refills and rests together, without repairs."}
        unit: min
        at_least: 0
      repair_min: {label: {zh: 故障排除時間, en: Repairs}, unit: min, at_least: 0}
      working_min:
        label: {zh: 連續作業時間, en: Working time}
        unit: min
        formula: minutes(started, ended) - pause_min - repair_min
      abnormal_fault: {label: {zh: 發生異常故障, en: Abnormal fault}, type: boolean}
      abnormal_wear: {label: {zh: 有異常磨耗或損壞, en: Abnormal wear or damage}, type: boolean}
    constraints:
      - holds: ended > started
        column: ended
        message: {zh: 結束時間須晚於起始時間, en: the end must come after the start}
      - holds: pause_min + repair_min <= minutes(started, ended)
        column: pause_min
        message: {zh: 暫停與故障排除時間合計超過試驗全長, en: pauses and repairs together are longer than the run}

  battery:
    label: {zh: 電池續航力, en: Charge endurance}
    table: run
    when: machine.power == 'electric'
    rows:
      charge: {count: 1}
    columns:
      charge: {label: {zh: 充電次別, en: Charge}, type: integer, at_least: 1}
      working_min: {label: {zh: 作業時間, en: Working time}, unit: min, above: 0}
      emptied: {label: {zh: 電量已用盡, en: Ran flat}, type: boolean}

criteria:
  braking:
    label: {zh: 平地煞車, en: Braking on the level}
    checks:
      - {for: row in braking, holds: row.left_m <= 0.15 * row.top_speed_kmh}
      - {for: row in braking, holds: row.right_m <= 0.15 * row.top_speed_kmh}

  continuous_run:
    label: {zh: 連續作業, en: Continuous run}
    reading:
      zh: 作業時間以扣除所有暫停與故障排除後的淨時間計；總作業時間為淨時間加上故障排除時間。故障排除占比須在試驗依規定做足後才判定。
      en: Working time is net of every stop. Total operating time is working time plus repairs. Their share is judged only on a run completed as prescribed.
    checks:
      - label: {zh: 無異常故障, en: No abnormal fault}
        holds: not run.abnormal_fault
        fails_regardless: true
      - label: {zh: 無異常磨耗或損壞, en: No abnormal wear or damage}
        holds: not run.abnormal_wear
        fails_regardless: true
      - label: {zh: 故障排除時間占比, en: Share of repairs}
        holds: run.repair_min / (run.working_min + run.repair_min) * 100 <= 10
        unit: "%"
        tracks: repairs

  battery:
    label: {zh: 電池續航力, en: Time on a charge}
    rule: {zh: 每次充飽電可作業的時間達廠商標稱值, en: Each full charge works for the declared time}
    when: machine.power == 'electric'
    checks:
      - for: row in battery
        holds: row.working_min >= declared.battery_min
        tracks: endurance
        fail_needs:
          - holds: row.emptied

  remote_range:
    label: {zh: 有效遙控距離, en: Remote control range}
    checks:
      - {for: row in remote, holds: row.distance_m >= declared.remote_range_m}

  warning:
    label: {zh: 安全距離警示, en: Warning}
    rule: {zh: 6 個位置各 5 次，每次都在標稱距離內發出警示, en: Warns within the declared distance in each of 5 trials at 6 positions}
    checks:
      - for: row in warning
        holds: row.successes >= row.trials
        pass_needs:
          - holds: row.trials >= 5
    shows: [declared.warning_distance_m]

  collision:
    label: {zh: 碰撞安全性, en: Collision}
    rule: {zh: 20 次碰撞，每次都自動切斷動力並停止作業, en: Cuts its power and stops work in each of 20 collisions}
    pass_needs:
      - holds: collision.trials >= 20
    checks:
      - holds: collision.successes >= collision.trials

advisories:
  uneven_turning:
    when: max([turning.left_m, turning.right_m]) > 5 * min([turning.left_m, turning.right_m])
    figures: {left: turning.left_m, right: turning.right_m}
    message:
      zh: 左轉半徑 {left} m 與右轉半徑 {right} m 相差懸殊，請確認小數點。
      en: The radii to the left, {left} m, and to the right, {right} m, are far apart. Is a point misplaced?

  travel_faster_than_top_speed:
    for: row in travel
    when: row.speed_kmh > braking[row.load].top_speed_kmh
    figures: {speed: row.speed_kmh, top: "braking[row.load].top_speed_kmh"}
    message:
      zh: 行進速度（{row}）{speed} km/h 高於最高速度 {top} km/h。
      en: The travel speed ({row}), {speed} km/h, is above the top speed, {top} km/h.

# Sheets and criteria that several standards have in common. An edition takes one with `use` and adds its own part.

sheets:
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
      zh: 作業時間以扣除所有暫停與故障排除後的淨時間計；總作業時間為淨時間加上故障排除時間。
      en: Working time is net of every stop. Total operating time is working time plus repairs.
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

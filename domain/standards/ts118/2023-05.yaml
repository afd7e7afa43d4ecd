standard: TS118
edition: 2023-05
effective: 2023-05-31
source:
  zh: 民國112年5月31日農授糧字第1120222394號修正之測定方法及暫行基準
  en: The method and criteria as amended on 31 May 2023
title:
  zh: 步行式、乘坐式及無人式割草機性能測定方法及暫行基準
  en: Test method and provisional criteria for walking, riding and unmanned mowers
machine_name: {zh: 割草機, en: mower}
scope:
  zh: 農用割草機，不論由人步行操作、乘坐駕駛，或以遙控、自動導航行走。
  en: Farm mowers, whether walked behind, ridden, steered by remote control or self-navigating.
sampling:
  zh: 廠商備妥 3 部以上的量產商品機，從中隨機抽出 1 部受測；特別製作或挑選的機台不予受理。
  en: One unit is drawn at random from three or more production units. None may be specially built or picked.

groups:
  kind: {zh: 機型, en: Type}
  body: {zh: 機體規格, en: Body}
  power: {zh: 動力源, en: Power}
  battery: {zh: 電池, en: Battery}
  running_gear: {zh: 行走部, en: Running gear}
  cutter: {zh: 割草部, en: Cutter}
  controller: {zh: 控制器, en: Controller}
  safety: {zh: 安全裝置, en: Safeguards}

sheets:
  machine:
    label: {zh: 機型, en: Kind of machine}
    columns:
      operation:
        label: {zh: 操作方式, en: Operation}
        group: kind
        choices:
          walking: {zh: 步行式, en: walking}
          riding: {zh: 乘坐式, en: riding}
          unmanned: {zh: 無人式, en: unmanned}
      power:
        label: {zh: 動力源, en: Power source}
        group: kind
        choices:
          engine: {zh: 引擎, en: engine}
          electric: {zh: 電動機, en: electric}
          self_charging_hybrid: {zh: 可自動充電的多動力源, en: self-charging hybrid}
      navigation:
        label: {zh: 自動導航, en: Navigation}
        hint: {zh: 具自動導航者，另須通過無人式的各項試驗。, en: A machine that navigates also takes the unmanned tests.}
        group: kind
        choices:
          none: {zh: 無, en: none}
          rtk: {zh: 即時動態定位, en: RTK}
          gnss: {zh: 一般衛星定位, en: GNSS}
      wheels:
        label: {zh: 車輪數, en: Wheels}
        hint: {zh: 履帶式填 0。, en: Give 0 for tracks.}
        group: kind
        type: integer
        at_least: 0

  declared:
    label: {zh: 廠商標稱值, en: Declared values}
    columns:
      capacity_m2_h: {label: {zh: 作業能力, en: Work capacity}, group: cutter, unit: m²/h, above: 0}
      battery_min:
        {label: {zh: 電池續航力, en: Time on a charge}, group: battery, unit: min, above: 0, when: machine.power == 'electric'}
      remote_range_m:
        label: {zh: 最遠遙控距離, en: Remote control range}
        group: controller
        unit: m
        above: 0
        when: machine.operation == 'unmanned' or machine.navigation != 'none'
      warning_distance_m:
        label: {zh: 安全警示距離, en: Warning distance}
        group: safety
        unit: m
        above: 0
        when: machine.operation == 'unmanned' or machine.navigation != 'none'

  survey:
    use: survey
    columns:
      hybrid_battery_min:
        label: {zh: 充飽電可連續作業時間, en: Working time on a charge}
        group: battery
        unit: min
        above: 0
        when: machine.power == 'self_charging_hybrid'
      transmission: {label: {zh: 行走部傳動方式, en: Transmission}, group: running_gear, type: text}
      steering: {label: {zh: 轉向裝置, en: Steering}, group: running_gear, type: text}
      clutch: {label: {zh: 主離合器型式, en: Main clutch}, group: running_gear, type: text}
      gear_change: {label: {zh: 行走部變速方式, en: Gear change}, group: running_gear, type: text}
      brakes: {label: {zh: 行走部制動裝置, en: Brakes}, group: running_gear, type: text}
      tyres: {label: {zh: 輪胎規格, en: Tyres}, group: running_gear, type: text, when: machine.wheels > 0}
      track: {label: {zh: 輪距, en: Wheel track}, group: running_gear, type: text, when: machine.wheels > 0}
      wheelbase_cm: {label: {zh: 軸距, en: Wheelbase}, group: running_gear, unit: cm, at_least: 0, when: machine.wheels > 0}
      tracks_width_cm:
        {label: {zh: 履帶外側總寬, en: Width over the tracks}, group: running_gear, unit: cm, above: 0, when: machine.wheels == 0}
      tracks_contact_cm:
        {label: {zh: 履帶觸地長, en: Track length on the ground}, group: running_gear, unit: cm, above: 0, when: machine.wheels == 0}
      gear_speeds: {label: {zh: 各檔之行進速度, en: Speed in each gear}, group: running_gear, type: text}
      cutter_power:
        label: {zh: 割草部動力源, en: Cutter's power source}
        hint:
          zh: 與行走部共用者填「共用」；另有引擎或電動機者，比照「動力源」與「電池」各項列出。
          en: Write “shared”, or give its own engine or motor with the items under Power and Battery.
        group: cutter
        type: text
      cutter_transmission: {label: {zh: 割草部傳動方式, en: Cutter drive}, group: cutter, type: text}
      cutter_clutch: {label: {zh: 割草部離合器型式, en: Cutter clutch}, group: cutter, type: text}
      cutter_gear_change: {label: {zh: 割草部變速方式, en: Cutter gear change}, group: cutter, type: text}
      cutter_brake: {label: {zh: 割草部制動裝置, en: Cutter brake}, group: cutter, type: text}
      blades: {label: {zh: 刀具廠牌型式與規格, en: "Blades: make, model and size"}, group: cutter, type: text}
      cutting_width_cm: {label: {zh: 作業寬度, en: Cutting width}, group: cutter, unit: cm, above: 0}
      cutting_height: {label: {zh: 離地作業高度, en: Cutting height}, group: cutter, type: text}
      shaft_speed_rpm: {label: {zh: 割草軸轉速, en: Cutter shaft speed}, group: cutter, unit: rpm, above: 0}
      cutter_adjustment: {label: {zh: 調整控制方式, en: Cutter adjustment}, group: cutter, type: text}
      accessories: {label: {zh: 其他附屬裝置, en: Accessories}, group: cutter, type: text}
      other_safeguards:
        {label: {zh: 離座安全裝置及其他, en: Seat switch and other safeguards}, group: safety, type: text}

  controller:
    label: {zh: 控制器調查, en: Controller}
    section: survey
    when: machine.operation == 'unmanned' or machine.navigation != 'none'
    columns:
      model: {label: {zh: 控制器廠牌型式與規格, en: "Make, model and specification"}, group: controller, type: text}
      panel: {label: {zh: 面板規格、顯示與操作功能, en: "Panel, display and controls"}, group: controller, type: text}
      data_link: {label: {zh: 資料傳輸模式, en: Data link}, group: controller, type: text}
      battery:
        label: {zh: 控制器電池, en: Controller's battery}
        hint: {zh: 廠牌規格型式、容量、數量、充電方式及時間。, en: "Make, model, capacity, number, and charging method and time."}
        group: controller
        type: text
      functions: {label: {zh: 遙控、導航與路徑規劃功能, en: "Remote, navigation and route planning"}, group: controller, type: text}
      frequency: {label: {zh: 遙控工作頻率, en: Radio frequency}, group: controller, type: text}
      other_functions: {label: {zh: 其他附屬功能, en: Other functions}, group: controller, type: text}
      collision_guard: {label: {zh: 防碰撞安全裝置, en: Collision guard}, group: safety, type: text}
      fault_warning: {label: {zh: 故障警示功能, en: Fault warning}, group: safety, type: text}
      mode_switch: {label: {zh: 手動與自動導航切換機制, en: Switching between manual and automatic}, group: safety, type: text}
      signal_loss: {label: {zh: 持續或暫時斷訊的處理, en: On lasting or brief loss of signal}, group: safety, type: text}

  site:
    label: {zh: 供試雜草與作物, en: Weeds and crop}
    section: survey
    table: results
    columns:
      weeds: {label: {zh: 雜草名稱, en: Weeds}, type: text}
      weed_length_cm: {label: {zh: 草長, en: Weed length}, unit: cm, above: 0}
      weed_density: {label: {zh: 每平方公尺株數, en: Stems per square metre}, above: 0}
      crop_spacing: {label: {zh: 作物行距與株距, en: Crop row and plant spacing}, type: text}

  safety:
    label: {zh: 乘坐式安全裝置檢查, en: Riding equipment}
    when: machine.operation == 'riding'
    method:
      zh: 在實機上逐項檢視並操作燈具、煞車、前輪懸吊、視野與離座動線。
      en: Inspect and work the lamps, brakes, front suspension, view and way out on the unit itself.
    columns:
      head_lamp: {label: {zh: 裝有頭燈, en: Head lamp}, type: boolean}
      tail_lamp: {label: {zh: 裝有尾燈, en: Tail lamp}, type: boolean}
      brake_lamp: {label: {zh: 裝有煞車燈, en: Brake lamp}, type: boolean}
      brake_systems: {label: {zh: 煞車裝置組數, en: Brake systems}, type: integer, at_least: 0}
      can_leave_seat_on_slope: {label: {zh: 可在坡地離座停車, en: Can be left parked on a slope}, type: boolean}
      front_wheels_follow_ground:
        {label: {zh: 前兩輪可隨地形升降, en: Front wheels follow the ground}, type: boolean, when: machine.wheels == 4}
      clear_view: {label: {zh: 駕駛視線不受阻礙, en: Driver's view is clear}, type: boolean}
      clear_exit: {label: {zh: 緊急離座不受妨礙, en: Way out of the seat is clear}, type: boolean}

  travel:
    use: travel
    method:
      zh: >-
        不割草。在平坦鋪面用一檔前進、倒檔後退，在 15 度以上的鋪面坡道用一檔上、下坡，各走完固定距離並計時。輪式另量車輪轉一圈的距離：人力推動為
        N0，動力驅動為 N；履帶式則以履帶轉一圈的理論距離為 N0，實際距離為 N。
      en: >-
        Without mowing, time a set distance in first gear and in reverse on level paving, and in first gear up
        and down a paved slope of 15° or more. On wheels, measure one turn pushed by hand (N0) and under power
        (N); on tracks, N0 is one turn's distance in theory and N the distance covered.
    rows:
      load: {values: "['empty']"}

  turning:
    use: turning
    method:
      zh: 在平坦鋪面上向左、向右轉彎前進，速度不拘，量取外側前輪外緣軌跡的半徑。
      en: Turn left and right on level paving at any speed, and measure the track of the outer front tyre's outer edge.

  braking:
    use: braking
    method:
      zh: 在平坦鋪面上用最高檔全速行駛並測速；隨即緊急煞車，觀察煞車作用並量取左、右輪或履帶的拖動距離。
      en: On level paving, measure full speed in top gear. Then brake hard, watch the brakes act, and measure how far each wheel or track drags.
    rows:
      load: {values: "['empty']"}

  rollover:
    use: rollover
    method:
      zh: 抬起機體的一側，到即將翻覆時量取傾角；左、右各做一次。
      en: Hoist one side until the machine is about to tip, and measure the angle. Do both sides.

  slope:
    label: {zh: 坡地起步與停駐, en: Starting and parking on a slope}
    method:
      zh: 使用 15 度以上的鋪面坡道。在坡道中途煞停熄火，再發動前進；另於上坡與下坡各拉起手煞車並熄火 10 分鐘，看是否停得住。
      en: >-
        Use a paved slope of 15° or more. Stop part-way, switch off, then start and drive on. Facing up and
        facing down, set the hand brake, switch off for 10 minutes and see whether it holds.
    columns:
      slope_deg: {label: {zh: 坡度, en: Slope}, unit: °, at_least: 0, at_most: 90, places: 1}
      restarts: {label: {zh: 能再起步, en: Restarts}, type: boolean}
      holds_uphill: {label: {zh: 上坡能停駐, en: Holds uphill}, type: boolean}
      holds_downhill: {label: {zh: 下坡能停駐, en: Holds downhill}, type: boolean}
      held_min: {label: {zh: 停駐時間, en: Time held}, unit: min, at_least: 0}

  waypoints:
    label: {zh: 導航偏移量, en: Waypoint offsets}
    when: machine.navigation != 'none'
    method:
      zh: 在平坦場地標出起點與 4 個中繼點，彼此相隔 50 公尺以上。讓機器以自動導航模式正常作業，依序在各點停車後返回，量取停車位置與標記的差距。
      en: >-
        On level ground mark a start and 4 waypoints, 50 m or more apart. Working normally under its own
        navigation, the machine stops at each in turn and returns. Measure how far it stops from each mark.
    rows:
      point: {count: 4}
    columns:
      point: {label: {zh: 中繼點, en: Waypoint}, type: integer, at_least: 1}
      leg_m: {label: {zh: 與前一點的距離, en: Leg}, unit: m, above: 0}
      offset_m: {label: {zh: 偏移量, en: Offset}, unit: m, places: 2, varies: true}

  remote:
    use: remote
    when: machine.operation == 'unmanned' or machine.navigation != 'none'
    method:
      zh: 把機器放在平地上、距離操作者達標稱最遠接收距離處，看能否以遙控或自動導航使它返回。
      en: Put the machine on level ground at the declared range, and see whether remote control or its navigation brings it back.

  plots:
    label: {zh: 割草作業能力, en: Mowing plots}
    method:
      zh: >-
        在種有作物的農地選 2 個試區，各長 25 公尺、面積 1,000 平方公尺以上，雜草平均長度須達 30
        公分。以慣用速度割草，留意刀具高度能否調整，並量取直線速度與總作業時間。
      en: >-
        Choose 2 plots on land with crops, each at least 25 m long and 1,000 m², with weeds of 30 cm on average.
        Mow at the usual speed, watch how the cutting height adjusts, and measure the straight speed and total time.
    rows:
      plot: {count: 2}
    columns:
      plot: {label: {zh: 試區, en: Plot}, type: integer, at_least: 1}
      length_m: {label: {zh: 試區長度, en: Plot length}, unit: m, above: 0}
      area_m2: {label: {zh: 試區面積, en: Plot area}, unit: m², above: 0}
      weed_height_cm: {label: {zh: 雜草平均長度, en: Weed height}, unit: cm, at_least: 0}
      speed_kmh: {label: {zh: 直線作業速度, en: Straight speed}, unit: km/h, above: 0}
      total_time_s: {label: {zh: 總作業時間, en: Total time}, unit: s, above: 0}
      capacity_m2_h: {label: {zh: 作業能力, en: Work capacity}, unit: m²/h, formula: area_m2 / total_time_s * 3600}

  uncut:
    label: {zh: 未割斷株數, en: Uncut stems}
    method:
      zh: 割完後，在每個試區隨機取 3 處樣區（長 1 公尺，寬為一趟的割幅），清點全部與未割斷的株數。
      en: After mowing, take 3 quadrats at random in each plot, 1 m long and one pass wide. Count all the stems and the uncut ones.
    rows:
      plot: {values: "[each.plot for each in plots]"}
      quadrat: {count: 3}
    columns:
      plot: {label: {zh: 試區, en: Plot}, type: integer, at_least: 1}
      quadrat: {label: {zh: 樣區, en: Quadrat}, type: integer, at_least: 1}
      stems: {label: {zh: 總株數, en: Stems}, type: integer, at_least: 0}
      uncut: {label: {zh: 未割斷數, en: Uncut}, type: integer, at_least: 0}
    constraints:
      - holds: uncut <= stems
        column: uncut
        message: {zh: 未割斷數不能多於總株數, en: there cannot be more uncut stems than stems}

  uncut_shares:
    label: {zh: 各試區未割斷率, en: Uncut share of each plot}
    rows:
      plot: {values: "[each.plot for each in uncut]"}
    columns:
      plot: {label: {zh: 試區, en: Plot}, type: integer}
      uncut_pct:
        label: {zh: 未割斷率, en: Uncut share}
        unit: "%"
        places: 2
        formula: sum(each.uncut for each in uncut[plot]) / sum(each.stems for each in uncut[plot]) * 100

  warning:
    use: tally_by_position
    label: {zh: 安全距離警示試驗, en: Warning trials}
    when: machine.operation == 'unmanned' or machine.navigation != 'none'
    method:
      zh: >-
        在平坦鋪面上，把 ISO 18497 的 65 公斤障礙物依序放在機體前後的 6
        個位置（以含附掛機具的最寬處為界）。刀具運轉中以最高速度接近，每個位置 5 次，記下在標稱距離發出警示的次數。
      en: >-
        On level paving, put the 65 kg obstacle of ISO 18497 at 6 positions ahead and behind, within the widest
        outline with implements. Approach at top speed with the cutter running, 5 times each, and count the
        warnings given at the declared distance.

  collision:
    use: tally
    label: {zh: 碰撞安全性試驗, en: Collision trials}
    when: machine.operation == 'unmanned' or machine.navigation != 'none'
    method:
      zh: 在平坦鋪面上關閉避障功能，刀具運轉中以標稱作業速度撞上隨機放在前後的障礙物，共 20 次；記下行走與割草動力都自動切斷的次數。
      en: >-
        On level paving, with obstacle avoidance off and the cutter running, strike obstacles placed at random
        ahead and behind at the declared working speed, 20 times. Count the times that drive and cutter both cut out.

  rollover_cutoff:
    label: {zh: 翻覆安全性試驗, en: Rollover cut-off trials}
    when: machine.operation == 'unmanned' or machine.navigation != 'none'
    method:
      zh: 動力運轉中，把機體向左、向右各傾斜到即將翻覆 3 次，記下自動切斷動力並停止作業的次數。
      en: With the power on, tilt the machine to the point of tipping 3 times each way. Count the times that it cuts out and stops work.
    rows:
      side: {values: "['left', 'right']"}
    columns:
      side: {label: {zh: 傾斜方向, en: Side}, choices: {left: {zh: 左, en: left}, right: {zh: 右, en: right}}}
      trials: {label: {zh: 試驗次數, en: Trials}, type: integer, at_least: 0}
      successes: {label: {zh: 正常作動次數, en: Successes}, type: integer, at_least: 0}
    constraints:
      - holds: successes <= trials
        column: successes
        message: {zh: 正常次數不能多於試驗次數, en: there cannot be more successes than trials}

  seat_switch:
    use: tally
    label: {zh: 離座安全試驗, en: Seat switch trials}
    when: machine.operation == 'riding'
    method:
      zh: 操作者坐在駕駛座上啟動後起身離座，共 10 次；記下自動切斷動力並停止作業的次數。
      en: The operator starts the machine while seated and then gets off, 10 times. Count the times that it cuts out and stops work.

  run:
    use: run
    method:
      zh: 在種有作物的農地，以標稱作業能力連續割草 4 小時以上，記下每次暫停與故障排除的時間；結束後檢查機件有無異常磨耗。
      en: Mow land with crops for 4 hours or more at the declared capacity, noting every pause and repair. Afterwards inspect for abnormal wear.
    columns:
      area_m2: {label: {zh: 連續作業面積, en: Area worked}, unit: m², meter: true, at_least: 0, optional: true}

  battery:
    use: battery
    method:
      zh: 電動機型在連續作業試驗中正常割草，記錄每次充飽電後能作業的時間。可自動充電的多動力源機種免測。
      en: During an electric mower's continuous run, record how long each full charge mows normally. A self-charging hybrid is exempt.

conditions:
  prescribed_plot:
    - holds: plots[row.plot].length_m >= 25
    - holds: plots[row.plot].area_m2 >= 1000
    - holds: plots[row.plot].weed_height_cm >= 30

criteria:
  top_speed:
    label: {zh: 最高速度, en: Top speed}
    clause: {zh: 暫行基準 (一), en: Criteria (1)}
    rule: {zh: 直線前進 20 km/h 以下, en: At most 20 km/h straight ahead}
    checks:
      - {for: row in braking, holds: row.top_speed_kmh <= 20}

  riding_equipment:
    label: {zh: 乘坐式安全裝置, en: Riding equipment}
    clause: {zh: 暫行基準 (二), en: Criteria (2)}
    rule:
      zh: 備有頭燈、尾燈、煞車燈及至少 2 組煞車；能在坡地停車離座，視線與緊急離座不受阻；四輪車的前輪能順著地形活動
      en: Head, tail and brake lamps and two or more brake systems; can be left on a slope; a clear view and way out; on four wheels, the front pair follows the ground
    when: machine.operation == 'riding'
    checks:
      - holds: safety.head_lamp
      - holds: safety.tail_lamp
      - holds: safety.brake_lamp
      - holds: safety.brake_systems >= 2
      - holds: safety.can_leave_seat_on_slope
      - {when: machine.wheels == 4, holds: safety.front_wheels_follow_ground}
      - holds: safety.clear_view
      - holds: safety.clear_exit

  rollover:
    label: {zh: 翻覆角, en: Rollover angle}
    clause: {zh: 暫行基準 (三), en: Criteria (3)}
    rule: {zh: 左、右兩側的靜態翻覆角皆在 35 度以上, en: At least 35° to each side}
    checks:
      - {for: row in rollover, holds: row.left_deg >= 35}
      - {for: row in rollover, holds: row.right_deg >= 35}

  slope_parking:
    label: {zh: 坡地停駐與起步, en: Parking on a slope}
    clause: {zh: 暫行基準 (四), en: Criteria (4)}
    rule: {zh: 在 15 度以上的坡道，上坡與下坡都能停駐 10 分鐘，並能正常起步, en: "Holds for 10 minutes facing up and down a slope of 15° or more, and restarts"}
    needs:
      - holds: slope.slope_deg >= 15
    pass_needs:
      - holds: slope.held_min >= 10
    checks:
      - holds: slope.holds_uphill
      - holds: slope.holds_downhill
      - holds: slope.restarts

  braking:
    use: braking
    clause: {zh: 暫行基準 (四), en: Criteria (4)}
    rule: {zh: 各側拖動距離（m）不超過最高時速（km/h）數值的 15%, en: Each side's drag (m) is at most 15% of the top speed (km/h)}

  mean_offset:
    label: {zh: 平均偏移量, en: Mean offset}
    clause: {zh: 暫行基準 (五), en: Criteria (5)}
    rule: {zh: 即時動態定位（RTK）機型 0.5 m 以下，一般衛星定位機型 2.0 m 以下, en: "At most 0.5 m with RTK, or 2.0 m with plain GNSS"}
    when: machine.navigation != 'none'
    needs:
      - {for: row in waypoints, holds: row.leg_m >= 50}
    checks:
      - label: {zh: 偏移量絕對值的平均, en: Mean of the absolute offsets}
        when: machine.navigation == 'rtk'
        holds: mean(abs(row.offset_m) for row in waypoints) <= 0.5
        unit: m
      - label: {zh: 偏移量絕對值的平均, en: Mean of the absolute offsets}
        when: machine.navigation == 'gnss'
        holds: mean(abs(row.offset_m) for row in waypoints) <= 2.0
        unit: m

  remote_range:
    use: remote_range
    clause: {zh: 暫行基準 (六), en: Criteria (6)}
    rule: {zh: 達廠商標稱值, en: Reaches the declared range}
    when: machine.operation == 'unmanned' or machine.navigation != 'none'

  capacity:
    label: {zh: 作業能力, en: Work capacity}
    clause: {zh: 暫行基準 (七), en: Criteria (7)}
    rule: {zh: 試區面積除以總作業時間，達廠商標稱值, en: Area over total time reaches the declared capacity}
    reading: {zh: 兩個試區分別判定，不取平均。, en: Each plot is judged on its own; they are not averaged.}
    checks:
      - for: row in plots
        holds: row.capacity_m2_h >= declared.capacity_m2_h
        needs: [use: prescribed_plot]

  uncut:
    label: {zh: 未割斷率, en: Uncut share}
    clause: {zh: 暫行基準 (七), en: Criteria (7)}
    rule: {zh: 5% 以下, en: At most 5%}
    reading: {zh: 同一試區的樣區合併計算，各試區分別判定。, en: "A plot's quadrats are pooled, and each plot is judged on its own."}
    checks:
      - for: row in uncut_shares
        holds: row.uncut_pct <= 5
        needs: [use: prescribed_plot]

  warning:
    use: warning
    clause: {zh: 暫行基準 (八), en: Criteria (8)}
    when: machine.operation == 'unmanned' or machine.navigation != 'none'

  collision:
    use: collision
    clause: {zh: 暫行基準 (九), en: Criteria (9)}
    when: machine.operation == 'unmanned' or machine.navigation != 'none'

  rollover_cutoff:
    label: {zh: 翻覆自動停機, en: Rollover cut-off}
    clause: {zh: 暫行基準 (十), en: Criteria (10)}
    rule: {zh: 左、右各 3 次，每次都自動切斷動力並停止作業, en: Cuts its power and stops work in each of 3 trials on each side}
    when: machine.operation == 'unmanned' or machine.navigation != 'none'
    checks:
      - for: row in rollover_cutoff
        holds: row.successes >= row.trials
        pass_needs:
          - holds: row.trials >= 3

  seat_switch:
    label: {zh: 離座自動停機, en: Seat switch}
    clause: {zh: 暫行基準 (十一), en: Criteria (11)}
    rule: {zh: 10 次離座，每次都自動切斷動力並停止作業, en: Cuts its power and stops work each of 10 times that the seat is left}
    when: machine.operation == 'riding'
    pass_needs:
      - holds: seat_switch.trials >= 10
    checks:
      - holds: seat_switch.successes >= seat_switch.trials

  continuous_run:
    use: continuous_run
    clause: {zh: 暫行基準 (十二), en: Criteria (12)}
    rule:
      zh: 作業 4 小時以上，無異常故障與磨耗，故障排除時間不超過總作業時間的 10%
      en: 4 hours with no abnormal fault or wear, and repairs within 10% of operating time
    needs:
      - {holds: run.working_min >= 240, tracks: length}

  battery:
    use: battery
    clause: {zh: 暫行基準 (十三), en: Criteria (13)}

advisories:
  uneven_turning: {use: uneven_turning}
  travel_faster_than_top_speed: {use: travel_faster_than_top_speed}
  mowing_faster_than_top_speed:
    for: row in plots
    when: row.speed_kmh > braking['empty'].top_speed_kmh
    figures: {speed: row.speed_kmh, top: "braking['empty'].top_speed_kmh"}
    message:
      zh: "{row} 的直線作業速度 {speed} km/h 高於最高速度 {top} km/h。"
      en: The straight speed in {row}, {speed} km/h, is above the top speed, {top} km/h.

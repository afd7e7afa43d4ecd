standard: TS101
edition: 2023-05
effective: 2023-05-31
source:
  zh: 民國112年5月31日農授糧字第1120222394號修正之測定方法及暫行基準
  en: The method and criteria as amended on 31 May 2023
title:
  zh: 設施內自走桿式噴藥機(具)性能測定方法及暫行基準
  en: Test method and provisional criteria for self-propelled greenhouse boom sprayers
machine_name: {zh: 設施內自走桿式噴藥機, en: greenhouse boom sprayer}
scope:
  zh: 在溫網室等設施內靠自身動力行走的桿式噴藥機具，遙控與自動導航機型亦屬之。
  en: Boom sprayers that move under their own power in greenhouses and net houses, remote and self-navigating ones too.
sampling:
  zh: 廠商備妥 3 部以上的量產商品機，從中隨機抽出 1 部受測；特別製作或挑選的機台不予受理。
  en: One unit is drawn at random from three or more production units. None may be specially built or picked.

groups:
  kind: {zh: 機型, en: Type}
  body: {zh: 機體規格, en: Body}
  power: {zh: 動力源, en: Power}
  battery: {zh: 電池, en: Battery}
  running_gear: {zh: 行走部, en: Running gear}
  sprayer: {zh: 噴藥機具, en: Sprayer}
  environment: {zh: 作業環境, en: Where it can work}
  controller: {zh: 遙控導航, en: Remote control and navigation}
  safety: {zh: 安全裝置, en: Safeguards}

sheets:
  machine:
    label: {zh: 機型, en: Kind of machine}
    columns:
      control:
        label: {zh: 操控方式, en: Control}
        group: kind
        choices:
          manual: {zh: 人工駕駛, en: manual}
          remote: {zh: 遙控, en: remote}
          autonomous: {zh: 自動導航, en: autonomous}
      power:
        label: {zh: 動力源, en: Power source}
        group: kind
        choices: {engine: {zh: 引擎, en: engine}, electric: {zh: 電動機, en: electric}}
      nozzles: {label: {zh: 噴嘴數, en: Nozzles}, group: kind, type: integer, at_least: 2, at_most: 200}

  declared:
    label: {zh: 廠商標稱值, en: Declared values}
    columns:
      turning_radius_m: {label: {zh: 最小轉彎半徑, en: Least turning radius}, group: running_gear, unit: m, at_least: 0}
      battery_min:
        {label: {zh: 電池續航力, en: Time on a charge}, group: battery, unit: min, above: 0, when: machine.power == 'electric'}
      mean_offset_m:
        {label: {zh: 平均偏移量, en: Mean offset}, group: controller, unit: m, at_least: 0, when: machine.control == 'autonomous'}
      max_offset_m:
        {label: {zh: 最大偏移量, en: Greatest offset}, group: controller, unit: m, at_least: 0, when: machine.control == 'autonomous'}
      remote_range_m:
        {label: {zh: 最遠遙控距離, en: Remote control range}, group: controller, unit: m, above: 0, when: machine.control != 'manual'}
      warning_distance_m:
        {label: {zh: 安全警示距離, en: Warning distance}, group: safety, unit: m, above: 0, when: machine.control != 'manual'}
      hazard_distance_m:
        {label: {zh: 安全危害距離, en: Hazard distance}, group: safety, unit: m, above: 0, when: machine.control != 'manual'}

  survey:
    use: survey
    columns:
      cooling: null
      transmission: {label: {zh: 動力傳動方式, en: Transmission}, group: running_gear, type: text}
      steering: {label: {zh: 轉向裝置, en: Steering}, group: running_gear, type: text}
      speed_control: {label: {zh: 速度控制方式與控制器規格, en: Speed control and its controller}, group: running_gear, type: text}
      brakes: {label: {zh: 制動裝置, en: Brakes}, group: running_gear, type: text}
      accessories: {label: {zh: 其他附屬裝置, en: Accessories}, group: running_gear, type: text}
      runs_on:
        label: {zh: 行走部型式, en: Runs on}
        group: running_gear
        choices: {wheels: {zh: 輪式, en: wheels}, tracks: {zh: 履帶式, en: tracks}}
      tyres: {label: {zh: 輪胎規格, en: Tyres}, group: running_gear, type: text, when: runs_on == 'wheels'}
      track: {label: {zh: 輪距, en: Wheel track}, group: running_gear, type: text, when: runs_on == 'wheels'}
      wheelbase_cm: {label: {zh: 軸距, en: Wheelbase}, group: running_gear, unit: cm, at_least: 0, when: runs_on == 'wheels'}
      tracks_width_cm:
        {label: {zh: 履帶外側總寬, en: Width over the tracks}, group: running_gear, unit: cm, above: 0, when: runs_on == 'tracks'}
      tracks_contact_cm:
        {label: {zh: 履帶觸地長, en: Track length on the ground}, group: running_gear, unit: cm, above: 0, when: runs_on == 'tracks'}
      gear_speeds: {label: {zh: 各檔之標稱行進速度, en: Speed in each gear}, group: running_gear, type: text}
      sprayer_power:
        label: {zh: 噴藥機具動力源, en: Sprayer's power source}
        hint:
          zh: 與本機共用者填「共用」；另有引擎或電動機者，比照「動力源」與「電池」各項列出，並註明續航力。
          en: Write “shared”, or give its own engine or motor with the items under Power and Battery, and its time on a charge.
        group: sprayer
        type: text
      blower:
        label: {zh: 送風機, en: Blower}
        hint: {zh: 廠牌型式、轉速、風扇直徑、出風量與出風口面積；沒有者填「無」。, en: "Make, model, speed, fan diameter, air flow and outlet area; or “none”."}
        group: sprayer
        type: text
      pump_model: {label: {zh: 幫浦廠牌型式, en: Pump make and model}, group: sprayer, type: text}
      pump_speed_rpm: {label: {zh: 幫浦迴轉速率, en: Pump speed}, group: sprayer, unit: rpm, above: 0}
      pump_pressure: {label: {zh: 噴霧壓力, en: Spray pressure}, group: sprayer, type: text}
      pump_flow_l_min: {label: {zh: 幫浦吐出量, en: Pump output}, group: sprayer, unit: L/min, above: 0}
      nozzle_type: {label: {zh: 噴嘴型式與規格, en: Nozzle type and size}, group: sprayer, type: text}
      nozzle_spacing_cm: {label: {zh: 噴嘴安裝間距, en: Nozzle spacing}, group: sprayer, unit: cm, above: 0}
      boom_length_cm: {label: {zh: 噴藥桿長度, en: Boom length}, group: sprayer, unit: cm, above: 0}
      boom_sections: {label: {zh: 噴藥桿段數, en: Boom sections}, group: sprayer, type: integer, at_least: 1}
      boom_adjustment: {label: {zh: 噴藥桿調整方式與範圍, en: Boom adjustment and range}, group: sprayer, type: text}
      boom_folding: {label: {zh: 噴藥桿折疊方式與安全設計, en: Boom folding and safety design}, group: sprayer, type: text}
      tank_material: {label: {zh: 藥液桶材質, en: Tank material}, group: sprayer, type: text}
      tank_l: {label: {zh: 藥液桶容量, en: Tank capacity}, group: sprayer, unit: L, above: 0}
      level_display: {label: {zh: 藥液量顯示方式, en: Level display}, group: sprayer, type: text}
      water_container: {label: {zh: 備用清水容器材質與容量, en: "Clean water container: material and capacity"}, group: sprayer, type: text}
      gauge: {label: {zh: 壓力錶廠牌型式、範圍與精度, en: "Pressure gauge: make, range and accuracy"}, group: sprayer, type: text}
      valves: {label: {zh: 控制閥數量與型式, en: Number and type of valves}, group: sprayer, type: text}
      structure:
        label: {zh: 適用設施, en: Suitable structures}
        hint: {zh: 種類、結構材料、被覆材質與厚度、棚架間距。, en: "Kind, frame material, cover and its thickness, and frame spacing."}
        group: environment
        type: text
      space: {label: {zh: 走道寬、棚架高與轉彎頭地, en: "Aisle width, trellis height and headland"}, group: environment, type: text}
      ground: {label: {zh: 地面狀況, en: Ground}, group: environment, type: text}
      safeguards: {label: {zh: 安全保護裝置或機制, en: Safety devices}, group: safety, type: text}

  controller:
    label: {zh: 遙控與自動導航調查, en: Controller}
    section: survey
    when: machine.control != 'manual'
    columns:
      model: {label: {zh: 控制器廠牌型式與規格, en: "Make, model and specification"}, group: controller, type: text}
      panel: {label: {zh: 面板規格、顯示與操作功能, en: "Panel, display and controls"}, group: controller, type: text}
      data_link: {label: {zh: 資料傳輸模式, en: Data link}, group: controller, type: text}
      battery:
        label: {zh: 控制器電池, en: Controller's battery}
        hint: {zh: 廠牌規格型式、容量、數量、充電方式及時間。, en: "Make, model, capacity, number, and charging method and time."}
        group: controller
        type: text
      frequency: {label: {zh: 遙控工作頻率, en: Radio frequency}, group: controller, type: text}
      functions:
        label: {zh: 導航噴藥與路徑規劃功能, en: Navigated spraying and route planning}
        group: controller
        type: text
        when: machine.control == 'autonomous'
      other_functions: {label: {zh: 其他附屬功能, en: Other functions}, group: controller, type: text}
      warning_and_stop: {label: {zh: 警示與停止功能, en: How it warns and stops}, group: safety, type: text}
      collision_guard: {label: {zh: 防碰撞安全裝置, en: Collision guard}, group: safety, type: text}
      fault_warning: {label: {zh: 故障警示功能, en: Fault warning}, group: safety, type: text}
      mode_switch: {label: {zh: 手動與自動導航切換機制, en: Switching between manual and automatic}, group: safety, type: text}
      signal_loss: {label: {zh: 持續或暫時斷訊的處理, en: On lasting or brief loss of signal}, group: safety, type: text}

  controls:
    label: {zh: 藥液量顯示與控制閥, en: Tank level and valves}
    method:
      zh: 從駕駛位置檢視藥液量及其上、下限刻度，並清點能開始或停止噴霧的控制閥。
      en: From the driver's place, look at the level and its upper and lower marks. Count the valves that start or stop the spray.
    columns:
      tank_level_visible: {label: {zh: 可看清藥液量與上下限, en: Level and its marks are visible}, type: boolean}
      spray_valves: {label: {zh: 噴霧控制閥數, en: Spray valves}, type: integer, at_least: 0}

  turning:
    use: turning
    method:
      zh: 空車、不噴藥，以低速向左、向右轉彎前進，量取最外側輪胎軌跡的半徑。
      en: Empty and not spraying, turn left and right at low speed, and measure the track of the outermost tyre.

  braking:
    use: braking
    method:
      zh: 不噴藥，在平坦鋪面上分別以空車及滿載，用最高檔全速行駛並測速；隨即煞車，觀察煞車作用，量取包含反應延遲在內的煞車距離。
      en: >-
        Not spraying, on level paving, empty and full, measure full speed in top gear. Then brake, watch the
        brakes act, and measure the stopping distance with the brakes' delay included.
    columns:
      load: {choices: {full: {zh: 滿載}}}
      left_m: null
      right_m: null
      distance_m: {label: {zh: 煞車距離, en: Stopping distance}, unit: m, at_least: 0, places: 2}
      stops: {label: {zh: 能停駐, en: Stops}, type: boolean}

  rollover:
    use: rollover
    method:
      zh: 分別在空車及滿載時以吊車抬起一側，到即將翻覆時量取傾角；左、右各做一次。
      en: Empty and full, hoist one side until the machine is about to tip, and measure the angle. Do both sides.
    rows:
      load: {values: "['empty', 'full']"}
    columns:
      load: {choices: {full: {zh: 滿載}}}

  slope:
    label: {zh: 爬坡試驗, en: Climbing}
    method:
      zh: 藥液桶裝滿，在 15 度以上的鋪面坡道中途煞停，熄火或切斷行走電源後再起動前進。
      en: With a full tank, stop part-way up a paved slope of 15° or more, switch off the drive, then start and climb on.
    columns:
      slope_deg: {label: {zh: 坡度, en: Slope}, unit: °, at_least: 0, at_most: 90, places: 1}
      holds: {label: {zh: 能停駐, en: Holds}, type: boolean}
      restarts: {label: {zh: 能再起動, en: Restarts}, type: boolean}
      climbs_safely: {label: {zh: 能安全爬坡, en: Climbs safely}, type: boolean}

  offsets:
    label: {zh: 導航偏移量, en: Offsets from the aisle's centre}
    when: machine.control == 'autonomous'
    method:
      zh: >-
        在設施內選 3 條 20 公尺以上的走道，以走道中線為路徑，讓機器在自動導航下照常行走。每條走道隨機取 5 公尺，每隔 0.5
        公尺量一次輪跡中心與中線的差距，各 10 點；偏向一側記為正，另一側記為負。
      en: >-
        Choose 3 aisles of 20 m or more, and let the machine navigate their centre lines as it normally works.
        Over 5 m of each, taken at random, measure every 0.5 m how far the middle of its tracks lies from the
        line: 10 points an aisle, one side positive and the other negative.
    rows:
      aisle: {count: 3}
      point: {count: 10}
    across: point
    columns:
      aisle: {label: {zh: 走道, en: Aisle}, type: integer, at_least: 1}
      point: {label: {zh: 測點, en: Point}, type: integer, at_least: 1}
      offset_m: {label: {zh: 偏移量, en: Offset}, unit: m, places: 2, varies: true}

  navigation:
    label: {zh: 最大偏移與換行, en: Greatest offset and row change}
    when: machine.control == 'autonomous'
    method:
      zh: 記下 3 條走道全程中最大的偏移量，並觀察換行動作、量取換行時間。
      en: Note the greatest offset anywhere along the 3 aisles. Watch the machine change rows, and time it.
    columns:
      max_offset_m: {label: {zh: 走道全程最大偏移量, en: Greatest offset along the aisles}, unit: m, places: 2}
      changes_rows: {label: {zh: 能自動換行, en: Changes rows by itself}, type: boolean}
      row_change_s: {label: {zh: 換行時間, en: Row change time}, unit: s, above: 0}

  remote:
    use: remote
    when: machine.control != 'manual'
    method:
      zh: 在設施內把機器放到標稱最遠接收距離處，看遙控是否仍能正常操作，共 3 次。
      en: Inside the structure, put the machine at the declared range and see whether remote control still works, 3 times.
    rows:
      trial: {count: 3}

  nozzles:
    label: {zh: 噴嘴出水量, en: Nozzle flows}
    method:
      zh: 全部裝同一型號的噴嘴，幫浦以標稱行進速度時的轉速與標稱壓力運轉；同時收集每個噴嘴 1 分鐘的出水，共 3 次。噴嘴依在噴桿上的順序編號。
      en: >-
        Fit nozzles of one model, and run the pump at its declared pressure as at the declared travel speed.
        Collect from every nozzle at once for 1 minute, 3 times. Number the nozzles in their order on the boom.
    rows:
      nozzle: {values: "range(1, machine.nozzles)"}
      repeat: {count: 3}
    across: repeat
    columns:
      nozzle: {label: {zh: 噴嘴, en: Nozzle}, type: integer, at_least: 1}
      repeat: {label: {zh: 重複, en: Repeat}, type: integer, at_least: 1}
      flow_l_min: {label: {zh: 出水量, en: Flow}, unit: L/min, at_least: 0, places: 3}

  nozzle_means:
    label: {zh: 出水量均勻性, en: Evenness of flow}
    rows:
      nozzle: {values: "[each.nozzle for each in nozzles]"}
    columns:
      nozzle: {label: {zh: 噴嘴, en: Nozzle}, type: integer}
      flow_l_min:
        {label: {zh: 平均出水量, en: Mean flow}, unit: L/min, places: 3, formula: "mean(each.flow_l_min for each in nozzles[nozzle])"}
      deviation_pct:
        label: {zh: 與全體平均之差, en: Off the mean of all}
        unit: "%"
        places: 2
        formula: abs(flow_l_min - spray.flow_l_min) / spray.flow_l_min * 100
      neighbour_pct:
        label: {zh: 與前一噴嘴之差, en: Off its neighbour}
        unit: "%"
        places: 2
        when: nozzle > 1
        formula: >-
          abs(flow_l_min - nozzle_means[nozzle - 1].flow_l_min)
          / mean([flow_l_min, nozzle_means[nozzle - 1].flow_l_min]) * 100

  agitation:
    label: {zh: 攪拌性能, en: Agitation}
    method:
      zh: >-
        藥液桶裝滿石灰水（每 1,000 mL 水加 20 g 石灰）並攪勻，從幫浦出口定時取樣 10 次，每次 250 mL；以濾紙過濾，在 100℃ 烘 24 小時後秤重。
      en: >-
        Fill the tank with lime water (20 g to 1,000 mL) and mix it. At even intervals take 10 samples of 250 mL
        from the pump outlet. Filter each, dry it for 24 hours at 100 °C, and weigh it.
    rows:
      sample: {count: 10}
    columns:
      sample: {label: {zh: 樣本, en: Sample}, type: integer, at_least: 1}
      residue_g: {label: {zh: 乾燥後重量, en: Residue}, unit: g, at_least: 0, places: 2}
      deviation_pct:
        label: {zh: 與平均之差, en: Off the mean}
        unit: "%"
        places: 2
        formula: (residue_g - spray.residue_g) / spray.residue_g * 100

  facility:
    label: {zh: 供試設施與作物損傷, en: Facility and crop damage}
    method:
      zh: 設施面積須達 400 平方公尺，作物及其生長期依廠商標稱。噴藥時留意每次轉彎有無壓倒作物或折損枝葉、莖桿。
      en: Use 400 m² or more, with the declared crop at its declared stage. At every turn, look for plants pressed down and for broken leaves or stems.
    columns:
      area_m2: {label: {zh: 設施面積, en: Facility area}, unit: m², above: 0}
      crop_damage: {label: {zh: 作物壓倒與損傷情形, en: Crop damage}, type: text}

  coverage:
    label: {zh: 藥液附著度, en: Spray coverage}
    method:
      zh: >-
        噴藥前選 3 處作物，各為有效噴寬 × 2 公尺；每處在葉表、葉背、株桿上各均勻貼 10
        張水試紙。以標稱速度與壓力噴藥後，對照基準所附的評定標準圖判讀每張試紙。
      en: >-
        Before spraying choose 3 sites, each the boom's width by 2 m. At each, spread 10 water-sensitive papers
        over leaf tops, 10 over leaf backs and 10 over stems. Spray at the declared speed and pressure, and grade
        each paper against the standard's chart.
    rows:
      site: {count: 3}
      surface: {values: "['leaf_top', 'leaf_back', 'stem']"}
      paper: {count: 10}
    across: paper
    columns:
      site: {label: {zh: 試區, en: Site}, type: integer, at_least: 1}
      surface:
        label: {zh: 部位, en: Surface}
        choices: {leaf_top: {zh: 葉表, en: leaf top}, leaf_back: {zh: 葉背, en: leaf back}, stem: {zh: 株桿, en: stem}}
      paper: {label: {zh: 試紙, en: Paper}, type: integer, at_least: 1}
      coverage_pct: {label: {zh: 附著度, en: Coverage}, unit: "%", at_least: 0, at_most: 100, varies: true}

  spray:
    label: {zh: 噴霧性能平均值, en: Means of the spray tests}
    columns:
      flow_l_min:
        {label: {zh: 全體噴嘴平均出水量, en: Mean flow of all nozzles}, unit: L/min, places: 3, formula: mean(each.flow_l_min for each in nozzle_means)}
      residue_g:
        {label: {zh: 攪拌樣本平均重量, en: Mean residue}, unit: g, places: 2, formula: mean(each.residue_g for each in agitation)}
      coverage_pct:
        {label: {zh: 平均附著度, en: Mean coverage}, unit: "%", places: 1, formula: mean(each.coverage_pct for each in coverage)}
      leaf_top_pct:
        label: {zh: 葉表平均附著度, en: Mean on leaf tops}
        unit: "%"
        places: 1
        formula: mean(each.coverage_pct for each in coverage if each.surface == 'leaf_top')
      leaf_back_pct:
        label: {zh: 葉背平均附著度, en: Mean on leaf backs}
        unit: "%"
        places: 1
        formula: mean(each.coverage_pct for each in coverage if each.surface == 'leaf_back')
      stem_pct:
        label: {zh: 株桿平均附著度, en: Mean on stems}
        unit: "%"
        places: 1
        formula: mean(each.coverage_pct for each in coverage if each.surface == 'stem')

  warning:
    use: tally_by_position
    label: {zh: 安全警示距離試驗, en: Warning trials}
    when: machine.control != 'manual'
    method:
      zh: >-
        在平坦鋪面上，把 ISO 18497 的 65 公斤障礙物依序放在 6
        個位置（以含機具的最寬處為界）。藥液桶裝滿、噴藥中以最高速度接近，每個位置 5 次，記下在標稱警示距離發出警示的次數。
      en: >-
        On level paving, put the 65 kg obstacle of ISO 18497 at 6 positions within the widest outline with
        implements. Approach at top speed, spraying from a full tank, 5 times each, and count the warnings given
        at the declared warning distance.

  hazard_stop:
    use: tally_by_position
    label: {zh: 安全危害距離停止試驗, en: Hazard stop trials}
    when: machine.control != 'manual'
    method:
      zh: 設置與警示試驗相同（滿載、最高速度、6 個位置各 5 次），記下在標稱危害距離自動切斷動力、停止行走與噴藥的次數。
      en: >-
        Set up as for the warning trials (full tank, top speed, 5 times at each of 6 positions). Count the times
        that it cuts its power and stops moving and spraying at the declared hazard distance.

  collision:
    use: tally
    label: {zh: 碰撞安全性試驗, en: Collision trials}
    when: machine.control != 'manual'
    method:
      zh: 在平坦鋪面上關閉危害距離停止功能，照常噴藥並撞上隨機放在前後的障礙物，共 20 次；記下自動切斷動力、停止行走與噴藥的次數。
      en: >-
        On level paving, with the hazard stop off, spray normally and strike obstacles placed at random ahead and
        behind, 20 times. Count the times that it cuts its power and stops moving and spraying.

  run:
    use: run
    method:
      zh: 在現場以標稱作業能力連續行走噴霧 2 小時以上，記下作業面積及每次暫停與故障排除的時間；結束後檢查有無異常磨耗或損壞。
      en: On site, drive and spray for 2 hours or more at the declared capacity, noting the area and every pause and repair. Afterwards inspect for abnormal wear or damage.
    columns:
      area_m2: {label: {zh: 連續作業面積, en: Area worked}, unit: m², meter: true, at_least: 0}

  battery:
    use: battery
    method:
      zh: 電動機型在連續作業試驗中，於平地照常行走噴藥，記錄每次充飽電後能作業的時間。
      en: During an electric sprayer's continuous run, record how long each full charge drives and sprays normally on the level.

criteria:
  tank_level:
    label: {zh: 藥液量顯示, en: Tank level}
    clause: {zh: 暫行基準 (一), en: Criteria (1)}
    rule: {zh: 從駕駛座看得清現有藥液量及上、下限刻度, en: The level and its upper and lower marks can be read from the seat}
    checks:
      - holds: controls.tank_level_visible

  spray_valves:
    label: {zh: 噴藥控制, en: Spray valves}
    clause: {zh: 暫行基準 (二), en: Criteria (2)}
    rule: {zh: 能開關噴霧的控制閥至少 2 處, en: Two or more valves start or stop the spray}
    checks:
      - holds: controls.spray_valves >= 2

  turning_radius:
    label: {zh: 最小轉彎半徑, en: Turning radius}
    clause: {zh: 暫行基準 (三), en: Criteria (3)}
    rule: {zh: 左、右轉都不超過廠商標稱值, en: Within the declared radius both ways}
    checks:
      - holds: turning.left_m <= declared.turning_radius_m
      - holds: turning.right_m <= declared.turning_radius_m

  top_speed:
    label: {zh: 最高速度, en: Top speed}
    clause: {zh: 暫行基準 (四), en: Criteria (4)}
    rule: {zh: 空車與滿載時皆在 15 km/h 以下, en: "At most 15 km/h, empty and full"}
    checks:
      - {for: row in braking, holds: row.top_speed_kmh <= 15}

  braking:
    label: {zh: 平地煞車, en: Braking on the level}
    clause: {zh: 暫行基準 (四), en: Criteria (4)}
    rule:
      zh: 能停駐，且煞車距離（m）不超過同一載重下最高時速（km/h）數值的 20%
      en: Stops within a distance (m) of 20% of the top speed (km/h) at the same load
    checks:
      - {for: row in braking, holds: row.distance_m <= 0.20 * row.top_speed_kmh}
      - {for: row in braking, holds: row.stops}

  rollover:
    label: {zh: 翻覆角, en: Rollover angle}
    clause: {zh: 暫行基準 (五), en: Criteria (5)}
    rule: {zh: 左、右兩側空車時 25 度以上，滿載時 15 度以上, en: "To each side, at least 25° empty and 15° full"}
    checks:
      - {for: row in rollover, when: row.load == 'empty', holds: row.left_deg >= 25}
      - {for: row in rollover, when: row.load == 'empty', holds: row.right_deg >= 25}
      - {for: row in rollover, when: row.load == 'full', holds: row.left_deg >= 15}
      - {for: row in rollover, when: row.load == 'full', holds: row.right_deg >= 15}

  climbing:
    label: {zh: 爬坡能力, en: Climbing}
    clause: {zh: 暫行基準 (六), en: Criteria (6)}
    rule: {zh: 在 15 度以上的坡道能停駐、再起動並安全爬坡, en: "Holds, restarts and climbs safely on a slope of 15° or more"}
    needs:
      - holds: slope.slope_deg >= 15
    checks:
      - holds: slope.holds
      - holds: slope.restarts
      - holds: slope.climbs_safely

  nozzle_flow:
    label: {zh: 各噴嘴出水量, en: Nozzle flow}
    clause: {zh: 暫行基準 (七), en: Criteria (7)}
    rule: {zh: 每個噴嘴與全體平均相差在 ±10% 以內, en: Each nozzle is within ±10% of the mean of all}
    reading: {zh: 一個噴嘴的出水量取其各次重複的平均。, en: A nozzle's flow is the mean of its repeats.}
    checks:
      - {for: row in nozzle_means, holds: row.deviation_pct <= 10}

  nozzle_neighbours:
    label: {zh: 相鄰噴嘴出水量, en: Neighbouring nozzles}
    clause: {zh: 暫行基準 (七), en: Criteria (7)}
    rule: {zh: 相鄰兩噴嘴相差在 5% 以內, en: Neighbours differ by at most 5%}
    reading: {zh: 以兩噴嘴出水量之差除以這兩者的平均。, en: The difference of two neighbours is taken against the pair's own mean.}
    checks:
      - {for: row in nozzle_means, when: row.nozzle > 1, holds: row.neighbour_pct <= 5}

  agitation:
    label: {zh: 攪拌性能, en: Agitation}
    clause: {zh: 暫行基準 (八), en: Criteria (8)}
    rule: {zh: 90% 以上的樣本落在平均濃度 ±15% 以內, en: At least 90% of the samples are within ±15% of their mean}
    checks:
      - label: {zh: 在 ±15% 以內的樣本比率, en: Samples within ±15%}
        holds: share(abs(row.deviation_pct) <= 15 for row in agitation) >= 90
        unit: "%"
        places: 1

  coverage:
    label: {zh: 藥液附著度, en: Coverage}
    clause: {zh: 暫行基準 (九), en: Criteria (9)}
    rule:
      zh: 葉表與株桿的試紙 90% 以上達到 70%；葉背的試紙 90% 以上達到 40%
      en: At least 90% of the papers reach 70% on leaf tops and stems, and 40% on leaf backs
    reading:
      zh: 各試區合併計算；葉表與株桿合為一組樣本，葉背自成一組。
      en: The sites are pooled. Leaf tops and stems make one sample, and leaf backs another.
    needs:
      - holds: facility.area_m2 >= 400
    checks:
      - label: {zh: 葉表與株桿達 70% 的比率, en: Leaf tops and stems that reach 70%}
        holds: share(row.coverage_pct >= 70 for row in coverage if row.surface != 'leaf_back') >= 90
        unit: "%"
        places: 1
      - label: {zh: 葉背達 40% 的比率, en: Leaf backs that reach 40%}
        holds: share(row.coverage_pct >= 40 for row in coverage if row.surface == 'leaf_back') >= 90
        unit: "%"
        places: 1

  mean_offset:
    label: {zh: 平均偏移量, en: Mean offset}
    clause: {zh: 暫行基準 (十), en: Criteria (10)}
    rule: {zh: 不超過廠商標稱值, en: Within the declared figure}
    when: machine.control == 'autonomous'
    checks:
      - label: {zh: 偏移量絕對值的平均, en: Mean of the absolute offsets}
        holds: mean(abs(row.offset_m) for row in offsets) <= declared.mean_offset_m
        unit: m
        places: 3

  max_offset:
    label: {zh: 最大偏移量, en: Greatest offset}
    clause: {zh: 暫行基準 (十一), en: Criteria (11)}
    rule: {zh: 各測點及走道全程的偏移都不超過廠商標稱值, en: "Within the declared figure, at every point and all along the aisles"}
    when: machine.control == 'autonomous'
    checks:
      - label: {zh: 測點中的最大偏移量, en: Greatest of the points}
        holds: max(known(abs(row.offset_m) for row in offsets)) <= declared.max_offset_m
        unit: m
        pass_needs:
          - {label: {zh: 測點數, en: Points measured}, holds: count(row.offset_m for row in offsets) >= 30, places: 0}
      - label: {zh: 走道全程最大偏移量, en: Greatest along the aisles}
        holds: abs(navigation.max_offset_m) <= declared.max_offset_m
        unit: m

  row_change:
    label: {zh: 自動換行, en: Row change}
    clause: {zh: 暫行基準 (十二), en: Criteria (12)}
    rule: {zh: 能在設施內自行換到下一條走道, en: Moves to the next aisle by itself}
    when: machine.control == 'autonomous'
    checks:
      - holds: navigation.changes_rows
    shows: [navigation.row_change_s]

  remote_range:
    use: remote_range
    clause: {zh: 暫行基準 (十三), en: Criteria (13)}
    rule: {zh: 3 次試驗都達廠商標稱值, en: Each of 3 trials reaches the declared range}
    when: machine.control != 'manual'

  warning:
    use: warning
    clause: {zh: 暫行基準 (十四), en: Criteria (14)}
    when: machine.control != 'manual'

  hazard_stop:
    label: {zh: 危害距離停止, en: Hazard stop}
    clause: {zh: 暫行基準 (十五), en: Criteria (15)}
    rule: {zh: 6 個位置各 5 次，每次都在標稱距離內停止行走與作業, en: Stops moving and working within the declared distance in each of 5 trials at 6 positions}
    when: machine.control != 'manual'
    checks:
      - for: row in hazard_stop
        holds: row.successes >= row.trials
        pass_needs:
          - holds: row.trials >= 5
    shows: [declared.hazard_distance_m]

  collision:
    use: collision
    clause: {zh: 暫行基準 (十六), en: Criteria (16)}
    when: machine.control != 'manual'

  continuous_run:
    use: continuous_run
    clause: {zh: 暫行基準 (十七), en: Criteria (17)}
    rule:
      zh: 作業 2 小時以上，無異常故障、磨耗與損壞，故障排除時間不超過總作業時間的 10%
      en: 2 hours with no abnormal fault, wear or damage, and repairs within 10% of operating time
    needs:
      - {holds: run.working_min >= 120, tracks: length}

  battery:
    use: battery
    clause: {zh: 暫行基準 (十八), en: Criteria (18)}

advisories:
  uneven_turning: {use: uneven_turning}
  more_nozzles_than_declared:
    when: max(row.nozzle for row in nozzles) > machine.nozzles
    message:
      zh: 出水量紀錄中的噴嘴編號超過本機的噴嘴數。
      en: The flows name a nozzle beyond the machine's number of nozzles.

charts:
  nozzle_flows:
    title: {zh: 各噴嘴平均出水量, en: Mean flow of each nozzle}
    sheet: nozzles
    kind: line
    points: nozzle_means
    x: nozzle
    y: flow_l_min
    limits:
      - {label: {zh: 全體平均 ±10%, en: Mean of all ±10%}, at: [0.9 * spray.flow_l_min, 1.1 * spray.flow_l_min]}
  residues:
    title: {zh: 攪拌樣本的濃度變化, en: Residue of each sample}
    sheet: agitation
    kind: line
    points: agitation
    x: sample
    y: residue_g
    limits:
      - {label: {zh: 平均 ±15%, en: Mean ±15%}, at: [0.85 * spray.residue_g, 1.15 * spray.residue_g]}

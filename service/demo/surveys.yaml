# Survey items for the demo's dossiers. The figures under report-668 are the published report's; all makes are invented.
report-668:
  height_cm: 106
  mass_kg: 285
  ground_clearance_cm: 20
  bed_details: 內部長 163 × 寬 98.5 cm，護欄高 20 cm
  bed_accessories: 無
  power_model: 範例電機 EM-48-3000
  motor_voltage_v: 48
  motor_power_w: 3000
  motor_speed_rpm: 1400
  reduction_ratio: 高速 17:1，低速 50:1
  battery_model: 範例電池 LA-75-12（鉛酸）
  battery_voltage_v: 12
  battery_capacity_ah: 75
  battery_count: 4
  charging_method: AC 110 V 或 220 V
  charging_time_h: 8
  transmission: 經變速箱減速，帶動後輪軸
  steering: 方向把手
  clutch: 無
  gear_change: 手排，分高速、空檔、低速
  brakes: |-
    手煞車：變速箱內張式，作用於後輪
    腳煞車：機械鼓式，作用於前輪
    電子煞車：利用電動機反電動勢
  tyres: |-
    前輪 4.00-8，2 個（φ420 mm）
    後輪 17×7.00-8，2 個（φ430 mm）
  track: 前輪 75 cm，後輪 85 cm
  wheelbase_cm: 129
  gear_speeds: |-
    前進：高速 0～18 km/h，低速 0～8 km/h
    後退：高速 0～5 km/h，低速 0～2 km/h
  accessories: 差速器、故障指示燈、電量表、LED 頭燈、尾燈、煞車燈、方向燈、後視鏡、反光標識
  remarks: 控制器限制了倒車轉速，因此後退較前進慢。

walking-tipper:
  height_cm: 98
  mass_kg: 142
  ground_clearance_cm: 14
  bed_details: 內部長 106 × 寬 74 cm，護欄高 18 cm
  bed_accessories: 油壓傾卸缸、維修支撐桿
  power_model: 範例引擎 G-200
  engine_power_hp: 6.5
  engine_speed_rpm: 3600
  displacement_ml: 196
  fuel_tank_l: 3.6
  transmission: 皮帶及齒輪箱
  steering: 把手式轉向離合器
  clutch: 皮帶張力式
  gear_change: 前進 2 檔，後退 1 檔
  brakes: 手煞車及變速箱內張式煞車
  tyres: 4.00-7，3 個
  track: 62 cm
  wheelbase_cm: 88
  gear_speeds: 前進 1.6 及 6.2 km/h，後退 1.5 km/h
  accessories: 頭燈、尾燈、反光標識、傾卸蜂鳴器

# For these, a dossier takes the items that its kind of machine is asked for.
TS118:
  length_cm: 168
  width_cm: 94
  height_cm: 72
  mass_kg: 196
  ground_clearance_cm: 9
  power_model: 範例動力 P-80
  engine_power_hp: 13
  engine_speed_rpm: 3600
  displacement_ml: 389
  fuel_tank_l: 6.5
  cooling: 強制氣冷
  motor_voltage_v: 48
  motor_power_w: 1500
  motor_speed_rpm: 3000
  reduction_ratio: "30:1"
  battery_model: 範例電池 LF-48（磷酸鋰鐵）
  battery_capacity_ah: 100
  battery_count: 1
  charging_method: AC 110 V 或 220 V
  charging_time_h: 6
  transmission: 減速齒輪箱
  steering: 左右差速
  clutch: 無
  gear_change: 無段變速
  brakes: 碟式煞車及駐車煞車
  tyres: 16×7.00-8
  track: 72 cm
  wheelbase_cm: 105
  tracks_width_cm: 88
  tracks_contact_cm: 76
  gear_speeds: 前進 0～7.5 km/h，後退 0～4 km/h
  cutter_power: 共用
  cutter_transmission: 三角皮帶
  cutter_clutch: 電磁式
  cutter_gear_change: 單速
  cutter_brake: 摩擦式
  blades: 範例刀具 B-80，甩刀 2 片
  cutting_width_cm: 80
  cutting_height: 3～12 cm
  shaft_speed_rpm: 2800
  cutter_adjustment: 電動推桿升降
  accessories: 工作燈、計時表
  other_safeguards: 緊急停止鈕、刀具護罩
  controller:
    model: 範例電控 RC-6
    panel: 雙搖桿，4.3 吋螢幕顯示電量與定位狀態
    data_link: 跳頻展頻
    battery: 鋰電池 7.4 V、2.6 Ah，1 顆，USB 充電 3 小時
    functions: 遙控割草；圈定邊界後自動規劃往復路徑
    frequency: 2.4 GHz
    other_functions: 定速
    collision_guard: 前後觸碰式防撞桿
    fault_warning: 蜂鳴器及警示燈
    mode_switch: 撥動搖桿即切回手動
    signal_loss: 斷訊 1 秒即停車並停刀，須重新解鎖
  site: {weeds: 大花咸豐草、牛筋草, weed_length_cm: 40, weed_density: 275, crop_spacing: 芒果，行距 5 m、株距 4 m}

TS101:
  length_cm: 142
  width_cm: 68
  height_cm: 185
  mass_kg: 138
  ground_clearance_cm: 11
  power_model: 範例動力 P-24
  engine_power_hp: 5.5
  engine_speed_rpm: 3600
  displacement_ml: 163
  fuel_tank_l: 3.1
  motor_voltage_v: 24
  motor_power_w: 750
  motor_speed_rpm: 2400
  reduction_ratio: "25:1"
  battery_model: 範例電池 LF-24（磷酸鋰鐵）
  battery_capacity_ah: 80
  battery_count: 1
  charging_method: AC 110 V
  charging_time_h: 5
  transmission: 鏈條
  steering: 左右差速
  speed_control: 無段調速，範例電控 SC-24
  brakes: 電磁煞車
  accessories: 工作燈
  runs_on: wheels
  tyres: 3.50-6，4 個
  track: 56 cm
  wheelbase_cm: 82
  gear_speeds: 前進及後退 0～4.6 km/h
  sprayer_power: 共用
  blower: 無
  pump_model: 範例幫浦 D-12（隔膜式）
  pump_speed_rpm: 900
  pump_pressure: 0.3～1.0 MPa
  pump_flow_l_min: 12
  nozzle_type: 中空圓錐型，孔徑 1.0 mm
  nozzle_spacing_cm: 40
  boom_length_cm: 150
  boom_sections: 2
  boom_adjustment: 手動，高度 30～180 cm
  boom_folding: 向後折疊，遇阻彈開
  tank_material: 聚乙烯
  tank_l: 120
  level_display: 透明液位管
  water_container: 聚乙烯，10 L
  gauge: 範例儀表 G-16，0～1.6 MPa，1.6 級
  valves: 電磁閥 2 個
  structure: 鍍鋅鋼管溫室，0.15 mm 塑膠布，棚架間距 3 m
  space: 走道寬 90 cm、棚架高 200 cm、頭地 200 cm 以上
  ground: 平整的泥土地或抑草蓆
  safeguards: 緊急停止鈕、洩壓閥
  controller:
    model: 範例電控 NC-2
    panel: 7 吋觸控螢幕，設定路徑與噴藥開關
    data_link: 無線區域網路
    battery: 鋰電池 3.7 V、5 Ah，1 顆，USB 充電 3 小時
    frequency: 2.4 GHz
    functions: 以光達沿走道行走，依設定順序換行噴藥
    other_functions: 藥液用盡時記憶位置
    warning_and_stop: 進入警示距離鳴笛，進入危害距離停車停噴
    collision_guard: 前後觸碰式防撞桿
    fault_warning: 蜂鳴器及螢幕代碼
    mode_switch: 鑰匙開關，須停車才能切換
    signal_loss: 斷訊 1 秒即停車停噴

TS23:
  length_cm: 176
  width_cm: 66
  height_cm: 104
  mass_kg: 118
  power_model: 範例動力 P-60
  engine_power_hp: 8
  engine_speed_rpm: 1800
  displacement_ml: 270
  cooling: 強制氣冷
  lubrication: 飛濺式
  engine_mass_kg: 26
  fuel: 無鉛汽油
  motor_voltage_v: 48
  motor_power_w: 1200
  motor_speed_rpm: 3000
  reduction_ratio: "20:1"
  battery_model: 範例電池 LF-48（磷酸鋰鐵）
  battery_capacity_ah: 30
  battery_count: 1
  charging_method: AC 110 V
  charging_time_h: 4
  transmission: 皮帶及齒輪箱
  gear_change: 齒輪嚙合
  gears: 前進 3 段，後退 1 段
  clutch: 皮帶張力式
  steering_clutch: 爪式
  tyres: 4.00-8，2 個
  track: 38～52 cm
  gear_speeds: 前進 1.2、2.4 及 4.5 km/h，後退 1.3 km/h
  equipment: 迴轉耕耘刀、尾輪
  handle_adjustment: 高度 4 段，可左右迴轉 180 度
  safeguards: 刀具護罩、倒檔時自動停刀
  site: {texture: 旱田為壤土，水田為黏土, moisture: 旱田 18%，水田 41%}

TS31:
  length_cm: 46
  width_cm: 40
  height_cm: 62
  mass_kg: 4.6
  metering: 滑動閘門
  transmission: 馬達直結
  attachments: 攪拌桿、導管
  rate_range: 依閘門開度連續調整
  width_range: 3 m 以內
  adjustment: 手把旋鈕
  hopper_l: 20
  formulations: 粒劑
  granule_size: 1～5 mm
  greatest_application: 見廠商標稱值
  capacity: 每小時 0.5 公頃
  power_model: 範例電機 DC-12
  rated_power_w: 60
  battery_h: 4.5

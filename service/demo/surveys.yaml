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

# How this edition's report is laid out. Nothing here is judged. The words under `official` are quoted from the standard.

summary:
  - "本機為{machine.operation}割草機，機體長{survey.length_cm}、寬{survey.width_cm}、高{survey.height_cm}，重量{survey.mass_kg}。\
    {machine.navigation=rtk}自動導航採即時動態定位。{machine.navigation=gnss}自動導航採一般衛星定位。"
  - "動力源為{machine.power}，廠牌型式為{survey.power_model}，最大馬力{survey.engine_power_hp}／{survey.engine_speed_rpm}，\
    排氣量{survey.displacement_ml}，電動機額定功率{survey.motor_power_w}／{survey.motor_speed_rpm}，使用電壓{survey.motor_voltage_v}，\
    由{survey.battery_count}顆{survey.battery_model}電池供電，容量{survey.battery_capacity_ah}。\
    行走部的傳動方式為{survey.transmission}；主離合器為{survey.clutch}；變速方式為{survey.gear_change}；轉向裝置為{survey.steering}。\
    制動裝置為{survey.brakes}。"
  - "割草部的傳動方式為{survey.cutter_transmission}；刀具為{survey.blades}；作業寬度{survey.cutting_width_cm}，離地作業高度{survey.cutting_height}，\
    調整方式為{survey.cutter_adjustment}。廠商標稱的作業能力為{declared.capacity_m2_h}。安全裝置有{survey.other_safeguards}。"

official:
  top_speed: 最高直線前進速度不得超過20km/h。
  riding_equipment: 乘坐式需裝設頭燈、尾燈、煞車燈及兩組(含)以上之煞車裝置，駕駛人可在坡地離座停車，四輪式之前兩輪可隨地形在垂直方向自由升降，車體任何部分不得阻礙駕駛人視線，操作裝置不得妨礙駕駛人緊急離開座位。
  rollover: 靜態側面翻覆角應達35度以上。
  slope_parking: 該機於坡地煞車時必須能夠停駐且正常起步……
  braking: ……於平地之煞車拖動距離(m)必須不大於時速(km/h)值之15%。
  mean_offset: 裝設 RTK 系統之機型不得超過0.5公尺；裝設一般衛星定位系統之機型不得超過2.0公尺。
  remote_range: 有效遙控距離需達廠商標稱值以上。
  capacity: 割草作業機作業能力試驗時，作業能力須達廠商標稱值以上。
  uncut: 未割斷率：不得高於5%。
  warning: 每次試驗均須於廠商標稱安全距離範圍發出警示功能。
  collision: 每次試驗均須自動關閉動力源並停止作業。
  rollover_cutoff: 遙控或自動導航機型，需具備翻覆時自動關閉動力源並停止作業之功能。
  seat_switch: 乘坐式割草機需具備操作人員離座時自動關閉動力源並停止作業功能。
  continuous_run: 連續作業試驗中，機械不得有異常故障，且故障排除時間不得高於總作業時間之10%，試驗後，機械經檢查不得有異常磨耗之現象。
  battery: 電池續航力須達廠商標稱值以上。

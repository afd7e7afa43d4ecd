# How this edition's report is laid out. Nothing here is judged. The words under `official` are quoted from the standard.

summary:
  - "本機為{machine.operation}，車體長{build.length_cm}、寬{build.width_cm}、高{survey.height_cm}，重量{survey.mass_kg}。\
    標示最高載重量在平地為{declared.payload_kg}，在坡地為{declared.slope_payload_kg}，{machine.tipping_bed=true}載物台可傾卸舉升。\
    {machine.power=engine}動力源為{survey.power_model}引擎，最大馬力{survey.engine_power_hp}／{survey.engine_speed_rpm}，\
    排氣量{survey.displacement_ml}，油箱容量{survey.fuel_tank_l}。\
    {machine.power=electric}動力源為{survey.power_model}電動機，額定功率{survey.motor_power_w}／{survey.motor_speed_rpm}，\
    使用電壓{survey.motor_voltage_v}，由{survey.battery_count}顆{survey.battery_model}電池供電，容量{survey.battery_capacity_ah}，\
    充電約需{survey.charging_time_h}。"
  - "動力傳動方式為{survey.transmission}；主離合器為{survey.clutch}；變速方式為{survey.gear_change}；轉向裝置為{survey.steering}。\
    制動裝置有{survey.brakes}。車上另設有{survey.accessories}。"

first: [build.length_cm, build.width_cm, survey.height_cm, survey.power_model, survey.power_number, survey.battery_model]

tables:
  results:
    across: load
    parts:
      - {title: 平地試驗, sheets: [travel.forward, travel.reverse, braking, turning, rollover, tipping]}
      - {title: 坡地試驗, sheets: [travel.uphill, travel.downhill, slope]}
      - {title: 安全裝置檢查, sheets: [safety]}
  run:
    parts:
      - {title: 連續作業試驗, sheets: [run]}
      - {title: 電池續航力, sheets: [battery]}

official:
  vehicle_class: 凡專供農民行駛於鄉村地區搬運農產品或農用資材，除駕駛者外得搭載助手一人之慢速車輛，並裝有三輪軸以下之農用輪胎者謂之農地搬運車，為農業機械之一種。
  top_speed: 最高直線前進速度限每小時二十公里以下。
  power: 最大輸出動力引擎或馬達二十三馬力(十七千瓦)以下。
  body_size: 最長三百五十公分以下，最寬一百五十二公分以下，最高(方向盤或把手至地面)一百五十公分以下。
  bed_size: 最長二百四十三公分以下，最寬一百五十二公分以下，高度(台面至地面)八十公分以下。
  payload: 標示最高載重量，一千二百公斤以下。
  climbing: 在標示最高載重量時於坡地起步行駛不得低於十五度。
  brake_systems: 具有兩組或兩組以上之煞車裝置，駕駛人可在坡地離座停車。
  front_wheels: 四輪式之前兩輪可隨地形在垂直方向自由升降。
  view: 車體任何部分不得阻礙駕駛人視線。
  exit: 操作裝置不得妨礙駕駛人緊急離開座位。
  lamps: 裝置頭燈、尾燈、煞車燈、方向燈、後視鏡及車身標示用反光標識。但步行農地搬運車得免裝煞車燈、方向燈及後視鏡。
  rollover: 空車靜態時，側面翻覆角應達三十五度以上。
  slope_parking: 該機於坡地煞車時必須能夠停駐……
  braking: ……於平地之煞車拖動距離(m)必須不大於時速(km/h)值之 15%。
  continuous_run: 連續作業試驗中，機械不得有異常故障，且故障排除時間不得高於總作業時間之 10%，試驗後，機械經檢查不得有異常磨耗之現象。
  battery: 使用電動機為動力源之機型，電池續航力應達廠商標稱值以上。
  tipping_safeguards: 具傾卸舉升功能載物台之機型，需具有防止異常下降及維修固定支撐防護等安全裝置與警示功能。
  tipping_lift: 不得有載物台異常下降、任一輪胎離地或車身翻覆等情形發生。
  tipping_hold: 載物台於測試過程中不得有異常下降之情況發生；於使用維修固定支撐桿時，其支撐結構不得有異常發生。

# Each is printed only for a pass, and gives every figure that the criterion and its test conditions read.
passed:
  vehicle_class: "輪軸{build.axles}軸，使用農用輪胎，駕駛以外可搭載{build.passengers}人。"
  top_speed: "空車時{braking.empty.top_speed_kmh}，最大載重時{braking.full.top_speed_kmh}。"
  body_size: "長{build.length_cm}，寬{build.width_cm}，方向盤或把手離地高{build.handle_height_cm}。"
  bed_size: "長{build.bed_length_cm}，寬{build.bed_width_cm}，台面離地高{build.bed_height_cm}。"
  payload: "平地{declared.payload_kg}，坡地{declared.slope_payload_kg}。"
  climbing: "空車及載重{slope.load_kg}時，在{slope.slope_deg}的坡道上都能起步行駛。"
  brake_systems: "煞車裝置共{safety.brake_systems}組，駕駛人可在坡地離座停車。"
  front_wheels: 前兩輪能隨地形升降。
  view: 車體未阻礙駕駛人的視線。
  exit: 操作裝置未妨礙駕駛人緊急離座。
  lamps: "裝有頭燈、尾燈及反光標識，{machine.operation=riding}以及煞車燈、方向燈與後視鏡。"
  rollover: "空車靜態時，左傾{rollover.empty.left_deg}，右傾{rollover.empty.right_deg}。"
  slope_parking: "載重{slope.load_kg}時，在{slope.slope_deg}的坡道上，上坡與下坡都能停駐{slope.held_min}。"
  tipping_lift: "舉升{tipping.lift_trials}次，{tipping.lift_successes}次均正常。"
  tipping_hold: "保持測試{tipping.hold_trials}次，{tipping.hold_successes}次均無異常下降；支撐結構無異常。"

# How this edition's report is laid out. Nothing here is judged. The words under `official` are quoted from the standard.

summary:
  - "本機以{machine.control}方式操控，行走部為{survey.runs_on}，機體長{survey.length_cm}、寬{survey.width_cm}、高{survey.height_cm}，重量{survey.mass_kg}。"
  - "動力源為{machine.power}，廠牌型式為{survey.power_model}，最大馬力{survey.engine_power_hp}／{survey.engine_speed_rpm}，\
    排氣量{survey.displacement_ml}，電動機額定功率{survey.motor_power_w}／{survey.motor_speed_rpm}，使用電壓{survey.motor_voltage_v}，\
    由{survey.battery_count}顆{survey.battery_model}電池供電，容量{survey.battery_capacity_ah}。\
    動力傳動方式為{survey.transmission}；速度控制為{survey.speed_control}；轉向裝置為{survey.steering}。制動裝置為{survey.brakes}。"
  - "噴藥機具的幫浦為{survey.pump_model}，噴霧壓力{survey.pump_pressure}，吐出量{survey.pump_flow_l_min}。\
    噴藥桿長{survey.boom_length_cm}，裝有{machine.nozzles}個噴嘴，間距{survey.nozzle_spacing_cm}；噴嘴為{survey.nozzle_type}。\
    藥液桶容量{survey.tank_l}，材質為{survey.tank_material}。安全裝置有{survey.safeguards}。"

official:
  tank_level: 必須能由駕駛座清楚看出藥液桶現存藥液量及藥液液面上、下限之刻度。
  spray_valves: 至少設置2處可供開始或停止噴霧作業之控制閥。
  turning_radius: 該機之最小轉彎半徑應在廠商標稱值以內。
  top_speed: 最高時速不得高於15公里……
  braking: ……該機於平地煞車時必須能夠停駐，其煞車距離(m)必須不大於時速(km/h)值之20%。
  rollover: 實測之左、右側之靜態翻覆角，空車時應達25度以上，滿載時應達15度以上。
  climbing: 該機於測試坡地煞車熄火或切斷行走動力電源時，必須能夠停駐及再起動，前進時能安全爬坡。
  nozzle_flow: 每一噴嘴之噴霧出水量誤差應在平均值之 ±10% 以內……
  nozzle_neighbours: ……毗鄰兩噴嘴之噴霧出水量差異在其平均值 ±5% 以內。
  agitation: 藥液桶攪拌均勻性之樣本，濃度在平均濃度 ±15% 以內者需達90%以上。
  coverage: 葉表及株桿之藥液附著度達70%以上者佔總樣本數90%以上，葉背達40%以上者佔總樣本數90%以上。
  mean_offset: 平均偏移量：不得超過廠商標稱值。
  max_offset: 最大偏移量：不得超過廠商標稱值。
  row_change: 自動導航功能機型需能於設施內自動換行。
  remote_range: 有效遙控距離需達廠商標稱值以上。
  warning: 每次試驗均須於廠商標稱安全警示距離範圍發出警示功能。
  hazard_stop: 每次試驗均須於廠商標稱安全危害距離範圍停止行走與作業功能。
  collision: 每次試驗均須自動關閉動力源並停止作業。
  continuous_run: 連續作業試驗中，機械不得有異常故障，且故障排除時間不得高於總作業時間之10%。試驗後，機械經檢查不得有異常磨耗及損壞之象。
  battery: 該機於充電飽和後作業之時數應達廠商標稱值以上。

# How this edition's report is laid out. Nothing here is judged. The words under `official` are quoted from the standard.

summary:
  - "本機為{machine.kind}，{machine.adjustable_width=true}作業寬度可調整，機體長{survey.length_cm}、寬{survey.width_cm}、高{survey.height_cm}，重量{survey.mass_kg}。"
  - "動力源為{machine.power}，廠牌型式為{survey.power_model}，最大馬力{survey.engine_power_hp}／{survey.engine_speed_rpm}，\
    排氣量{survey.displacement_ml}，電動機額定功率{survey.motor_power_w}／{survey.motor_speed_rpm}，使用電壓{survey.motor_voltage_v}，\
    由{survey.battery_count}顆{survey.battery_model}電池供電，容量{survey.battery_capacity_ah}。\
    動力傳動方式為{survey.transmission}；離合器為{survey.clutch}；變速方式為{survey.gear_change}，分為{survey.gears}；\
    轉向離合器為{survey.steering_clutch}。"
  - "主要設備有{survey.equipment}。把手的調節範圍為{survey.handle_adjustment}。安全措施有{survey.safeguards}。"

official:
  depth: |-
    動力中耕管理機：中耕作業寬度，如以標記最大寬度及最小寬度兩者實施時，其深度均須在 6cm 以上。若為鋤草專用中耕機，其鋤草深度須達 2cm 以上。
    耕耘機：耕耘作業寬度，如以標稱最大寬度及最小寬度兩者實施時，旱田及水田若為一般土壤其平均耕深須在 12cm 以上，且實測最少深度不少於 10 公分；若為黏質土壤其平均耕深須在 10cm 以上，且實測最少深度不少於 8 公分。
  ridging_depth: 在經過中耕後之土地上實施培土時，其培土深度須在 12cm 以上。
  working_speed: |-
    動力中耕管理機：作業速度不得低於 1.8 km/h。
    耕耘機：作業速度不得低於 2km/h。
  turn_time: 轉彎時間不得大於 7s。
  crop_damage: 每 5 公畝之作物損傷株數及被踏株合計在 3 株以下，衝倒株在 4 株以下，機械擦傷不得超過 10 株。
  no_hindrance: 無發生足以阻礙作業進行之其他不良現象。
  lateral_stability: 實施側向安定性能測定時，耕耘機不得有傾覆之現象。
  continuous_run: 連續作業時無發生漏油、膠化、異常故障或機件異常磨耗之現象，且故障排除時間不得高於總作業時間之 10%。
  battery: 電動機型電池續航力需達廠商標稱值以上。

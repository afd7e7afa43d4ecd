# How this edition's report is laid out. Nothing here is judged. The words under `official` are quoted from the standard.

summary:
  - "本機為{machine.kind}，機體長{survey.length_cm}、寬{survey.width_cm}、高{survey.height_cm}，重量{survey.mass_kg}。\
    動力源為{machine.power}，廠牌型式為{survey.power_model}，額定功率{survey.rated_power_w}，充飽電可連續作業{survey.battery_h}；\
    傳動方式為{survey.transmission}。"
  - "容器容量{survey.hopper_l}，適用劑型為{survey.formulations}，粒劑直徑{survey.granule_size}。\
    配出方式為{survey.metering}；調整方式為{survey.adjustment}。另附有{survey.attachments}。"

official:
  swath: 有效撒佈寬度及最大撒佈量需達廠商標稱值以上。
  max_rate: 有效撒佈寬度及最大撒佈量需達廠商標稱值以上。
  spread_uniformity: 於撒佈寬度內其撒佈均勻性之變異係數應在18%以內。
  dose_range: 最大與最小施用量須在廠商標稱值 ±20% 以內。
  dose_uniformity: 點施均勻性之平均變異係數應在18%以內。
  stability: |-
    撒佈型：以直流馬達為動力源之撒佈機，其撒佈寬度和撒佈量之撒佈穩定性變動率應在20%以內。
    點施型：連續施用穩定性變動率應在20%以內。
  torque: 加於人身之扭力不得高於4Kg-m。
  continuous_run: 連續作業試驗中，機械不得有異常故障，且故障排除時間不高於總作業時間之10%，試驗後，機械經檢查不得有異常磨耗之現象。

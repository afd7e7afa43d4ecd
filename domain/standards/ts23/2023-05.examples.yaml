# Each example starts from the first dossier, unless it names another with `from`.
dossiers:
  cultivator: cultivator.json
  weeder: weeder.json
  tiller: tiller.json

examples:
  depth:
    - {name: A mean of 6 cm is enough, with: {depths.*.1-10.depth_cm: 4, depths.*.11-20.depth_cm: 8}, outcome: pass}
    - {name: One shallow trial fails, with: {depths.2.*.depth_cm: 6, depths.2.1.depth_cm: 5.9}, outcome: fail}
    - {name: A weeder needs 2 cm, from: weeder, with: {depths.*.*.depth_cm: 2}, outcome: pass}
    - {name: And no less, from: weeder, with: {depths.1.*.depth_cm: 1.99}, outcome: fail}
    - name: A tiller needs a mean of 12 and 10 everywhere
      from: tiller
      with: {depths.1.1-10.depth_cm: 10, depths.1.11-20.depth_cm: 14}
      outcome: pass
    - {name: A lower mean fails, from: tiller, with: {depths.1.*.depth_cm: 11.99}, outcome: fail}
    - {name: So does one shallow point, from: tiller, with: {depths.1.7.depth_cm: 9.9}, outcome: fail}
    - name: On clay a mean of 10 and 8 everywhere
      from: tiller
      with: {depths.3.1-10.depth_cm: 8, depths.3.11-20.depth_cm: 12}
      outcome: pass
    - {name: A lower mean on clay fails, from: tiller, with: {depths.3.*.depth_cm: 9.99}, outcome: fail}
    - {name: So does one shallow point on clay, from: tiller, with: {depths.3.7.depth_cm: 7.9}, outcome: fail}
    - {name: The mean of 19 points is not judged, with: {depths.1.*.depth_cm: 1, depths.1.20: null}, outcome: incomplete}
    - {name: The least plots are allowed, with: {trials.*.area_m2: 500, trials.1.length_m: 50, trials.2.length_m: 100}, outcome: pass}
    - {name: A small plot proves nothing, with: {trials.1.area_m2: 499, depths.1.*.depth_cm: 1}, outcome: incomplete}
    - {name: Nor does a short one, with: {trials.1.length_m: 49}, outcome: incomplete}
    - {name: Nor a long one, with: {trials.1.length_m: 101}, outcome: incomplete}
    - {name: A tiller may take 20 m, from: tiller, with: {trials.*.length_m: 20}, outcome: pass}
    - {name: But not less, from: tiller, with: {trials.4.length_m: 19}, outcome: incomplete}
    - {name: An adjustable width is tested at its least too, with: {trials.2.width: max}, outcome: incomplete}
    - {name: A tiller is tested in a paddy too, from: tiller, with: {trials.*.field: dry}, outcome: incomplete}
    - name: A fixed tiller needs one dry field and one paddy
      from: tiller
      with: {machine.adjustable_width: false, trials.2: null, trials.4: null, depths.2: null, depths.4: null}
      outcome: pass
    - {name: One trial is too few, from: weeder, with: {trials.2: null, depths.2: null}, outcome: incomplete}

  ridging_depth:
    - {name: 12 cm is enough, with: {ridging.*.depth_cm: 12}, outcome: pass}
    - {name: One just under fails, with: {ridging.2.depth_cm: 11.9}, outcome: fail}
    - {name: One repeat is too few, with: {ridging.2: null}, outcome: incomplete}
    - {name: A weeder does not ridge, from: weeder, outcome: not_applicable}
    - {name: Nor does a tiller, from: tiller, outcome: not_applicable}

  working_speed:
    - {name: 1.8 km/h is enough, with: {trials.*.speed_kmh: 1.8, ridging.*.speed_kmh: 1.8}, outcome: pass}
    - {name: A slow trial fails, with: {trials.2.speed_kmh: 1.79}, outcome: fail}
    - {name: Slow ridging fails, with: {ridging.1.speed_kmh: 1.79}, outcome: fail}
    - {name: A tiller needs 2 km/h, from: tiller, with: {trials.*.speed_kmh: 2}, outcome: pass}
    - {name: And no less, from: tiller, with: {trials.3.speed_kmh: 1.99}, outcome: fail}
    - {name: A cultivator must have ridged, with: {ridging: null}, outcome: incomplete}
    - {name: A weeder need not, from: weeder, outcome: pass}

  turn_time:
    - {name: 7 s is allowed, with: {trials.*.turn_s: 7, ridging.*.turn_s: 7}, outcome: pass}
    - {name: A slow turn fails, with: {trials.1.turn_s: 7.01}, outcome: fail}
    - {name: In ridging too, with: {ridging.2.turn_s: 7.01}, outcome: fail}
    - {name: It must be timed, with: {trials.1.turn_s: null}, outcome: incomplete}
    - {name: A tiller is exempt, from: tiller, outcome: not_applicable}

  crop_damage:
    - name: 3, 4 and 10 are allowed
      with: {crop_damage.1.damaged: 2, crop_damage.1.trodden: 1, crop_damage.1.knocked_down: 4, crop_damage.1.scraped: 10}
      outcome: pass
    - {name: Damaged and trodden add up, with: {crop_damage.1.damaged: 2, crop_damage.1.trodden: 2}, outcome: fail}
    - {name: Five knocked down fail, with: {crop_damage.2.knocked_down: 5}, outcome: fail}
    - {name: Eleven scraped fail, with: {crop_damage.2.scraped: 11}, outcome: fail}
    - {name: 11 in 550 m² are 10 in 500, with: {crop_damage.2.scraped: 11, crop_damage.2.area_m2: 550}, outcome: pass}
    - {name: A small plot proves nothing, with: {crop_damage.1.area_m2: 499}, outcome: incomplete}
    - {name: One plot is too few, with: {crop_damage.2: null}, outcome: incomplete}
    - {name: A tiller is exempt, from: tiller, outcome: not_applicable}

  no_hindrance:
    - {name: Unhindered work passes, outcome: pass}
    - {name: A hindrance fails, with: {observations.hindrance: true}, outcome: fail}
    - {name: It must be watched for, with: {observations: null}, outcome: incomplete}
    - {name: A tiller is exempt, from: tiller, outcome: not_applicable}

  lateral_stability:
    - {name: Staying upright passes, from: tiller, outcome: pass}
    - {name: Overturning fails, from: tiller, with: {observations.overturned: true}, outcome: fail}
    - {name: It must be tried, from: tiller, with: {observations: null}, outcome: incomplete}
    - {name: A cultivator is exempt, outcome: not_applicable}

  continuous_run:
    - {name: 0.5 ha is enough however brief, with: {run.area_m2: 5000, run.ended: "2026-06-09 10:00"}, outcome: pass}
    - {name: A square metre less is too little, with: {run.area_m2: 4999}, outcome: incomplete}
    - {name: 26.5 minutes in 265 are 10%, with: {run.repair_min: 26.5}, outcome: pass}
    - {name: A little more fails, with: {run.repair_min: 26.51}, outcome: fail}
    - {name: A leak fails even a short run, with: {run.area_m2: 100, run.oil_leak: true}, outcome: fail}
    - {name: A seizure fails, with: {run.seizure: true}, outcome: fail}
    - {name: So does what the teardown finds, with: {run.abnormal_wear: true}, outcome: fail}

  battery:
    - {name: The declared 70 minutes are enough, from: weeder, with: {battery.1.working_min: 70}, outcome: pass}
    - {name: Flat just short fails, from: weeder, with: {battery.1.working_min: 69.9}, outcome: fail}
    - {name: It must be declared, from: weeder, with: {declared: null}, outcome: incomplete}
    - {name: An engine is exempt, outcome: not_applicable}

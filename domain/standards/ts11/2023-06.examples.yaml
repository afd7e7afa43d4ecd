# Each example starts from the first dossier, unless it names another with `from`.
dossiers:
  electric: report-668.json
  tipper: walking-tipper.json

examples:
  vehicle_class:
    - {name: Three axles and one passenger are allowed, with: {build.axles: 3, build.passengers: 1}, outcome: pass}
    - {name: Four axles are too many, with: {build.axles: 4}, outcome: fail}
    - {name: Two passengers are too many, with: {build.passengers: 2}, outcome: fail}
    - {name: Road tyres fail, with: {build.farm_tyres: false}, outcome: fail}
    - {name: The axles must be counted, with: {build.axles: null}, outcome: incomplete}
    - {name: A failure outranks a missing value, with: {build.axles: null, build.passengers: 2}, outcome: fail}

  top_speed:
    - {name: 20 km/h is allowed, with: {braking.*.top_speed_kmh: 20}, outcome: pass}
    - {name: Just over when empty fails, with: {braking.empty.top_speed_kmh: 20.001}, outcome: fail}
    - {name: Just over when full fails, with: {braking.full.top_speed_kmh: 20.001}, outcome: fail}
    - {name: Both loads must be tested, with: {braking.full: null}, outcome: incomplete}

  power:
    - {name: 17 kW is allowed, with: {build.max_power: 17}, outcome: pass}
    - {name: 17.1 kW fails though it is under 23 hp, with: {build.max_power: 17.1}, outcome: fail}
    - {name: 23 hp is allowed though it is over 17 kW, from: tipper, with: {build.max_power: 23}, outcome: pass}
    - {name: Just over 23 hp fails, from: tipper, with: {build.max_power: 23.01}, outcome: fail}
    - {name: An undocumented figure is no pass, with: {build.power_documented: false}, outcome: incomplete}
    - {name: Nor is it a failure, with: {build.power_documented: false, build.max_power: 30}, outcome: incomplete}
    - {name: The unit must be known, with: {build.max_power_unit: null}, outcome: incomplete}

  body_size:
    - name: The largest body is allowed
      with: {build.length_cm: 350, build.width_cm: 152, build.handle_height_cm: 150}
      outcome: pass
    - {name: A millimetre too long, with: {build.length_cm: 350.1}, outcome: fail}
    - {name: A millimetre too wide, with: {build.width_cm: 152.1}, outcome: fail}
    - {name: A millimetre too high, with: {build.handle_height_cm: 150.1}, outcome: fail}
    - {name: The width must be measured, with: {build.width_cm: null}, outcome: incomplete}

  bed_size:
    - name: The largest bed is allowed
      with: {build.bed_length_cm: 243, build.bed_width_cm: 152, build.bed_height_cm: 80}
      outcome: pass
    - {name: A millimetre too long, with: {build.bed_length_cm: 243.1}, outcome: fail}
    - {name: A millimetre too wide, with: {build.bed_width_cm: 152.1}, outcome: fail}
    - {name: A millimetre too high, with: {build.bed_height_cm: 80.1}, outcome: fail}
    - {name: The height must be measured, with: {build.bed_height_cm: null}, outcome: incomplete}

  payload:
    - {name: 1200 kg is allowed, with: {declared.payload_kg: 1200}, outcome: pass}
    - {name: Just over fails, with: {declared.payload_kg: 1200.1}, outcome: fail}
    - {name: It must be declared, with: {declared.payload_kg: null}, outcome: incomplete}

  climbing:
    - {name: 15° with the slope payload is enough, with: {slope.slope_deg: 15, slope.load_kg: 300}, outcome: pass}
    - {name: Not restarting empty fails, with: {slope.restarts_empty: false}, outcome: fail}
    - {name: Not restarting loaded fails, with: {slope.restarts_loaded: false}, outcome: fail}
    - {name: A gentler slope proves nothing, with: {slope.slope_deg: 14.9}, outcome: incomplete}
    - {name: A lighter load proves nothing, with: {slope.load_kg: 299}, outcome: incomplete}
    - name: A stall on the wrong slope is no failure
      with: {slope.slope_deg: 14.9, slope.restarts_loaded: false}
      outcome: incomplete
    - {name: The slope payload must be declared, with: {declared.slope_payload_kg: null}, outcome: incomplete}

  brake_systems:
    - {name: Two are enough, with: {safety.brake_systems: 2}, outcome: pass}
    - {name: One fails, with: {safety.brake_systems: 1}, outcome: fail}
    - {name: The driver must be able to leave, with: {safety.can_leave_seat_on_slope: false}, outcome: fail}
    - {name: They must be counted, with: {safety.brake_systems: null}, outcome: incomplete}

  front_wheels:
    - {name: Wheels that follow the ground pass, outcome: pass}
    - {name: A rigid front axle fails, with: {safety.front_wheels_follow_ground: false}, outcome: fail}
    - {name: It must be inspected, with: {safety.front_wheels_follow_ground: null}, outcome: incomplete}
    - {name: The wheels must be counted, with: {machine.wheels: null}, outcome: incomplete}
    - {name: Three wheels are exempt, from: tipper, outcome: not_applicable}
    - {name: Six wheels are exempt, with: {machine.wheels: 6}, outcome: not_applicable}

  view:
    - {name: A clear view passes, outcome: pass}
    - {name: A blocked view fails, with: {safety.clear_view: false}, outcome: fail}
    - {name: It must be inspected, with: {safety.clear_view: null}, outcome: incomplete}

  exit:
    - {name: A clear way out passes, outcome: pass}
    - {name: A hindered one fails, with: {safety.clear_exit: false}, outcome: fail}
    - {name: It must be inspected, with: {safety: null}, outcome: incomplete}

  lamps:
    - {name: A riding machine with all six passes, outcome: pass}
    - {name: A walking machine needs no mirrors, from: tipper, with: {safety.mirrors: false}, outcome: pass}
    - {name: No head lamp fails, from: tipper, with: {safety.head_lamp: false}, outcome: fail}
    - {name: No tail lamp fails, from: tipper, with: {safety.tail_lamp: false}, outcome: fail}
    - {name: No reflectors fail, from: tipper, with: {safety.reflectors: false}, outcome: fail}
    - {name: Riding with no brake lamp fails, with: {safety.brake_lamp: false}, outcome: fail}
    - {name: Riding with no turn signals fails, with: {safety.turn_signals: false}, outcome: fail}
    - {name: Riding with no mirrors fails, with: {safety.mirrors: false}, outcome: fail}
    - {name: The mirrors must be inspected, with: {safety.mirrors: null}, outcome: incomplete}

  rollover:
    - {name: 35° is enough, with: {rollover.empty.left_deg: 35, rollover.empty.right_deg: 35}, outcome: pass}
    - {name: Just under to the left fails, with: {rollover.empty.left_deg: 34.99}, outcome: fail}
    - {name: Just under to the right fails, with: {rollover.empty.right_deg: 34.99}, outcome: fail}
    - {name: A loaded angle is not judged, with: {rollover.full.left_deg: 20}, outcome: pass}
    - {name: Both sides must be measured, with: {rollover.empty.right_deg: null}, outcome: incomplete}

  slope_parking:
    - {name: 10 minutes at 15° are enough, with: {slope.slope_deg: 15, slope.held_min: 10}, outcome: pass}
    - {name: Rolling back fails, with: {slope.holds_uphill: false}, outcome: fail}
    - {name: Rolling away early fails too, with: {slope.holds_downhill: false, slope.held_min: 2}, outcome: fail}
    - {name: A shorter wait is no pass, with: {slope.held_min: 9.9}, outcome: incomplete}
    - {name: A gentler slope proves nothing, with: {slope.slope_deg: 14.9}, outcome: incomplete}
    - {name: A lighter load proves nothing, with: {slope.load_kg: 299, slope.holds_uphill: false}, outcome: incomplete}

  braking:
    - {name: 15% of 17.59 is 2.6385, with: {braking.empty.left_m: 2.6385}, outcome: pass}
    - {name: The printed 2.64 is past that limit, with: {braking.empty.left_m: 2.64}, outcome: fail}
    - {name: 15% of 14.43 is 2.1645, with: {braking.full.right_m: 2.1645}, outcome: pass}
    - {name: The loaded drag has the loaded limit, with: {braking.full.right_m: 2.1646}, outcome: fail}
    - {name: The top speed must be known, with: {braking.full.top_speed_kmh: null}, outcome: incomplete}
    - {name: A failure outranks a missing row, with: {braking.full: null, braking.empty.left_m: 3}, outcome: fail}

  continuous_run:
    - {name: 8 hours net are enough, with: {run.pause_min: 13}, outcome: pass}
    - {name: Pauses do not count, with: {run.pause_min: 14}, outcome: incomplete}
    - {name: Repairs do not count, with: {run.repair_min: 4}, outcome: incomplete}
    - name: 54 minutes of repairs in 540 are 10%
      with: {run.ended: "2023-05-12T18:10:00+08:00", run.repair_min: 54}
      outcome: pass
    - name: A little more fails
      with: {run.ended: "2023-05-12T18:10:00+08:00", run.repair_min: 54.01}
      outcome: fail
    - {name: The share of a short run is not judged, with: {run.repair_min: 100}, outcome: incomplete}
    - name: A breakdown fails even a short run
      with: {run.ended: "2023-05-12T10:00:00+08:00", run.abnormal_fault: true}
      outcome: fail
    - {name: Abnormal wear fails, with: {run.abnormal_wear: true}, outcome: fail}
    - {name: A lighter load is no pass, with: {run.load_kg: 599}, outcome: incomplete}
    - {name: The machine must be inspected, with: {run.abnormal_wear: null}, outcome: incomplete}

  battery:
    - {name: The declared range is enough, with: {battery.1.distance_km: 36}, outcome: pass}
    - {name: Reaching it with charge left passes, with: {battery.1.emptied: false}, outcome: pass}
    - {name: Flat just short of it fails, with: {battery.1.distance_km: 35.99}, outcome: fail}
    - name: Stopping short with charge left proves nothing
      with: {battery.1.distance_km: 30, battery.1.emptied: false}
      outcome: incomplete
    - name: Every charge counts
      with: {battery.2.distance_km: 35, battery.2.load_kg: 600, battery.2.emptied: true}
      outcome: fail
    - {name: A lighter load proves nothing, with: {battery.1.load_kg: 599}, outcome: incomplete}
    - {name: One charge must be recorded, with: {battery: null}, outcome: incomplete}
    - {name: An engine has no battery test, from: tipper, outcome: not_applicable}

  tipping_safeguards:
    - {name: All three pass, from: tipper, outcome: pass}
    - {name: No anti-drop device fails, from: tipper, with: {tipping.anti_drop_device: false}, outcome: fail}
    - {name: No strut fails, from: tipper, with: {tipping.service_strut: false}, outcome: fail}
    - {name: No warning fails, from: tipper, with: {tipping.warning_device: false}, outcome: fail}
    - {name: They must be inspected, from: tipper, with: {tipping: null}, outcome: incomplete}
    - {name: A fixed bed is exempt, outcome: not_applicable}

  tipping_lift:
    - {name: Ten of ten pass, from: tipper, outcome: pass}
    - {name: Nine of ten fail, from: tipper, with: {tipping.lift_successes: 9}, outcome: fail}
    - {name: Ten of eleven fail, from: tipper, with: {tipping.lift_trials: 11}, outcome: fail}
    - {name: An early miss fails, from: tipper, with: {tipping.lift_trials: 4, tipping.lift_successes: 3}, outcome: fail}
    - name: Nine of nine are too few
      from: tipper
      with: {tipping.lift_trials: 9, tipping.lift_successes: 9}
      outcome: incomplete
    - {name: A fixed bed is exempt, outcome: not_applicable}

  tipping_hold:
    - {name: Three of three pass, from: tipper, outcome: pass}
    - {name: Two of three fail, from: tipper, with: {tipping.hold_successes: 2}, outcome: fail}
    - {name: A bent strut fails, from: tipper, with: {tipping.strut_sound: false}, outcome: fail}
    - name: Two of two are too few
      from: tipper
      with: {tipping.hold_trials: 2, tipping.hold_successes: 2}
      outcome: incomplete
    - {name: A fixed bed is exempt, outcome: not_applicable}

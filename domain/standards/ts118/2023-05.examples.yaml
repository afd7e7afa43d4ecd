# Each example starts from the first dossier, unless it names another with `from`.
dossiers:
  unmanned: unmanned.json
  riding: riding.json
  walking: walking.json

examples:
  top_speed:
    - {name: 20 km/h is allowed, with: {braking.empty.top_speed_kmh: 20}, outcome: pass}
    - {name: Just over fails, with: {braking.empty.top_speed_kmh: 20.001}, outcome: fail}
    - {name: It must be measured, with: {braking: null}, outcome: incomplete}

  riding_equipment:
    - {name: Two brake systems are enough, from: riding, outcome: pass}
    - {name: One fails, from: riding, with: {safety.brake_systems: 1}, outcome: fail}
    - {name: No head lamp fails, from: riding, with: {safety.head_lamp: false}, outcome: fail}
    - {name: No tail lamp fails, from: riding, with: {safety.tail_lamp: false}, outcome: fail}
    - {name: No brake lamp fails, from: riding, with: {safety.brake_lamp: false}, outcome: fail}
    - {name: The driver must be able to leave, from: riding, with: {safety.can_leave_seat_on_slope: false}, outcome: fail}
    - {name: A blocked view fails, from: riding, with: {safety.clear_view: false}, outcome: fail}
    - {name: A hindered exit fails, from: riding, with: {safety.clear_exit: false}, outcome: fail}
    - {name: A rigid front axle fails, from: riding, with: {safety.front_wheels_follow_ground: false}, outcome: fail}
    - {name: Not so on tracks, from: riding, with: {machine.wheels: 0, safety.front_wheels_follow_ground: false}, outcome: pass}
    - {name: A rider that navigates is still a rider, from: riding, with: {machine.navigation: rtk}, outcome: pass}
    - {name: It must be inspected, from: riding, with: {safety.clear_exit: null}, outcome: incomplete}
    - {name: A walking mower is exempt, from: walking, outcome: not_applicable}

  rollover:
    - {name: 35° is enough, with: {rollover.empty.left_deg: 35, rollover.empty.right_deg: 35}, outcome: pass}
    - {name: Just under to the left fails, with: {rollover.empty.left_deg: 34.99}, outcome: fail}
    - {name: Just under to the right fails, with: {rollover.empty.right_deg: 34.99}, outcome: fail}
    - {name: Both sides must be measured, with: {rollover.empty.left_deg: null}, outcome: incomplete}

  slope_parking:
    - {name: 10 minutes at 15° are enough, with: {slope.slope_deg: 15}, outcome: pass}
    - {name: Rolling back fails, with: {slope.holds_uphill: false}, outcome: fail}
    - {name: Rolling away early fails too, with: {slope.holds_downhill: false, slope.held_min: 1}, outcome: fail}
    - {name: Not restarting fails, with: {slope.restarts: false}, outcome: fail}
    - {name: A shorter wait is no pass, with: {slope.held_min: 9.9}, outcome: incomplete}
    - {name: A gentler slope proves nothing, with: {slope.slope_deg: 14.9, slope.restarts: false}, outcome: incomplete}

  braking:
    - {name: 15% of 7.4 is 1.11, with: {braking.empty.left_m: 1.11, braking.empty.right_m: 1.11}, outcome: pass}
    - {name: Just past on the left fails, with: {braking.empty.left_m: 1.111}, outcome: fail}
    - {name: Just past on the right fails, with: {braking.empty.right_m: 1.111}, outcome: fail}
    - {name: The top speed must be known, with: {braking.empty.top_speed_kmh: null}, outcome: incomplete}

  mean_offset:
    - {name: RTK may be 0.5 m off, with: {waypoints.*.offset_m: 0.5}, outcome: pass}
    - {name: But no more, with: {waypoints.*.offset_m: 0.5, waypoints.4.offset_m: 0.501}, outcome: fail}
    - {name: Opposite offsets do not cancel, with: {waypoints.1-2.offset_m: 0.6, waypoints.3-4.offset_m: -0.6}, outcome: fail}
    - {name: GNSS may be 2 m off, with: {machine.navigation: gnss, waypoints.*.offset_m: 2}, outcome: pass}
    - {name: And no more, with: {machine.navigation: gnss, waypoints.*.offset_m: 2.001}, outcome: fail}
    - {name: Legs of 50 m are enough, with: {waypoints.*.leg_m: 50}, outcome: pass}
    - {name: A shorter leg proves nothing, with: {waypoints.2.leg_m: 49.9}, outcome: incomplete}
    - {name: Three waypoints prove nothing, with: {waypoints.*.offset_m: 9, waypoints.4: null}, outcome: incomplete}
    - {name: A fifth counts, with: {waypoints.5.leg_m: 50, waypoints.5.offset_m: 3}, outcome: fail}
    - {name: Remote control alone is exempt, with: {machine.navigation: none}, outcome: not_applicable}

  remote_range:
    - {name: The declared 150 m are enough, outcome: pass}
    - {name: Just short fails, with: {remote.1.distance_m: 149.9}, outcome: fail}
    - {name: The range must be declared, with: {declared.remote_range_m: null}, outcome: incomplete}
    - {name: A walker that navigates is tested too, from: walking, with: {machine.navigation: gnss}, outcome: incomplete}
    - {name: A plain walker is exempt, from: walking, outcome: not_applicable}

  capacity:
    - {name: 1000 m² in 2000 s are 1800 m²/h, with: {plots.1.total_time_s: 2000}, outcome: pass}
    - {name: One slow plot fails whatever the other, with: {plots.1.total_time_s: 2001}, outcome: fail}
    - {name: The least plot is allowed, with: {plots.1.length_m: 25, plots.1.weed_height_cm: 30}, outcome: pass}
    - {name: A short plot proves nothing, with: {plots.1.length_m: 24.9, plots.1.total_time_s: 3000}, outcome: incomplete}
    - {name: Nor does a small one, with: {plots.1.area_m2: 999}, outcome: incomplete}
    - {name: Nor do low weeds, with: {plots.2.weed_height_cm: 29.9}, outcome: incomplete}
    - {name: One plot is too few, with: {plots.2: null}, outcome: incomplete}

  uncut:
    - {name: 10 in 200 are 5%, with: {uncut.*.*.stems: 200, uncut.*.*.uncut: 10}, outcome: pass}
    - {name: One more stem fails, with: {uncut.*.*.stems: 200, uncut.*.*.uncut: 10, uncut.2.3.uncut: 11}, outcome: fail}
    - name: Quadrats are pooled rather than averaged
      with: {uncut.1.*.stems: 300, uncut.1.*.uncut: 3, uncut.1.1.stems: 10}
      outcome: pass
    - {name: Two quadrats prove nothing, with: {uncut.1.*.uncut: 100, uncut.1.3: null}, outcome: incomplete}
    - {name: The plot must be as prescribed, with: {plots.1.area_m2: 999}, outcome: incomplete}

  warning:
    - {name: Five of five at six positions pass, outcome: pass}
    - {name: One miss fails, with: {warning.6.successes: 4}, outcome: fail}
    - {name: An early miss fails, with: {warning.2.trials: 2, warning.2.successes: 1}, outcome: fail}
    - {name: Four of four are too few, with: {warning.1.trials: 4, warning.1.successes: 4}, outcome: incomplete}
    - {name: Five positions are too few, with: {warning.3: null}, outcome: incomplete}
    - {name: A rider is exempt, from: riding, outcome: not_applicable}

  collision:
    - {name: Twenty of twenty pass, outcome: pass}
    - {name: Nineteen of twenty fail, with: {collision.successes: 19}, outcome: fail}
    - {name: Nineteen of nineteen are too few, with: {collision.trials: 19, collision.successes: 19}, outcome: incomplete}
    - {name: A rider is exempt, from: riding, outcome: not_applicable}

  rollover_cutoff:
    - {name: Three on each side pass, outcome: pass}
    - {name: One miss fails, with: {rollover_cutoff.right.successes: 2}, outcome: fail}
    - {name: Two of two are too few, with: {rollover_cutoff.left.trials: 2, rollover_cutoff.left.successes: 2}, outcome: incomplete}
    - {name: One side is too few, with: {rollover_cutoff.left: null}, outcome: incomplete}
    - {name: A walker is exempt, from: walking, outcome: not_applicable}

  seat_switch:
    - {name: Ten of ten pass, from: riding, outcome: pass}
    - {name: Nine of ten fail, from: riding, with: {seat_switch.successes: 9}, outcome: fail}
    - {name: Nine of nine are too few, from: riding, with: {seat_switch.trials: 9, seat_switch.successes: 9}, outcome: incomplete}
    - {name: There is no seat on an unmanned mower, outcome: not_applicable}

  continuous_run:
    - {name: 265 minutes less 25 are 4 hours, with: {run.pause_min: 25}, outcome: pass}
    - {name: A minute less is too short, with: {run.pause_min: 26}, outcome: incomplete}
    - {name: 27 minutes in 270 are 10%, with: {run.ended: "2026-04-14 13:15", run.repair_min: 27}, outcome: pass}
    - {name: A little more fails, with: {run.ended: "2026-04-14 13:15", run.repair_min: 27.01}, outcome: fail}
    - {name: A breakdown fails even a short run, with: {run.pause_min: 200, run.abnormal_fault: true}, outcome: fail}
    - {name: Abnormal wear fails, with: {run.abnormal_wear: true}, outcome: fail}

  battery:
    - {name: The declared 110 minutes are enough, with: {battery.*.working_min: 110}, outcome: pass}
    - {name: Every charge counts, with: {battery.2.working_min: 109.9}, outcome: fail}
    - {name: Stopping with charge left proves nothing, with: {battery.2.working_min: 20, battery.2.emptied: false}, outcome: incomplete}
    - {name: A self-charging hybrid is exempt, with: {machine.power: self_charging_hybrid}, outcome: not_applicable}
    - {name: So is an engine, from: riding, outcome: not_applicable}

# Each example starts from the first dossier, unless it names another with `from`.
dossiers:
  autonomous: autonomous.json
  manual: manual.json

examples:
  tank_level:
    - {name: A visible level passes, outcome: pass}
    - {name: A hidden one fails, with: {controls.tank_level_visible: false}, outcome: fail}
    - {name: It must be inspected, with: {controls: null}, outcome: incomplete}

  spray_valves:
    - {name: Two are enough, outcome: pass}
    - {name: One fails, with: {controls.spray_valves: 1}, outcome: fail}
    - {name: They must be counted, with: {controls.spray_valves: null}, outcome: incomplete}

  turning_radius:
    - {name: The declared 1.5 m is allowed, with: {turning.left_m: 1.5, turning.right_m: 1.5}, outcome: pass}
    - {name: Just over to the left fails, with: {turning.left_m: 1.501}, outcome: fail}
    - {name: Just over to the right fails, with: {turning.right_m: 1.501}, outcome: fail}
    - {name: It must be declared, with: {declared.turning_radius_m: null}, outcome: incomplete}

  top_speed:
    - {name: 15 km/h is allowed, with: {braking.*.top_speed_kmh: 15}, outcome: pass}
    - {name: Just over fails, with: {braking.full.top_speed_kmh: 15.001}, outcome: fail}
    - {name: Both loads must be tested, with: {braking.empty: null}, outcome: incomplete}

  braking:
    - {name: 20% of 4.6 and of 4.2, with: {braking.empty.distance_m: 0.92, braking.full.distance_m: 0.84}, outcome: pass}
    - {name: The loaded distance has the loaded limit, with: {braking.full.distance_m: 0.841}, outcome: fail}
    - {name: Not stopping fails, with: {braking.empty.stops: false}, outcome: fail}
    - {name: The distance must be measured, with: {braking.full.distance_m: null}, outcome: incomplete}

  rollover:
    - name: 25° empty and 15° full are enough
      with: {rollover.empty.left_deg: 25, rollover.empty.right_deg: 25, rollover.full.left_deg: 15, rollover.full.right_deg: 15}
      outcome: pass
    - {name: Just under empty to the left, with: {rollover.empty.left_deg: 24.99}, outcome: fail}
    - {name: Just under empty to the right, with: {rollover.empty.right_deg: 24.99}, outcome: fail}
    - {name: Just under full to the left, with: {rollover.full.left_deg: 14.99}, outcome: fail}
    - {name: Just under full to the right, with: {rollover.full.right_deg: 14.99}, outcome: fail}
    - {name: Both loads must be tested, with: {rollover.full: null}, outcome: incomplete}

  climbing:
    - {name: 15° is enough, with: {slope.slope_deg: 15}, outcome: pass}
    - {name: Not holding fails, with: {slope.holds: false}, outcome: fail}
    - {name: Not restarting fails, with: {slope.restarts: false}, outcome: fail}
    - {name: An unsafe climb fails, with: {slope.climbs_safely: false}, outcome: fail}
    - {name: A gentler slope proves nothing, with: {slope.slope_deg: 14.9}, outcome: incomplete}

  nozzle_flow:
    - name: 0.9 and 1.1 about a mean of 1 are allowed
      with: {nozzles.*.*.flow_l_min: 1, nozzles.1.*.flow_l_min: 0.9, nozzles.8.*.flow_l_min: 1.1}
      outcome: pass
    - name: A little further fails
      with: {nozzles.*.*.flow_l_min: 1, nozzles.1.*.flow_l_min: 0.899, nozzles.8.*.flow_l_min: 1.101}
      outcome: fail
    - name: A nozzle is judged by the mean of its repeats
      with: {nozzles.*.*.flow_l_min: 1, nozzles.1.1.flow_l_min: 0.7, nozzles.1.2.flow_l_min: 1.3}
      outcome: pass
    - {name: Two repeats are too few, with: {nozzles.4.3: null, nozzles.1.*.flow_l_min: 2}, outcome: incomplete}
    - {name: Every nozzle must be measured, with: {nozzles.8: null}, outcome: incomplete}
    - {name: The nozzles must be counted, with: {machine.nozzles: null}, outcome: incomplete}

  nozzle_neighbours:
    - {name: 0.78 and 0.82 differ by 5% of 0.8, with: {nozzles.1-4.*.flow_l_min: 0.78, nozzles.5-8.*.flow_l_min: 0.82}, outcome: pass}
    - {name: A little further fails, with: {nozzles.1-4.*.flow_l_min: 0.78, nozzles.5-8.*.flow_l_min: 0.8201}, outcome: fail}
    - name: The two ends are no neighbours
      with: {nozzles.1-2.*.flow_l_min: 0.76, nozzles.3-6.*.flow_l_min: 0.79, nozzles.7-8.*.flow_l_min: 0.82}
      outcome: pass
    - {name: Every nozzle must be measured, with: {nozzles.5: null}, outcome: incomplete}

  agitation:
    - name: Samples 15% off the mean are within
      with: {agitation.1-5.residue_g: 4.25, agitation.6-10.residue_g: 5.75}
      outcome: pass
    - {name: One in ten may be outside, with: {agitation.*.residue_g: 5, agitation.1.residue_g: 7}, outcome: pass}
    - name: Two just outside fail
      with: {agitation.*.residue_g: 5, agitation.1.residue_g: 4.249, agitation.2.residue_g: 5.751}
      outcome: fail
    - {name: Nine samples are too few, with: {agitation.10: null}, outcome: incomplete}

  coverage:
    - {name: 70% and 40% are reached, with: {coverage.*.*.*.coverage_pct: 70, coverage.*.leaf_back.*.coverage_pct: 40}, outcome: pass}
    - {name: Six of the sixty may fall short, with: {coverage.*.*.*.coverage_pct: 70, coverage.1.stem.1-6.coverage_pct: 69}, outcome: pass}
    - {name: Seven fail, with: {coverage.*.*.*.coverage_pct: 70, coverage.1.stem.1-7.coverage_pct: 69}, outcome: fail}
    - {name: Three leaf backs may fall short, with: {coverage.*.*.*.coverage_pct: 70, coverage.2.leaf_back.1-3.coverage_pct: 39}, outcome: pass}
    - {name: Four fail, with: {coverage.*.*.*.coverage_pct: 70, coverage.2.leaf_back.1-4.coverage_pct: 39}, outcome: fail}
    - {name: 400 m² is enough, with: {facility.area_m2: 400}, outcome: pass}
    - {name: A smaller house proves nothing, with: {facility.area_m2: 399}, outcome: incomplete}
    - {name: Two sites are too few, with: {coverage.3: null}, outcome: incomplete}
    - {name: Nine papers are too few, with: {coverage.1.leaf_back.10: null}, outcome: incomplete}

  mean_offset:
    - {name: The declared 0.1 m is allowed, with: {offsets.*.*.offset_m: 0.1, offsets.2.*.offset_m: -0.1}, outcome: pass}
    - {name: Opposite offsets do not cancel, with: {offsets.*.1-5.offset_m: 0.1, offsets.*.6-10.offset_m: -0.101}, outcome: fail}
    - {name: 29 points are too few, with: {offsets.3.10: null}, outcome: incomplete}
    - {name: Remote control is exempt, with: {machine.control: remote}, outcome: not_applicable}

  max_offset:
    - {name: The declared 0.2 m is allowed, with: {offsets.1.1.offset_m: -0.2, navigation.max_offset_m: 0.2}, outcome: pass}
    - {name: One point past it fails, with: {offsets.1.1.offset_m: -0.201}, outcome: fail}
    - {name: So does a swerve elsewhere, with: {navigation.max_offset_m: 0.201}, outcome: fail}
    - {name: A point past it fails a short sample too, with: {offsets.1.1.offset_m: 0.3, offsets.3: null}, outcome: fail}
    - {name: A short sample is no pass, with: {offsets.3.10: null}, outcome: incomplete}
    - {name: The whole aisles must be watched, with: {navigation.max_offset_m: null}, outcome: incomplete}
    - {name: A manual sprayer is exempt, from: manual, outcome: not_applicable}

  row_change:
    - {name: Its time is only reported, with: {navigation.row_change_s: null}, outcome: pass}
    - {name: Not changing rows fails, with: {navigation.changes_rows: false}, outcome: fail}
    - {name: It must be watched, with: {navigation: null}, outcome: incomplete}
    - {name: Remote control is exempt, with: {machine.control: remote}, outcome: not_applicable}

  remote_range:
    - {name: The declared 60 m three times, with: {machine.control: remote}, outcome: pass}
    - {name: One just short fails, with: {remote.2.distance_m: 59.9}, outcome: fail}
    - {name: Two trials are too few, with: {remote.3: null}, outcome: incomplete}
    - {name: A manual sprayer is exempt, from: manual, outcome: not_applicable}

  warning:
    - {name: Five of five at six positions pass, outcome: pass}
    - {name: One miss fails, with: {warning.1.successes: 4}, outcome: fail}
    - {name: Five positions are too few, with: {warning.6: null}, outcome: incomplete}
    - {name: A manual sprayer is exempt, from: manual, outcome: not_applicable}

  hazard_stop:
    - {name: Five of five at six positions pass, outcome: pass}
    - {name: One miss fails, with: {hazard_stop.4.successes: 4}, outcome: fail}
    - {name: Four of four are too few, with: {hazard_stop.4.trials: 4, hazard_stop.4.successes: 4}, outcome: incomplete}
    - {name: A manual sprayer is exempt, from: manual, outcome: not_applicable}

  collision:
    - {name: Twenty of twenty pass, outcome: pass}
    - {name: An early miss fails, with: {collision.trials: 3, collision.successes: 2}, outcome: fail}
    - {name: Nineteen of nineteen are too few, with: {collision.trials: 19, collision.successes: 19}, outcome: incomplete}
    - {name: A manual sprayer is exempt, from: manual, outcome: not_applicable}

  continuous_run:
    - {name: 150 minutes less 30 are 2 hours, with: {run.pause_min: 30}, outcome: pass}
    - {name: The area is only reported, with: {run.area_m2: null}, outcome: pass}
    - {name: A minute less is too short, with: {run.pause_min: 31}, outcome: incomplete}
    - {name: 15 minutes in 150 are 10%, with: {run.pause_min: 0, run.repair_min: 15}, outcome: pass}
    - {name: A little more fails, with: {run.pause_min: 0, run.repair_min: 15.01}, outcome: fail}
    - {name: Damage fails, with: {run.abnormal_wear: true}, outcome: fail}

  battery:
    - {name: The declared 120 minutes are enough, with: {battery.1.working_min: 120}, outcome: pass}
    - {name: Flat just short fails, with: {battery.1.working_min: 119.9, battery.1.emptied: true}, outcome: fail}
    - {name: Stopping with charge left proves nothing, with: {battery.1.working_min: 119.9}, outcome: incomplete}
    - {name: An engine is exempt, from: manual, outcome: not_applicable}

# Each example starts from the first dossier, unless it names another with `from`.
dossiers:
  broadcast: broadcast.json
  spot: spot.json

examples:
  swath:
    - name: Ten collectors are the declared 3 m
      with: {pattern.fertilizer.*.*.mass_g: 0, pattern.fertilizer.5-14.*.mass_g: 10}
      outcome: pass
    - {name: Nine fail, with: {pattern.pesticide.*.*.mass_g: 0, pattern.pesticide.5-13.*.mass_g: 10}, outcome: fail}
    - name: Nine of 19 g and one of 9 g average 18 g, and half of that is reached
      with: {pattern.fertilizer.*.*.mass_g: 0, pattern.fertilizer.5-13.*.mass_g: 19, pattern.fertilizer.14.*.mass_g: 9}
      outcome: pass
    - name: Just under half is outside
      with: {pattern.fertilizer.*.*.mass_g: 0, pattern.fertilizer.5-13.*.mass_g: 19, pattern.fertilizer.14.*.mass_g: 8.99}
      outcome: fail
    - name: Ends with just 2% of the peak are dropped, and do not lower the mean
      with: {pattern.fertilizer.*.*.mass_g: 0.2, pattern.fertilizer.5-13.*.mass_g: 10, pattern.fertilizer.14.*.mass_g: 4}
      outcome: fail
    - name: Ends with a little more are kept, and do
      with: {pattern.fertilizer.*.*.mass_g: 0.201, pattern.fertilizer.5-13.*.mass_g: 10, pattern.fertilizer.14.*.mass_g: 4}
      outcome: pass
    - name: A dip inside does not narrow it
      with: {pattern.fertilizer.*.*.mass_g: 0, pattern.fertilizer.5-14.*.mass_g: 10, pattern.fertilizer.9.*.mass_g: 0}
      outcome: pass
    - {name: Spreading nothing fails, with: {pattern.fertilizer.*.*.mass_g: 0}, outcome: fail}
    - {name: Nine repeats are too few, with: {pattern.fertilizer.*.10: null}, outcome: incomplete}
    - {name: No collector may be skipped, with: {pattern.fertilizer.9: null}, outcome: incomplete}
    - {name: Each declared material is tested, with: {pattern.pesticide: null}, outcome: incomplete}
    - {name: A material must be declared, with: {materials: null}, outcome: incomplete}
    - {name: A spot machine has none, from: spot, outcome: not_applicable}

  max_rate:
    - {name: 1.5 kg in 18 s is the declared 5 kg/min, with: {max_rate.*.*.mass_kg: 1.5, max_rate.*.*.time_s: 18}, outcome: pass}
    - name: A gram less once fails
      with: {max_rate.*.*.mass_kg: 1.5, max_rate.*.*.time_s: 18, max_rate.pesticide.3.mass_kg: 1.499}
      outcome: fail
    - name: Rates of 4, 4 and 7 average 5
      with: {max_rate.*.*.mass_kg: 4, max_rate.*.*.time_s: 60, max_rate.*.3.mass_kg: 0.7, max_rate.*.3.time_s: 6}
      outcome: pass
    - {name: Two repeats are too few, with: {max_rate.fertilizer.3: null}, outcome: incomplete}
    - {name: A spot machine has none, from: spot, outcome: not_applicable}

  spread_uniformity:
    - name: Two readings each at 10 ± 2.7 and six at 10 have a deviation of 1.8
      with:
        pattern.fertilizer.*.*.mass_g: 0
        pattern.fertilizer.9.*.mass_g: 10
        pattern.fertilizer.9.1-2.mass_g: 7.3
        pattern.fertilizer.9.3-4.mass_g: 12.7
      outcome: pass
    - name: A little more scatter between the repeats fails
      with:
        pattern.fertilizer.*.*.mass_g: 0
        pattern.fertilizer.9.*.mass_g: 10
        pattern.fertilizer.9.1-2.mass_g: 7.2999
        pattern.fertilizer.9.3-4.mass_g: 12.7001
      outcome: fail
    - {name: A dip inside counts, with: {pattern.pesticide.10.*.mass_g: 0}, outcome: fail}
    - {name: One missing reading leaves it open, with: {pattern.pesticide.10.4: null}, outcome: incomplete}
    - {name: A material must be declared, with: {materials: null}, outcome: incomplete}
    - {name: A spot machine has none, from: spot, outcome: not_applicable}

  dose_range:
    - {name: 20% under and over are allowed, from: spot, with: {dose_range.*.min.*.mass_g: 8, dose_range.*.max.*.mass_g: 120}, outcome: pass}
    - {name: Just under fails, from: spot, with: {dose_range.*.min.*.mass_g: 7.99}, outcome: fail}
    - {name: Just over fails, from: spot, with: {dose_range.*.max.*.mass_g: 120.01}, outcome: fail}
    - {name: Nine shots are too few, from: spot, with: {dose_range.*.min.10: null}, outcome: incomplete}
    - {name: The dose must be declared, from: spot, with: {materials.fertilizer.max_dose_g: null}, outcome: incomplete}
    - {name: A broadcaster has none, outcome: not_applicable}

  dose_uniformity:
    - name: A CV of just 18% at every step
      from: spot
      with: {doses.*.*.*.mass_g: 10, doses.*.*.1-2.mass_g: 7.3, doses.*.*.3-4.mass_g: 12.7}
      outcome: pass
    - name: A little more at one step fails
      from: spot
      with: {doses.*.*.*.mass_g: 10, doses.*.*.1-2.mass_g: 7.3, doses.*.*.3-4.mass_g: 12.7, doses.*.1.1.mass_g: 7.2999}
      outcome: fail
    - {name: One uneven step is averaged with the rest, from: spot, with: {doses.*.1.1-5.mass_g: 5}, outcome: pass}
    - {name: Seven of ten steps are too few, from: spot, with: {doses.*.10: null}, outcome: incomplete}
    - {name: Three of three are enough, from: spot, with: {machine.steps: 3, doses.*.5-7: null, doses.*.9-10: null}, outcome: pass}
    - {name: Nine shots are too few, from: spot, with: {doses.*.2.10: null}, outcome: incomplete}
    - {name: A step that the machine lacks is none of the eight, from: spot, with: {machine.steps: 9}, outcome: incomplete}
    - {name: The steps must be counted, from: spot, with: {machine.steps: null}, outcome: incomplete}
    - {name: A broadcaster has none, outcome: not_applicable}

  stability:
    - {name: 90 to 110 about 100 is 20%, with: {stability.*.1-2.rate_g_min: 110, stability.*.3-4.rate_g_min: 90}, outcome: pass}
    - {name: A little more fails, from: spot, with: {stability.*.1-2.rate_g_min: 110, stability.*.3-4.rate_g_min: 89.99}, outcome: fail}
    - {name: The swath may vary by 20%, with: {stability.*.1-2.swath_m: 3.3, stability.*.3-4.swath_m: 2.7}, outcome: pass}
    - {name: And no more, with: {stability.*.1-2.swath_m: 3.3, stability.*.3-4.swath_m: 2.69}, outcome: fail}
    - {name: A fifth period counts, from: spot, with: {stability.fertilizer.5.rate_g_min: 300}, outcome: fail}
    - {name: Three periods are too few, with: {stability.pesticide.4: null}, outcome: incomplete}
    - {name: Every spot machine is tested, from: spot, with: {machine.power: manual}, outcome: pass}
    - {name: An engine broadcaster is exempt, with: {machine.power: engine}, outcome: not_applicable}

  torque:
    - {name: 25 kg at 0.16 m is 4 kg·m, with: {torque.loaded_mass_kg: 25, torque.offset_m: 0.16}, outcome: pass}
    - {name: A little more fails, with: {torque.loaded_mass_kg: 25.001, torque.offset_m: 0.16}, outcome: fail}
    - {name: The distance must be measured, with: {torque.offset_m: null}, outcome: incomplete}

  continuous_run:
    - {name: 285 minutes less 45 are 4 hours, with: {run.pause_min: 45}, outcome: pass}
    - {name: A minute less is too short, with: {run.pause_min: 46}, outcome: incomplete}
    - {name: 28.5 minutes in 285 are 10%, with: {run.pause_min: 0, run.repair_min: 28.5}, outcome: pass}
    - {name: A little more fails, with: {run.pause_min: 0, run.repair_min: 28.51}, outcome: fail}
    - {name: A breakdown fails, with: {run.abnormal_fault: true}, outcome: fail}

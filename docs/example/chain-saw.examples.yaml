dossiers:
  small: chain-saw-dossier.yaml

examples:
  noise:
    - {name: 98.5 and its 1.5 are exactly 100, with: {modes.*.noise_db: 98.5}, outcome: pass}
    - {name: Within the limit but not by the uncertainty, with: {modes.*.noise_db: 98.6}, outcome: fail}
    - {name: Past 40 mL the limit is 103, with: {modes.*.noise_db: 101.5, machine.displacement_ml: 40.1}, outcome: pass}
    - {name: The uncertainty must be given, with: {meter: null}, outcome: incomplete}
  vibration:
    - {name: 3.61 is 3.6 to one place, outcome: pass}
    - {name: 3.65 is 3.7, with: {modes.*.vibration: 3.65, modes.idle.hours: 5}, outcome: fail}
    - {name: Every mode is needed, with: {modes.racing: null}, outcome: incomplete}

# Invented readings. The vibrations and hours are those of the worked example in ISO 5349-2, annex E.3.
standard: TS903
machine: {displacement_ml: 40}
readings:
  meter: {uncertainty_db: 1.5}
  modes:
    - {mode: idle, noise_db: 78.0, vibration: 4.6, hours: 2}
    - {mode: loaded, noise_db: 98.5, vibration: 6.0, hours: 1}
    - {mode: racing, noise_db: 100.5, vibration: 3.6, hours: 2}

# Invented readings.
standard: TS902
machine: {nozzle_mm: 3.2}
declared: {pressure_mpa: 0.25, flow: 10}
readings:
  flows:
    - {pressure_mpa: 0.15, rising: 7.6, falling: 7.9}
    - {pressure_mpa: 0.2, rising: 8.9, falling: 9.1}
    - {pressure_mpa: 0.3, rising: 11.0, falling: 11.4}
  cans:
    - {line: 1, can: 1, depth_mm: 9}
    - {line: 1, can: 2, depth_mm: 10}
    - {line: 1, can: 3, depth_mm: 10}
    - {line: 1, can: 4, depth_mm: 9}
    - {line: 2, can: 1, depth_mm: 10}
    - {line: 2, can: 2, depth_mm: 11}
    - {line: 2, can: 3, depth_mm: 11}
    - {line: 2, can: 4, depth_mm: 10}
    - {line: 3, can: 1, depth_mm: 10}
    - {line: 3, can: 2, depth_mm: 11}
    - {line: 3, can: 3, depth_mm: 11}
    - {line: 3, can: 4, depth_mm: 10}
    - {line: 4, can: 1, depth_mm: 9}
    - {line: 4, can: 2, depth_mm: 10}
    - {line: 4, can: 3, depth_mm: 10}
    - {line: 4, can: 4, depth_mm: 9}

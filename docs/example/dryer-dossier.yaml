# Invented readings.
standard: TS901
machine: {crop: rice}
declared: {set_c: 50}
readings:
  heat:
    logged: |
      at,air_c,grain_c
      2023-05-12 09:00,48.0,27.5
      2023-05-12 09:20,50.5,31.0
      2023-05-12 09:40,53.5,33.8
      2023-05-12 10:00,51.0,35.6
      2023-05-12 10:20,49.2,36.9
      2023-05-12 10:40,50.1,37.8
      2023-05-12 11:00,51.4,38.6
      2023-05-12 11:20,49.6,39.2
      2023-05-12 11:40,50.3,39.7
      2023-05-12 12:00,50.0,40.0
  moisture:
    - {at: 2023-05-12 09:00, moisture_pct: 25.0}
    - {at: 2023-05-12 10:00, moisture_pct: 24.0}
    - {at: 2023-05-12 11:00, moisture_pct: 23.4}
    - {at: 2023-05-12 12:00, moisture_pct: 22.6}
  cracks:
    - {variety: 範例 1 號, added_pct: 3}
    - {variety: 範例 No.2, added_pct: 4}

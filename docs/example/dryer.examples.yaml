dossiers:
  rice: dryer-dossier.yaml

examples:
  temperature:
    - {name: "Grain at 40°C, and 9 of 10 readings steady, is on both limits", outcome: pass}
    - {name: A lower setting leaves the air too hot, with: {declared.set_c: 48}, outcome: fail}
    - name: One hot reading fails even a short log
      with: {heat.logged: "at,air_c,grain_c\n2023-05-12 09:00,50,40.1"}
      outcome: fail
    - name: A short log cannot pass
      with: {heat.logged: "at,air_c,grain_c\n2023-05-12 09:00,50,30"}
      outcome: incomplete
  rate:
    - name: 0.6 an hour is enough
      with:
        moisture.2023-05-12 10:00.moisture_pct: 24.4
        moisture.2023-05-12 11:00.moisture_pct: 23.8
        moisture.2023-05-12 12:00.moisture_pct: 23.2
      outcome: pass
    - {name: 0.78 an hour is too slow for maize, with: {machine.crop: maize}, outcome: fail}
    - {name: Three samples are too few, with: {"moisture.2023-05-12 12:00": null}, outcome: incomplete}
  cracking:
    - {name: 5% is allowed, with: {cracks.範例 No.2.added_pct: 5}, outcome: pass}
    - {name: 6% is not, with: {cracks.範例 No.2.added_pct: 6}, outcome: fail}
    - {name: One variety is too few, with: {cracks.範例 1 號: null}, outcome: incomplete}

dossiers:
  even: sprinkler-dossier.yaml

examples:
  uniformity:
    - {name: 半數 8.5、半數 11.5，均勻係數恰為 85%, with: {cans.1-2.*.depth_mm: 8.5, cans.3-4.*.depth_mm: 11.5}, outcome: pass}
    - {name: 再差一點即不符合, with: {cans.1-2.*.depth_mm: 8.4, cans.3-4.*.depth_mm: 11.6}, outcome: fail}
    - {name: 少一個集水杯, with: {cans.4.4: null}, outcome: incomplete}
  flow:
    - {name: 9 與 12 的中點為 10.5，恰差 5%, with: {flows.0.30.rising: 12, flows.0.3.falling: 12}, outcome: pass}
    - {name: 超過 5%, with: {flows.0.3.rising: 12.1, flows.0.3.falling: 12}, outcome: fail}
    - {name: 額定壓力不在量測範圍內, with: {declared.pressure_mpa: 0.35}, outcome: incomplete}

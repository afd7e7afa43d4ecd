standard: TS900
machine: {has_hopper_lid: true}
declared: {spacing_cm: 20}
readings:
  spacings:
    - {gap: 1, spacing_cm: 19.5}
    - {gap: 2, spacing_cm: 20.5}
    - {gap: 3, spacing_cm: 20.0}
    - {gap: 4, spacing_cm: 21.0}
    - {gap: 5, spacing_cm: 19.0}
  rain: {sprayed_min: 5, stayed_dry: true}

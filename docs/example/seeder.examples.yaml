dossiers:
  sound: seeder-dossier.yaml

examples:
  spacing:
    - {name: 24 cm is 20% over, with: {spacings.1.spacing_cm: 24}, outcome: pass}
    - {name: A millimetre more fails, with: {spacings.1.spacing_cm: 24.1}, outcome: fail}
    - {name: Four gaps are too few, with: {spacings.5: null}, outcome: incomplete}
  evenness:
    - {name: "18, 18, 20, 22, 22 deviate by 2", with: {spacings.1-2.spacing_cm: 18, spacings.4-5.spacing_cm: 22}, outcome: pass}
    - {name: A little more scatter fails, with: {spacings.1-2.spacing_cm: 17.9, spacings.4-5.spacing_cm: 22}, outcome: fail}
    - {name: A short sample is not judged, with: {spacings.1.spacing_cm: 90, spacings.5: null}, outcome: incomplete}
  lid:
    - {name: Dry after 5 minutes, outcome: pass}
    - {name: Wet fails however soon, with: {rain.sprayed_min: 1, rain.stayed_dry: false}, outcome: fail}
    - {name: Dry after 4 minutes proves nothing, with: {rain.sprayed_min: 4}, outcome: incomplete}
    - {name: An open hopper is exempt, with: {machine.has_hopper_lid: false}, outcome: not_applicable}

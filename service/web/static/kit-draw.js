// The field kit's screen for the draw by lot, which is made on site before a witness.

import {
  back, contextLine, contextOf, draftName, entryOf, fault, field, go, h, heading, keptForm, kit, marksOf, mending,
  notice, payloadOf, pending, submit, valueIn, words,
} from "./kit-parts.js";
import { fill } from "./queue.js";

const plain = (serial) => serial.normalize("NFKC").replace(/[\s-]/g, "").toLowerCase();

export function drawnUnit() {
  const entry = pending("lot").findLast((each) => !each.refused);
  return kit.drawn ?? (entry && payloadOf(entry).chassis);
}

export function drawScreen() {
  const refused = pending("lot").findLast((entry) => entry.refused);
  if (drawnUnit() && !refused) {
    return [back(), heading(words.draw), h("p", {}, h("small", {}, words.drawn), h("strong", {}, drawnUnit()), " ", marksOf(pending("lot")))];
  }
  const before = refused ? payloadOf(refused) : { units: kit.units };
  const start = { witness: before.witness, drawn: String(before.units.findIndex((unit) => unit.chassis === before.chassis)) };
  before.units.forEach((unit, at) => Object.assign(start, { [`chassis-${at}`]: unit.chassis, [`motor-${at}`]: unit.motor }));
  const list = h("div");

  const addUnit = (typed = {}) => {
    const at = list.children.length;
    const drawn = h("input", { type: "radio", name: "drawn", value: String(at), checked: typed.drawn === String(at) });
    return list.appendChild(
      h(
        "fieldset",
        { class: "unit" },
        h("legend", {}, fill(words.unit, { number: at + 1 })),
        field(`chassis-${at}`, { label: words.chassis }, typed[`chassis-${at}`]),
        field(`motor-${at}`, { label: words.motor }, typed[`motor-${at}`]),
        h("div", { class: "options" }, h("label", {}, drawn, h("span", {}, words.drawn))),
      ),
    );
  };

  const save = (element) => {
    const all = [...list.children].map((_, at) => ({ at, chassis: valueIn(element, `chassis-${at}`), motor: valueIn(element, `motor-${at}`) }));
    const units = all.filter((unit) => unit.chassis || unit.motor);
    const chassis = all[valueIn(element, "drawn") || -1]?.chassis;
    for (const unit of units) {
      fault(`chassis-${unit.at}`, !unit.chassis && words.required);
      for (const part of ["chassis", "motor"]) {
        const isRepeated = unit[part] && units.find((other) => plain(other[part]) === plain(unit[part])) !== unit;
        fault(`${part}-${unit.at}`, isRepeated && fill(words.twice, { serial: unit[part] }));
      }
      fault(`motor-${unit.at}`, kit.needsMotor && !unit.motor && words.required);
    }
    const blank = all.find((unit) => !unit.chassis);
    if (units.length < kit.fewestUnits) fault(`chassis-${blank.at}`, fill(words.tooFewUnits, { count: kit.fewestUnits }));
    fault("witness", !valueIn(element, "witness") && words.required);
    if (!chassis) fault("chassis-0", words.markDrawn);
    if (element.querySelector("[aria-invalid]") || !confirm(fill(words.drawing, { serial: chassis }))) return null;
    const { observed_on, place } = contextOf();
    const listed = units.map(({ chassis, motor }) => ({ chassis, motor }));
    const payload = { units: listed, chassis, drawn_on: observed_on, place, witness: valueIn(element, "witness") };
    return [entryOf("lot", `${words.draw} · ${chassis}`, payload, { opens: kit.case, needs: [], ...mending(refused) })];
  };

  const done = ([entry]) => go("#", fill(words.saved, { name: entry.label }));
  const element = keptForm({ draft: draftName("draw"), save, done }, start, (typed) => {
    while (list.children.length < kit.fewestUnits || `chassis-${list.children.length}` in typed) addUnit(typed);
    const another = () => addUnit().querySelector("input").focus();
    return [
      list,
      h("p", {}, h("button", { type: "button", onclick: another }, words.anotherUnit)),
      field("witness", { label: words.witness }, typed.witness),
      submit(words.save),
    ];
  });
  return [back(), heading(words.draw), contextLine(), refused && notice(refused.refused, "error lines"), element];
}

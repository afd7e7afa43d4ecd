// Conveniences for a draft's text: line numbers, going to a fault, and keeping one's place over a save.

const bench = document.getElementById("workbench");
const texts = [...bench.querySelectorAll(".source textarea")];
const faultLinks = [...bench.querySelectorAll("a[data-line]")];
const textOf = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1)));

for (const text of texts) {
  const gutter = Object.assign(document.createElement("div"), { className: "gutter", ariaHidden: "true" });
  const follow = () => (gutter.scrollTop = text.scrollTop);
  const number = () => {
    const count = text.value.split("\n").length;
    while (gutter.children.length > count) gutter.lastChild.remove();
    for (let line = gutter.children.length + 1; line <= count; line++) {
      gutter.append(Object.assign(document.createElement("span"), { textContent: line }));
    }
    follow();
  };
  text.before(gutter);
  text.addEventListener("input", number);
  text.addEventListener("scroll", follow);
  number();
  for (const link of faultLinks.filter((each) => textOf(each) === text)) {
    gutter.children[link.dataset.line - 1]?.classList.add(link.dataset.kind);
  }
}

for (const link of faultLinks.filter(textOf)) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    const [text, index] = [textOf(link), (link.dataset.line || 1) - 1];
    const lines = text.value.split("\n");
    const start = lines.slice(0, index).reduce((sum, line) => sum + line.length + 1, 0);
    text.closest("details").open = true;
    text.focus();
    text.setSelectionRange(start, start + (lines[index] ?? "").length);
    text.scrollTo(0, index * parseFloat(getComputedStyle(text).lineHeight) - text.clientHeight / 3);
  });
}

document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.key !== "s") return;
  event.preventDefault();
  bench.requestSubmit(document.getElementById("save"));
});

bench.addEventListener("submit", () => {
  const places = texts.map((text) => ({
    id: text.id,
    open: text.closest("details").open,
    top: text.scrollTop,
    caret: text.selectionStart,
    focused: text === document.activeElement,
  }));
  sessionStorage.setItem(location.pathname, JSON.stringify(places));
});

for (const { id, open, top, caret, focused } of JSON.parse(sessionStorage.getItem(location.pathname) ?? "[]")) {
  const text = document.getElementById(id);
  if (!text) continue;
  text.closest("details").open = open;
  text.setSelectionRange(caret, caret);
  if (focused) text.focus({ preventScroll: true });
  text.scrollTop = top;
}
sessionStorage.removeItem(location.pathname);

// Added to a report by browser.rs. It uses the page as a reader would, and records what it sees.

/* global window, KeyboardEvent, MouseEvent, Event */

const find = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const visible = (selector) => (find(selector)?.checkVisibility() ? find(selector).textContent : null);
const cells = (selector) => all(`#board g${selector}`).map((cell) => Number(cell.dataset.cell));
const seen = { cases: [], errors: window.errors };

function look() {
  seen.cases.push({
    cells: cells(":not(.absent)"),
    ticked: cells('[aria-checked="true"]'),
    chosen: cells(".chosen"),
    windows: all("#windows figure").map((figure) =>
      [...figure.querySelectorAll("g:not(.absent)")].reduce((mask, g) => mask + 2 ** g.dataset.cell, 0),
    ),
    flag: Number(find("#flag").checked),
    k: [1, 2, 3, 4, 5].filter((k) => find(`#k${k}`).checked),
    ...Object.fromEntries(
      ["outcome", "tuple", "lemma-link", "left", "right", "difference", "command"].map((id) => [id, visible(`#${id}`)]),
    ),
  });
}

// Through the point at the cell's centre, so that anything which covers the cell is found out.
function click(number) {
  const cell = find(`#board [data-cell="${number}"]`);
  cell.scrollIntoView({ block: "center" });
  const { x, y, width, height } = cell.getBoundingClientRect();
  document.elementFromPoint(x + width / 2, y + height / 2).dispatchEvent(new MouseEvent("click", { bubbles: true }));
}

function press(number) {
  find(`#board [data-cell="${number}"]`).focus();
  document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: " ", bubbles: true }));
}

function type(selector, value, event) {
  find(selector).value = value;
  find(selector).dispatchEvent(new Event(event, { bubbles: true }));
}

const moves = { click, press, tick: (id) => find(`#${id}`).click(), mask: (mask) => type("#mask", mask, "change") };
look();
for (const [move, target] of window.moves) {
  moves[move](target);
  look();
}

const cards = () => all(".card").filter((card) => card.checkVisibility()).map((card) => card.querySelector("h3").textContent);
seen.names = cards();
type("#filter-kind", "guarded", "change");
seen.guarded = cards();
type("#filter-kind", "", "change");
type("#filter-name", "L1", "input");
seen.named = cards();
find("#fold").click();
seen.folded = cards();
find("#slack [data-case]").click();
look();
find("#lemma-link").click();
seen.linked = visible(`${find("#lemma-link").getAttribute("href")} h3`);
seen.overflow = document.documentElement.scrollWidth - document.documentElement.clientWidth;

document.documentElement.textContent = encodeURIComponent(JSON.stringify(seen));

// The figures: tables whose cells are bars, with one column for each work or book.
const hexameters = (verses) => verses.filter((v) => v.lengths.length && data.variants[v.met]);

const CHARTS = {
  "Spondees by foot": [0, 1, 2, 3, 4].map((n) => [`foot ${n + 1}`, (v) => data.variants[v.met][1][n] === "S"]),
  Caesurae: data.caesurae.map((name, bit) => [name, (v) => v.breaks & (1 << bit)]),
  "The 32 variants": Object.entries(data.variants).map(([met, names]) => [names.join(" "), (v) => v.met === met]),
};

function columns() {
  const work = works[byId("compare").value];
  byId("chosen").hidden = Boolean(work);
  const groups = work
    ? work.books.map((book) => [`Book ${book}`, work.verses.filter((v) => v.book === book)])
    : [...byId("chosen").querySelectorAll(":checked")].map(({ value }) => [works[value].name, works[value].verses]);
  return groups.map(([name, verses]) => [name, hexameters(verses)]).filter(([, verses]) => verses.length);
}

function heading(scope, ...content) {
  return Object.assign(element("th", "", ...content), { scope });
}

function chart(title, rows, groups) {
  const shares = rows.map(([, test]) => groups.map(([, verses]) => verses.filter(test).length / verses.length));
  const largest = Math.max(...shares.flat(), 1e-9);
  const cell = (share) => {
    const bar = element("div", "", `${(100 * share).toFixed(1)} %`);
    bar.style.setProperty("--share", `${(100 * share) / largest}%`);
    return element("td", "", bar);
  };
  const names = groups.map(([name, verses]) => heading("col", name, element("small", "", counted(verses.length, "hexameter"))));
  const body = rows.map(([name], index) => element("tr", "", heading("row", name), ...shares[index].map(cell)));
  const head = element("thead", "", element("tr", "", heading("col"), ...names));
  const frame = element("div", "chart", element("table", "", head, element("tbody", "", ...body)));
  frame.tabIndex = 0;
  frame.setAttribute("role", "region");
  frame.setAttribute("aria-label", title);
  return [element("h2", "", title), frame];
}

function drawFigures() {
  const groups = columns();
  const charts = Object.entries(CHARTS).flatMap(([title, rows]) => chart(title, rows, groups));
  byId("charts").replaceChildren(...(groups.length ? charts : [element("p", "", "There is no hexameter to count.")]));
}

function setUpFigures() {
  byId("compare").add(new Option(works.length > 1 ? "works side by side" : "the whole work", "works"));
  const longest = [...works].sort((a, b) => b.verses.length - a.verses.length).slice(0, 4);
  works.forEach((work, index) => {
    if (work.books.length > 1) byId("compare").add(new Option(`the books of ${work.name}`, index));
    if (!work.verses.length) return;
    const box = Object.assign(element("input"), { type: "checkbox", value: index, checked: longest.includes(work) });
    byId("chosen").append(element("label", "", box, " ", work.name));
  });
  byId("comparison").addEventListener("input", drawFigures);
}

// The figures: the tables of `stats` with bars for cells, and one column for each work or book.
const TITLES = {
  spondees: "Spondees", resolutions: "Resolutions", caesurae: "Caesurae", "main caesura": "Main caesura",
  laws: "Breaches of the laws", licences: "Licences", variants: "The 32 variants",
};

function column(name, work, book, metre) {
  const tallies = work.tallies.filter(([itsBook, itsMetre]) => itsMetre === metre && (!book || itsBook === book));
  const sum = (pick) => tallies.reduce((total, tally) => total + pick(tally), 0);
  const counts = data.features[metre].map((_, index) => sum(([, , , each]) => each[index]));
  return { name, verses: sum(([, , verses]) => verses), counts, place: { work: works.length > 1 && work.number, book } };
}

function columns(metre) {
  const work = workNumbered(byId("compare").value);
  const ticked = [...byId("chosen").querySelectorAll(":checked")].map(({ value }) => workNumbered(value));
  const found = work
    ? work.books.map((book) => column(`Book ${book}`, work, book, metre))
    : ticked.map((each) => column(each.name, each, "", metre));
  return found.filter(({ verses }) => verses);
}

const heading = (scope, ...content) => Object.assign(element("th", "", ...content), { scope });

function chart(table, metre, groups) {
  const rows = data.features[metre]
    .map(([itsTable, name], index) => ({ itsTable, name, index }))
    .filter(({ itsTable, index }) => itsTable === table && (table !== "licences" || groups.some((g) => g.counts[index])));
  if (!rows.length) return [];
  const largest = Math.max(1e-9, ...rows.flatMap(({ index }) => groups.map((g) => g.counts[index] / g.verses)));
  const cell = ({ index }, { counts, verses, place }) => {
    const share = counts[index] / verses;
    const text = `${(100 * share).toFixed(2)} %`;
    const search = { ...place, q: `${data.terms[metre][index]} ${metre}` };
    const bar = counts[index] ? link(search, text) : element("div", "", text);
    bar.title = counted(counts[index], "verse");
    bar.style.setProperty("--share", `${(100 * share) / largest}%`);
    return element("td", "", bar);
  };
  const names = groups.map(({ name, verses }) => heading("col", name, element("small", "", counted(verses, metre))));
  const body = rows.map((each) => {
    const name = Object.assign(heading("row", each.name), { title: meanings[each.name] ?? "" });
    return element("tr", "", name, ...groups.map((group) => cell(each, group)));
  });
  const head = element("thead", "", element("tr", "", heading("col"), ...names));
  const frame = element("div", "chart", element("table", "", head, element("tbody", "", ...body)));
  frame.tabIndex = 0;
  frame.setAttribute("role", "region");
  frame.setAttribute("aria-label", TITLES[table]);
  return [element("h2", "", TITLES[table]), frame];
}

function showFigures() {
  const metre = byId("metre").value;
  const groups = metre ? columns(metre) : [];
  byId("chosen").hidden = works.length < 2 || Boolean(byId("compare").value);
  const charts = groups.length ? Object.keys(TITLES).flatMap((table) => chart(table, metre, groups)) : [];
  byId("charts").replaceChildren(...(charts.length ? charts : [element("p", "", "There is no verse to count.")]));
}

function setUpFigures() {
  byId("compare").add(new Option(works.length > 1 ? "works side by side" : "the whole work", ""));
  const longest = [...works].sort((a, b) => b.verses.length - a.verses.length).slice(0, 4);
  const totals = {};
  for (const work of works.filter(({ tallies }) => tallies.length)) {
    if (work.books.length > 1) byId("compare").add(new Option(`the books of ${work.name}`, work.number));
    const box = Object.assign(element("input"), { type: "checkbox", value: work.number, checked: longest.includes(work) });
    byId("chosen").append(element("label", "", box, " ", work.name));
    for (const [, metre, verses] of work.tallies) totals[metre] = (totals[metre] ?? 0) + verses;
  }
  for (const metre of Object.keys(totals).sort((a, b) => totals[b] - totals[a])) byId("metre").add(new Option(metre));
  byId("metre").parentElement.hidden = byId("metre").length < 2;
  byId("comparison").addEventListener("input", showFigures);
}

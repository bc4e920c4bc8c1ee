// The text view: filters, search, and one page of verses at a time.
const PAGE = 200;
const FLAGS = { doubtful: "?", failed: "†", partial: "…", checked: "✓" };
const FILTERS = { work: "work", book: "book", show: "status", q: "search" };
let [matches, first, query, chosen] = [[], 0, readQuery(""), null];

const filters = () => Object.fromEntries(Object.entries(FILTERS).map(([name, id]) => [name, byId(id).value.trim()]));

function reasonOf(v) {
  return element("p", "", element("b", "", `${v.status}, ${v.reason}`), v.detail ? `: ${v.detail}.` : "");
}

function note(v) {
  const lines = v.flagged ? [reasonOf(v)] : [];
  if (v.flagged) {
    const verdict = verdictOn(v);
    lines[0].append(" ", link({ view: "review", ...placeOf(v) }, verdict ? `Your verdict: ${inWords(v, verdict)}` : "Review"));
  }
  if (v.unwrapped) lines.push(element("p", "", `No feet in the TEI: ${v.unwrapped}.`));
  return lines.length ? [element("div", "note", ...lines)] : [];
}

// All that is known of the verse that the address names. Each name leads to the verses that share it.
function facts(v) {
  const names = [v.metre, v.variant, v.flagged ? "" : v.reason, ...v.tags.map((tag) => tagNames[tag])]
    .filter((name) => name && !/^(spondee|resolution):/.test(name)); // The signs show these already.
  const links = names.map((name) => {
    const label = data.laws.includes(name) ? `breaks ${name}` : name;
    return Object.assign(link({ q: name }, label), { title: meanings[name] ?? "" });
  });
  return element("p", "facts", ...links);
}

function row(v) {
  const flag = Object.assign(element("span", "flag", FLAGS[v.status] ?? ""), { title: v.status });
  const hits = query.hits(v).map((word) => word.span);
  const text = drawn(v, hits.length ? hits : marksOfWords(v, v.word));
  if (v.reason && !v.flagged) text.title = `${v.status}: ${v.detail || v.reason}`;
  const reference = Object.assign(link(placeOf(v), v.reference), { className: "reference" });
  const form = v.variant || (v.metre === "pentameter" ? "" : v.metre);
  const item = element("li", `${v.status} ${v.metre}`, reference, flag, text, element("span", "variant", form), ...note(v));
  if (v === chosen) {
    item.id = "chosen-verse";
    item.append(facts(v));
  }
  return item;
}

function showPage(start) {
  first = start;
  const shown = matches.slice(first, first + PAGE);
  const rows = shown.flatMap((v, index) => {
    const newWork = works.length > 1 && v.work !== shown[index - 1]?.work;
    return newWork ? [element("li", "heading", v.work.name), row(v)] : [row(v)];
  });
  byId("verses").replaceChildren(...rows);
  const range = matches.length > PAGE ? `; showing ${first + 1} to ${first + shown.length}` : "";
  const unknown = !matches.length && query.unknown && `“${query.unknown}” is not a name that the search knows.`;
  const meaning = unknown || data.tags.find(([name]) => name === filters().q.toLowerCase())?.[1];
  byId("found").textContent =
    workNumbered(filters().work)?.note ?? counted(matches.length, "verse") + range + (meaning ? ` · ${meaning}` : "");
  byId("save-hits").disabled = !matches.length;
  byId("previous").disabled = first === 0;
  byId("next").disabled = first + PAGE >= matches.length;
}

// The words that the search has found, by where they start in the verse. Each metre has its own positions.
function showSedes() {
  const byMetre = new Map();
  for (const v of matches) {
    for (const { sedes } of query.hits(v).filter((word) => word.sedes)) {
      const counts = byMetre.get(v.metre) ?? byMetre.set(v.metre, new Map()).get(v.metre);
      counts.set(sedes, (counts.get(sedes) ?? 0) + 1);
    }
  }
  const q = filters().q.replace(/\s*sedes:\s*\S+/gi, "");
  const charts = [...byMetre].map(([metre, counts]) => {
    const most = Math.max(...counts.values());
    const bars = [...counts].sort(([a], [b]) => a - b).map(([sedes, count]) => {
      const narrower = `${q}${byMetre.size > 1 ? ` ${metre}` : ""} sedes:${sedes}`;
      const bar = link({ ...filters(), q: narrower }, element("small", "", count), element("i"), element("b", "", sedes));
      bar.style.setProperty("--share", count / most);
      bar.setAttribute("aria-label", `${count} at sedes ${sedes}`);
      return bar;
    });
    return element("figure", "", element("figcaption", "", `By sedes in the ${metre}`), element("div", "", ...bars));
  });
  byId("sedes").replaceChildren(...charts);
}

// A cell of CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front, as in an export.
function csvCell(value) {
  const text = String(value ?? "").replace(/^[-=+@\t\r]/, "'$&");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

// Save all hits, not only those on this page. A search for a word has a row for each word that it finds.
function saveHits() {
  const rows = matches.flatMap((v) => {
    const ofVerse = [v.work.name, v.reference, textOf(v).trim(), v.status, v.metre, inUnicode(v.met), v.variant];
    const ofWords = query.hits(v).map((word) => [textOf(v).slice(...word.span), word.sedes, inUnicode(word.shape)]);
    return (ofWords.length ? ofWords : [["", "", ""]]).map((ofWord) => [...ofVerse, ...ofWord]);
  });
  const columns = ["work", "reference", "text", "status", "metre", "met", "variant", "word", "sedes", "shape"];
  const lines = [columns, ...rows].map((cells) => `${cells.map(csvCell).join(",")}\r\n`);
  // Without a byte-order mark, Excel misreads UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" }));
  Object.assign(element("a"), { href, download: "hits.csv" }).click();
}

function listBooks() {
  const books = (works.length > 1 ? workNumbered(byId("work").value) : works[0])?.books ?? [];
  byId("book").replaceChildren(new Option("all", ""), ...books.map((book) => new Option(book, book)));
  byId("book").parentElement.hidden = !books.length;
}

function filter() {
  const { work, book, show, q } = filters();
  const hasStatus = (v) => !show || (show === "flagged" ? v.flagged : v.status === show);
  query = readQuery(q);
  const verses = workNumbered(work)?.verses ?? allVerses;
  matches = verses.filter((v) => (!book || v.book === book) && hasStatus(v) && query.finds(v));
  showSedes();
  showPage(Math.floor(Math.max(0, matches.indexOf(chosen)) / PAGE) * PAGE);
}

function showText(fields, named) {
  for (const [name, id] of Object.entries(FILTERS)) {
    byId(id).value = fields[name] ?? "";
    if (name === "work") listBooks();
  }
  chosen = named;
  filter();
  byId("chosen-verse")?.scrollIntoView({ block: "center" });
}

function turnPage(by) {
  showPage(first + by);
  byId("found").focus();
}

function setUpText() {
  byId("work").add(new Option("all", ""));
  for (const work of works) byId("work").add(new Option(work.name, work.number));
  byId("work").parentElement.hidden = works.length < 2;
  byId("names").append(...NAMES.map((name) => new Option(name)));
  byId("work").addEventListener("input", listBooks);
  byId("filters").addEventListener("input", () => {
    chosen = null;
    filter();
    history.replaceState(null, "", address(filters()));
  });
  byId("save-hits").addEventListener("click", saveHits);
  byId("previous").addEventListener("click", () => turnPage(-PAGE));
  byId("next").addEventListener("click", () => turnPage(PAGE));
}

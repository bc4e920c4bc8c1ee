// The text view: filters, search, and one page of verses at a time.
const PAGE = 200;
const FLAGS = { doubtful: "?", failed: "†", checked: "✓" };
const SIGNS = { "+": "long", "-": "short", x: "anceps" };
let matches = [];
let first = 0;

const bare = (text) =>
  text.normalize("NFD").toLowerCase().replace(/[\p{M}'’ʼ᾽᾿]/gu, "").replace(/[ςϲ]/g, "σ");

function searchFor(query) {
  if (!query) return () => true;
  if (/^[DS]{1,5}$/.test(query.toUpperCase())) {
    return (v) => data.variants[v.met]?.[1].startsWith(query.toUpperCase());
  }
  const signs = query.replace(/\s/g, "").replace(/–/g, "+").replace(/⏑/g, "-").replace(/×/g, "x");
  if (/^[-+x|]+$/.test(signs)) {
    return (v) => (signs.includes("|") ? v.met : v.met.replaceAll("|", "")).includes(signs);
  }
  if (/^\d/.test(query)) return (v) => v.reference === query || v.reference.startsWith(query.replace(/\.?$/, "."));
  const letters = bare(query);
  return (v) => v.reference === query || (v.bare ??= bare(v.text)).includes(letters);
}

function hasStatus(v, wanted) {
  const misfit = v.status === "checked" && v.reason;
  if (wanted === "flagged") return v.status === "failed" || v.status === "doubtful" || misfit;
  return !wanted || v.status === wanted;
}

function scannedText(v) {
  if (!v.lengths.length) return [v.text];
  const characters = Array.from(v.text);
  const nodes = [];
  let count = 0;
  for (const sign of v.met) {
    if (sign === "|") {
      if (count !== v.caesura) nodes.push(element("span", "foot-end"));
      continue;
    }
    // The sign stands over the letters, not over the punctuation that goes with them.
    const [, letters, after] = characters.splice(0, v.lengths[count++]).join("").match(/^(.*?)([^\p{L}\p{M}]*)$/su);
    nodes.push(element("span", `syllable ${SIGNS[sign]}`, letters), after);
    if (count === v.caesura) nodes.push(element("span", "caesura"));
  }
  return nodes;
}

function printedPattern(met) {
  const signs = [...met].map((sign) => (sign === "-" ? element("span", "breve") : { "+": "–", x: "×" }[sign] ?? " | "));
  const node = element("span", "", ...signs);
  node.setAttribute("role", "img");
  node.setAttribute("aria-label", [...met].map((sign) => SIGNS[sign] ?? ",").join(" "));
  return node;
}

function overrideLine(v, label, met) {
  const line = `${works.length > 1 ? v.work.file + ":" : ""}${v.reference}\t${met || "none"}`;
  const code = element("code", "", line);
  const button = element("button", "", "Copy");
  button.setAttribute("aria-label", `Copy the override line for ${v.reference}: ${label}`);
  button.addEventListener("click", async () => {
    getSelection().selectAllChildren(code);
    const copied = await navigator.clipboard?.writeText(line).then(() => true, () => false);
    button.textContent = copied || document.execCommand("copy") ? "Copied" : "Selected";
  });
  return element("p", "", `${label} `, met ? printedPattern(met) : "", code, button);
}

function note(v) {
  const lines = [];
  if (v.reason) {
    lines.push(element("p", "", element("b", "", `${v.status}, ${v.reason}`), `: ${v.detail}.`));
    lines.push(overrideLine(v, v.met ? "Keep this reading" : "Leave it without a pattern", v.met));
  }
  if (v.rival) lines.push(overrideLine(v, "Take the rival", v.rival));
  if (v.unwrapped) lines.push(element("p", "", `No feet in the TEI: ${v.unwrapped}.`));
  return element("div", "note", ...lines);
}

function row(v) {
  const variant = data.variants[v.met];
  const flag = element("span", "flag", FLAGS[v.status] ?? "");
  const text = element("span", "verse", ...scannedText(v));
  flag.title = v.status;
  if (v.status === "skipped") text.title = `skipped: ${v.reason}`;
  else text.lang = "grc";
  const kind = `${v.status} ${v.met && !variant ? "pentameter" : ""}`;
  const item = element("li", kind, element("span", "reference", v.reference), flag, text);
  item.append(element("span", "variant", variant ? variant[1] : ""));
  if (v.status !== "skipped" && (v.reason || v.unwrapped)) item.append(note(v));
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
  byId("found").textContent = works[byId("work").value]?.note ?? counted(matches.length, "verse") + range;
  byId("previous").disabled = first === 0;
  byId("next").disabled = first + PAGE >= matches.length;
}

function filter() {
  const [book, status] = [byId("book").value, byId("status").value];
  const found = searchFor(byId("search").value.trim());
  const verses = works[byId("work").value]?.verses ?? allVerses;
  matches = verses.filter((v) => (!book || v.book === book) && hasStatus(v, status) && found(v));
  showPage(0);
}

function listBooks() {
  const books = works[byId("work").value]?.books ?? [];
  byId("book").replaceChildren(new Option("all", ""), ...books.map((book) => new Option(book, book)));
  byId("book").parentElement.hidden = !books.length;
}

function turnPage(by) {
  showPage(first + by);
  byId("found").focus();
}

function setUpText() {
  if (works.length > 1) byId("work").add(new Option("all", "all"));
  works.forEach((work, index) => byId("work").add(new Option(work.name, index)));
  byId("work").parentElement.hidden = works.length < 2;
  byId("work").addEventListener("input", listBooks);
  byId("filters").addEventListener("input", filter);
  byId("previous").addEventListener("click", () => turnPage(-PAGE));
  byId("next").addEventListener("click", () => turnPage(PAGE));
  listBooks();
  filter();
}

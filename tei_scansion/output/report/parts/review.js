// The review: one flagged verse at a time, and one key for each verdict.
const VERDICTS_FILE = "verdicts.tsv";
const MEND_BUTTONS = ["mend-1", "mend-2", "mend-3"];
let current = null;

const canKeep = (v) => signsOf(v.met).length === syllablesOf(v).length && !v.met.includes("?");
const nextOpen = (from) => [...flagged.slice(from), ...flagged].find((v) => !verdictOn(v));
const say = (message) => (byId("said").textContent = message);

function neighbour(v, by) {
  const other = v.work.verses[v.work.verses.indexOf(v) + by];
  return other ? [Object.assign(element("p", "neighbour", textOf(other)), { lang: "grc" })] : [];
}

const labelled = (label, ...content) => element("div", "choice", element("span", "label", ...label), ...content);

// A typed pattern stands over the words if it has as many syllables as a reading that the page knows.
function laid(v, met) {
  const known = [syllablesOf(v), v.rival?.syllables ?? [], v.likeliest];
  const syllables = known.find((each) => each.length === signsOf(met).length);
  return syllables ? drawn({ syllables, met }) : printedPattern(met);
}

function card(v) {
  const [verdict, twins] = [verdictOn(v), twinsOf(v).filter((other) => other !== v)];
  const cited = (each) => `${works.length > 1 ? `${each.work.name} ` : ""}${each.reference}`;
  const parts = [
    element("h2", "", link(placeOf(v), cited(v)), element("small", "", [v.work.file, `line ${v.line}`, v.tried].filter(Boolean).join(", "))),
    reasonOf(v),
    ...neighbour(v, -1),
    labelled([canKeep(v) ? "Reading" : "Text"], drawn(v, marksOfWords(v, v.word))),
  ];
  if (v.rival) parts.push(labelled(["Rival"], drawn(v.rival, marksOfDifference(v.rival, v))));
  for (const [index, mend] of v.mends.entries()) {
    const change = Object.assign(element("small", "", nameOfMend(mend)), { lang: "grc" });
    parts.push(labelled([v.mends.length > 1 ? `Mend ${index + 1} ` : "Mend ", change], drawn(mend, marksOfWords(mend, mend.mended))));
  }
  parts.push(...neighbour(v, 1));
  for (const mend of v.mends.filter((each) => !each.writable)) {
    parts.push(element("p", "hint", `The markup is in the way of ${nameOfMend(mend)}. To take it, correct the edition by hand.`));
  }
  if (twins.length) parts.push(element("p", "hint", `Settled together with ${twins.map(cited).join(", ")}.`));
  if (verdict) {
    const own = inWords(v, verdict) === "your own pattern" ? [element("br"), laid(v, verdict)] : [];
    parts.push(element("p", "verdict", `✓ Your verdict: ${inWords(v, verdict)}`, ...own));
  }
  return parts;
}

function showProgress() {
  const done = flagged.filter(verdictOn).length;
  Object.assign(byId("progress"), { max: flagged.length || 1, value: done });
  const place = current ? `Flag ${flagged.indexOf(current) + 1} · ` : "";
  byId("settled").textContent = flagged.length ? `${place}${done} of ${flagged.length} settled` : "No verse is flagged.";
  byId("show-review").textContent = `Review${done < flagged.length ? ` (${flagged.length - done})` : ""}`;
  byId("undo").disabled = byId("save").disabled = !done;
  byId("forgetful").hidden = isRemembered;
}

// An argument as it is typed. Double quotes work in every shell, unless there is a sign that a Unix shell expands.
function argument(text) {
  if (/^[\p{L}\d._/-]+$/u.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

// What the editor does next is shown after saving, and at the end of the review.
function showNextStep(isSaved) {
  const isAtEnd = !current && flagged.length > 0;
  byId("finished").hidden = !(isSaved || isAtEnd);
  byId("all-settled").hidden = !isAtEnd;
  if (byId("finished").hidden) return;
  const first = isSaved ? "Your edition is not changed yet. Move" : "Save the verdicts with s. Then move";
  byId("next-step").textContent = `${first} ${VERDICTS_FILE} from your downloads into the folder in which this report was made, and run this there:`;
  const commands = settledVerses().map(({ work }) => {
    const words = [work.path.replace(/^-/, "./-"), "--from", VERDICTS_FILE, ...work.options];
    return `tei-scansion settle ${words.map(argument).join(" ")}`;
  });
  byId("commands").textContent = [...new Set(commands)].join("\n");
}

// With no verse, the review is at its end.
function showReview(v) {
  current = v ?? null;
  byId("card").replaceChildren(...(v ? card(v) : []));
  showNextStep(false);
  byId("verdict-keys").hidden = !v;
  byId("keep").disabled = !v || !canKeep(v);
  byId("rival").disabled = !v?.rival;
  MEND_BUTTONS.forEach((id, index) => (byId(id).hidden = !v?.mends[index]?.writable));
  byId("back").disabled = byId("forward").disabled = !flagged.length;
  closeTyping();
  showProgress();
  history.replaceState(null, "", address({ view: "review", ...(v && placeOf(v)) }));
}

function step(by) {
  const from = current ? flagged.indexOf(current) : Math.min(0, -by);
  say("");
  showReview(flagged.at((from + by) % flagged.length));
}

function decide(met) {
  const v = current;
  const twins = twinsOf(v).filter((twin) => !mendNamed(v, met) || mendNamed(twin, met));
  settle(twins, met);
  say(`${twins.map((twin) => twin.reference).join(", ")}: ${inWords(v, met)}.`);
  showReview(nextOpen(flagged.indexOf(v)));
}

function takeBack() {
  const v = undo();
  say(`${v.reference}: the verdict is taken back.`);
  showReview(v);
}

function save() {
  const href = URL.createObjectURL(new Blob([overridesFile()], { type: "text/tab-separated-values" }));
  Object.assign(element("a"), { href, download: VERDICTS_FILE }).click();
  say(`Saved as ${VERDICTS_FILE}.`);
  showNextStep(true);
}

function closeTyping() {
  byId("typed").blur();
  byId("typing").hidden = true;
}

function openTyping() {
  byId("typing").hidden = false;
  byId("typed").value = "";
  tryTyped(false);
  byId("typed").focus();
}

function tryTyped(isFinal) {
  const met = readPattern(byId("typed").value, current.tried);
  const why = objection(current, met);
  const { likeliest } = current;
  const divided = `${counted(likeliest.length, "syllable")}: ${likeliest.join("-").replaceAll(" -", " ")}`;
  if (!why && isFinal) decide(met);
  else if (!why) byId("preview").replaceChildren(laid(current, met));
  else byId("preview").replaceChildren(isFinal || met ? element("span", "refusal", why) : divided);
}

function setUpReview() {
  const actions = {
    keep: () => decide(current.met), rival: () => decide(current.rival.met), pattern: openTyping,
    unmetrical: () => decide(UNMETRICAL), back: () => step(-1), forward: () => step(1), undo: takeBack, save,
  };
  MEND_BUTTONS.forEach((id, index) => (actions[id] = () => decide(nameOfMend(current.mends[index]))));
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  byId("typed").addEventListener("input", () => tryTyped(false));
  byId("typed").addEventListener("keydown", (event) => event.key === "Escape" && closeTyping());
  byId("typing").addEventListener("submit", () => tryTyped(true));
  window.addEventListener("storage", () => { // another tab has given a verdict
    readLogs();
    showProgress();
  });
  showProgress();
}

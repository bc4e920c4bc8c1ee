// A verse with its signs, feet and caesura, and a pattern by itself.
const SIGNS = { "+": "long", "-": "short", x: "anceps", "?": "open" };
const signsOf = (met) => met.replaceAll("|", "");
const inUnicode = (signs = "") => signs.replaceAll("+", "–").replaceAll("-", "⏑").replaceAll("x", "×");

function offsetsOf(syllables) {
  let at = 0;
  return [0, ...syllables.map((syllable) => (at += syllable.length))];
}

// The text between two offsets, with the stretches that `marks` name picked out.
function stretch(text, start, end, marks) {
  const nodes = [];
  for (const [from, to] of marks.map(([a, b]) => [Math.max(a, start), Math.min(b, end)])) {
    if (from >= to || from < start) continue;
    nodes.push(text.slice(start, from), element("mark", "", text.slice(from, to)));
    start = to;
  }
  return [...nodes, text.slice(start, end)].flatMap(withDrawnSigns);
}

// The sign of a syllable stands over the letters of the word that has the vowel. This gives what comes before those
// letters, such as δ’ or a bracket, and the letters themselves without the punctuation after them.
function partsOfSyllable(syllable) {
  const vowel = syllable.split("").findIndex((character) => /^[αεηιουω]/i.test(character.normalize("NFD")));
  const before = syllable.slice(0, Math.max(0, vowel)).match(/^.*(?:[^\p{L}\p{M}]|ʼ)/u)?.[0] ?? "";
  return [before, syllable.slice(before.length).replace(/(?:[^\p{L}\p{M}]|ʼ)*$/u, "")];
}

function drawn(v, marks = []) {
  const syllables = syllablesOf(v);
  const [text, offsets] = [syllables.join(""), offsetsOf(syllables)];
  const node = Object.assign(element("span", "verse"), { lang: v.reason === "not-greek" ? "" : "grc" });
  if (signsOf(v.met ?? "").length !== syllables.length) {
    node.append(...stretch(text, 0, text.length, marks));
    return node;
  }
  let count = 0;
  for (const [at, sign] of [...v.met].entries()) {
    if (sign === "|") {
      const isKnown = v.met[at - 1] !== "?" || v.met[at + 1] !== "?";
      if (isKnown && count !== v.caesura) node.append(element("span", "foot-end"));
      continue;
    }
    if (!syllables[count]) { // The text of neighbouring feet that are not settled comes in one piece.
      count++;
      continue;
    }
    const [before, letters] = partsOfSyllable(syllables[count]);
    const [start, end] = [offsets[count] + before.length, offsets[count + 1]];
    node.append(...stretch(text, offsets[count++], start, marks));
    const kind = `syllable ${SIGNS[sign]}${/^ι\p{M}*$/iu.test(letters.normalize("NFD")) ? " narrow" : ""}`;
    node.append(element("span", kind, ...stretch(text, start, start + letters.length, marks)));
    node.append(...stretch(text, start + letters.length, end, marks));
    if (count === v.caesura) node.append(element("span", "caesura"));
  }
  return node;
}

// Where `words` stand in a verse, if they stand there once.
function marksOfWords(v, words) {
  if (!words) return [];
  const literal = words.normalize("NFC").replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const found = [...syllablesOf(v).join("").matchAll(new RegExp(`(?<!\\p{L})${literal}(?![\\p{Ll}\\p{M}])`, "gu"))];
  return found.length === 1 ? [[found[0].index, found[0].index + found[0][0].length]] : [];
}

// The syllables of `v` to which `other` gives another sign, or which it does not have.
function marksOfDifference(v, other) {
  const signed = (each) => {
    const offsets = offsetsOf(syllablesOf(each));
    return [...signsOf(each.met)].map((sign, n) => [offsets[n], offsets[n + 1], sign]);
  };
  const theirs = new Set(signed(other).map(String));
  return signed(v).filter((syllable) => !theirs.has(String(syllable)));
}

function printedPattern(met) {
  const node = element("span", "pattern", inUnicode(met).replaceAll("|", " | "));
  node.setAttribute("role", "img");
  node.setAttribute("aria-label", [...met].map((sign) => SIGNS[sign] ?? ",").join(" "));
  return node;
}

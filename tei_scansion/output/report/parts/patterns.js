// Read a pattern that the editor types, in the ways that a file of overrides allows.
function asSigns(typed) {
  let signs = typed.replace(/\s/g, "");
  // Beside a u or a breve, a dash is the long.
  if (!signs.includes("+") && /[u∪˘⏑]/.test(signs)) signs = signs.replace(/[-—−_¯]/g, "+");
  return signs.replace(/[–—]/g, "+").replace(/[u∪˘⏑]/g, "-").replace(/[×X±⏓⏒]/g, "x").replace(/[/‖]/g, "|");
}

// The pattern with its feet, in the verse's own metre if it can be; undefined if it is in none.
function readPattern(typed, ownMetre) {
  const letters = typed.replace(/\s/g, "").toUpperCase();
  if (/^[DS]{5}[STX]?$/.test(letters)) return `${letters.slice(0, 5).replaceAll("D", "+--|").replaceAll("S", "++|")}+x`;
  const signs = asSigns(typed).replace(/[-+]$/, "x");
  const metres = [data.metres[ownMetre], ...Object.values(data.metres)].filter(Boolean);
  const feetIn = (text, between) =>
    metres.map((feet) => {
      const groups = feet.map((forms) => `(${forms.join("|").replaceAll("+", "\\+")})`);
      return text.match(`^${groups.join(between)}$`);
    }).find(Boolean);
  return (feetIn(signs, "\\|") ?? feetIn(signsOf(signs), ""))?.slice(1).join("|");
}

// Why a pattern cannot be laid on a verse; empty if nothing speaks against it.
function objection(v, met) {
  if (!met) return "That is no whole pattern. Type DDSDD, or signs such as +--|++|+--|+--|+--|+x.";
  if (!v.counts) return "This text has no syllables to lay a pattern on.";
  const [count, [fewest, most]] = [signsOf(met).length, v.counts];
  const range = fewest === most ? most : `${fewest} to ${most}`;
  return count < fewest || count > most ? `That pattern has ${count} syllables, and the verse has ${range}.` : "";
}

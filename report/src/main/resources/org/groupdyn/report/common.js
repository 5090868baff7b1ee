// What all sections share. Users' text goes into the page only through text(), never as markup.

const data = JSON.parse(document.getElementById("data").textContent);
const timeline = data.timeline;
data.columns.source = data.columns.source.replaceAll("_", " ");

// Colour always stands for a state's number within its group; everything else is grey.
// The palette is Okabe and Ito's, then Tol's, both made for colour-blind readers.
const PALETTE = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#332288", "#882255", "#999933", "#44AA99", "#661100"];
const INK = "#1f2933";
const SOFT = "#5a6673";
const GREY = "#66727f";
const PALE = "#b4bcc5";
const WASH = "#eef1f4";
const FONT = "12px system-ui, sans-serif";
/** A group with less of a source than this says next to nothing about it. */
const FAINT = 0.05;

const colourOf = (state) => PALETTE[(state.number - 1) % PALETTE.length];
/** The colour with a texture of its own, for print and for readers who cannot tell the colours apart. */
const fillOf = (state) => `url(#texture-${(state.number - 1) % PALETTE.length})`;
const shade = d3.interpolateLab("#f6f8fa", "#27323d");
const whole = (value) => d3.format(Number.isInteger(value) || value >= 100 ? ",.0f" : value < 1 ? ".1~r" : ".3~r")(value);
const percent = (share) => (share < 5e-6 ? "0%" : d3.format(share < 0.095 ? ".2~p" : ".0%")(share));
const factor = (ratio) => (ratio > 100 ? "new" : ratio < 0.01 ? "gone" : `×${d3.format(ratio > 0.9 && ratio < 1.15 ? ".2f" : ".2~r")(ratio)}`);
const arrows = (text) => text.replaceAll(" -> ", " → ");
const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const sentence = (text) => (text.endsWith(".") ? text : `${text}.`);
const pairName = (x, y) => (data.symmetric ? `${x} & ${y}` : data.oneLabel ? x : `${x} → ${y}`);
const listed = (names) => (names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names.join(""));

data.groups.forEach((group, j) => {
  const unstable = (one) => one.verdicts.some((verdict) => !verdict.stable);
  const mark = (one) => (unstable(one) ? " (unstable)" : "");
  Object.assign(group, { index: j, moves: group.states.length > 1, title: `Group ${j + 1}${mark(group)}: ${group.name}` });
  group.states.forEach((state, q) => {
    const brief = `${q + 1}${mark(state)}: ${state.name}`;
    Object.assign(state, { group, number: q + 1, code: `${j + 1}.${q + 1}`, brief, title: `State ${brief}`, unstable: unstable(state) });
  });
});
data.sources.forEach((source, i) => {
  Object.assign(source, timeline.rows[i], { index: i, volumes: timeline.volumes[i], leader: d3.maxIndex(source.membership) });
});
const allStates = data.groups.flatMap((group) => group.states);
const describe = (state) => `Group ${state.group.index + 1}, ${state.title}`;

/** Like sources together: by leading group, and within it from the purest. */
const byLikeness = (sources) => d3.sort(sources, (s) => s.leader, (s) => -s.membership[s.leader]);

const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: FONT });
const widthOf = (text) => ruler.measureText(text).width;

/** A text cut to fit a width. */
function clip(text, width) {
  const full = widthOf(text);
  if (full <= width) return text;
  const letters = [...text];
  letters.length = Math.max(1, Math.min(letters.length, Math.ceil((letters.length * width) / full) + 2));
  while (letters.length > 1 && widthOf(letters.join("") + "…") > width) letters.pop();
  return letters.join("") + "…";
}

/** Shows textOf(datum, event) beside the pointer. */
function withTip(selection, textOf) {
  const tip = document.getElementById("tip");
  const show = (event, datum) => {
    tip.textContent = textOf(datum, event) ?? "";
    tip.hidden = !tip.textContent;
    tip.style.left = `${Math.max(4, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${Math.min(event.clientY + 16, innerHeight - tip.offsetHeight - 4)}px`;
  };
  return selection.on("pointermove.tip pointerdown.tip", show).on("pointerleave.tip", () => (tip.hidden = true));
}

/** A paragraph, unless there is no text. */
const say = (parent, text, kind = null) => text && parent.append("p").attr("class", kind).text(text);

function table(parent, columns, rows) {
  const element = parent.append("table");
  element.append("thead").append("tr").selectAll("th").data(columns).join("th").attr("scope", "col").text(capital);
  const cells = element.append("tbody").selectAll("tr").data(rows).join("tr").selectAll("td").data((row) => row).join("td");
  cells.attr("data-column", (_, at) => capital(columns[at])).text(String);
  return element;
}

// What all sections share. Users' text goes into the page only through text(), never as markup.

const data = JSON.parse(document.getElementById("data").textContent);

// Colour always stands for a state's number within its group; everything else is grey.
// The palette is Okabe and Ito's, then Tol's, both made for colour-blind readers.
const PALETTE = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#332288", "#882255", "#999933", "#44AA99", "#661100"];
const INK = "#1f2933";
const SOFT = "#5a6673";
const GREY = "#66727f";
const WASH = "#eef1f4";
const FONT = "12px system-ui, sans-serif";

const colourOf = (state) => PALETTE[(state.number - 1) % PALETTE.length];
const shade = d3.interpolateLab("#f6f8fa", "#27323d");
const whole = (value) => d3.format(Number.isInteger(value) || value >= 100 ? ",.0f" : ".3~r")(value);
const percent = (share) => (share < 5e-6 ? "0%" : d3.format(share < 0.095 ? ".2~p" : ".0%")(share));

data.groups.forEach((group, j) => {
  Object.assign(group, { index: j, title: `Group ${j + 1}: ${group.name}` });
  group.states.forEach((state, q) => {
    Object.assign(state, { group, number: q + 1, code: `${j + 1}.${q + 1}`, title: `State ${q + 1}: ${state.name}` });
  });
});
data.sources.forEach((source, i) => Object.assign(source, data.timeline.rows[i], { leader: d3.maxIndex(source.membership) }));
const allStates = data.groups.flatMap((group) => group.states);
const describe = (state) => `Group ${state.group.index + 1}, ${state.title}`;

/** Like sources together: by leading group, and within it from the purest. */
const byLikeness = (sources) => d3.sort(sources, (s) => s.leader, (s) => -s.membership[s.leader]);

const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: FONT });
const widthOf = (text) => ruler.measureText(text).width;

/** A text cut to fit a width. */
function clip(text, width) {
  const letters = [...text].slice(0, 120);
  if (widthOf(text) <= width) return text;
  while (letters.length > 1 && widthOf(letters.join("") + "…") > width) letters.pop();
  return letters.join("") + "…";
}

/** The room that some row labels need, but at most a share of the chart. */
const marginFor = (labels, width, share = 0.34) => Math.min(d3.max(labels, widthOf) + 10, width * share, 240);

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

const charts = [];

/**
 * A captioned chart that can be saved. draw(svg, width) returns its height; it is called once the page is laid out,
 * and again when its width changes.
 */
function figure(parent, name, title, hint, draw) {
  const frame = parent.append("figure").attr("data-chart", name);
  const caption = frame.append("figcaption");
  caption.append("span").text(title);
  if (hint) frame.append("p").attr("class", "hint").text(hint);
  const legend = frame.append("div").attr("class", "legend");
  const svg = frame.append("svg").attr("role", "img").attr("aria-label", title).attr("font-size", 12);
  svg.attr("font-family", "system-ui, sans-serif").attr("fill", INK);
  caption.append("button").text("Save SVG").on("click", () => save(svg.node(), name));
  const redraw = () => {
    const width = Math.max(260, frame.node().clientWidth);
    svg.selectAll("*").remove();
    const height = draw(svg, width);
    svg.attr("width", width).attr("height", height).attr("viewBox", `0 0 ${width} ${height}`);
  };
  charts.push(redraw);
  return { frame, legend, redraw };
}

function save(svg, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }));
  link.download = `${name}.svg`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 1000);
}

/** A chart of the first rows, with a button for the rest. draw(svg, width, rows) returns the height. */
function pagedFigure(parent, name, title, hint, rows, first, draw) {
  let count = rows.length <= first * 1.25 ? rows.length : first;
  const chart = figure(parent, name, title, hint, (svg, width) => draw(svg, width, rows.slice(0, count)));
  if (count < rows.length) {
    const rest = chart.frame.append("p").attr("class", "hint").text(`These are the ${count} busiest. `);
    rest.append("button").attr("class", "more").text(`Show all ${rows.length}`).on("click", () => {
      count = rows.length;
      rest.remove();
      chart.redraw();
    });
  }
  return chart;
}

function label(parent, text, x, y, anchor = "start") {
  return parent.append("text").attr("x", x).attr("y", y).attr("dy", "0.35em").attr("text-anchor", anchor).text(text);
}

function box(parent, x, y, width, height, fill) {
  return parent.append("rect").attr("x", x).attr("y", y).attr("width", width).attr("height", height).attr("fill", fill);
}

/** A group for each item, one below the other, with its name in the left margin. */
function labelledRows(svg, items, nameOf, left, top, step) {
  const rows = svg.append("g").selectAll("g").data(items).join("g").attr("transform", (_, i) => `translate(0,${top + i * step})`);
  withTip(label(rows, (item) => clip(nameOf(item), left - 9), left - 8, step / 2, "end"), nameOf);
  return rows;
}

/** Horizontal bars for items with a name, a value from 0 up, its text, and perhaps a colour. */
function bars(svg, width, items) {
  const left = marginFor(items.map((item) => item.name), width, 0.5);
  const room = width - left - d3.max(items, (item) => widthOf(item.text)) - 10;
  const length = d3.scaleLinear([0, d3.max(items, (item) => item.value) || 1], [0, room]);
  const rows = labelledRows(svg, items, (item) => item.name, left, 0, 22);
  withTip(box(rows, left, 3, (item) => length(item.value), 16, (item) => item.colour ?? GREY), (item) => `${item.name}\n${item.text}`);
  label(rows, (item) => item.text, (item) => left + length(item.value) + 5, 11);
  return items.length * 22 + 2;
}

function swatch(selection, stateOf) {
  selection.append("span").attr("class", "swatch").style("background", (datum) => colourOf(stateOf(datum)));
}

function table(parent, columns, rows) {
  const element = parent.append("div").attr("class", "scroll").append("table");
  element.append("thead").append("tr").selectAll("th").data(columns).join("th").text(String);
  const cells = element.append("tbody").selectAll("tr").data(rows).join("tr").selectAll("td").data((row) => row).join("td");
  cells.attr("data-column", (_, at) => columns[at]).text(String);
}

// Charts that can be saved, and the marks that they are made of.

const charts = [];

/**
 * A captioned chart. draw(svg, width) returns its height; it is called once the page is laid out, and again when its
 * width changes. rows() gives its data, as objects with a key for each column.
 */
function figure(parent, { name, title, hint, draw, rows }) {
  const frame = parent.append("figure").attr("data-chart", name);
  const caption = frame.append("figcaption");
  const heading = caption.append("span").text(title);
  say(frame, hint, "hint");
  const svg = frame.append("svg").attr("role", "img").attr("aria-label", title).attr("font-size", 12);
  svg.attr("font-family", "system-ui, sans-serif").attr("fill", INK);
  const saver = (kind, type, text) =>
    caption.append("button").attr("class", `save-${kind}`).attr("aria-label", `Save as ${kind.toUpperCase()}: ${title}`).text(kind.toUpperCase())
      .on("click", () => download(`${name}.${kind}`, type, text()));
  saver("svg", "image/svg+xml", () => standalone(svg, heading.text()));
  saver("csv", "text/csv", () => csv(rows()));
  const redraw = (width = frame.node().clientWidth) => {
    const wide = Math.max(240, width);
    svg.selectAll("*").remove();
    const height = draw(svg, wide);
    svg.attr("width", wide).attr("height", height).attr("viewBox", `0 0 ${wide} ${height}`);
  };
  const chart = { frame, heading, svg, redraw };
  charts.push(chart);
  return chart;
}

/** Draws those of some charts that can be seen. All widths are read first, so that the page is laid out once. */
function drawCharts(some) {
  const visible = some.filter((chart) => !chart.frame.node().closest("details:not([open])"));
  const widths = visible.map((chart) => chart.frame.node().clientWidth);
  visible.forEach((chart, at) => widths[at] > 0 && chart.redraw(widths[at]));
}

/** A part that a reader can open; its charts are drawn then. */
function folded(parent, title) {
  const part = parent.append("details");
  part.append("summary").text(title);
  return part.on("toggle", () => drawCharts(charts.filter((chart) => part.node().contains(chart.frame.node()))));
}

/** A chart of the first items, with a button for the rest. draw and rows get the items as their last argument. */
function pagedFigure(parent, items, first, options, which = `busiest ${data.columns.sources}`) {
  let count = items.length <= first * 1.25 ? items.length : first;
  const chart = figure(parent, { ...options, draw: (svg, width) => options.draw(svg, width, items.slice(0, count)), rows: () => options.rows(items) });
  const rest = count < items.length && chart.frame.append("p").attr("class", "hint").text(`The rows are the ${count} ${which}. `);
  chart.showAll = () => {
    count = items.length;
    if (rest) rest.remove();
    chart.redraw();
  };
  if (rest) rest.append("button").text(`Show ${items.length - count} more`).on("click", chart.showAll);
  return chart;
}

/** A chart with its title, its textures and a white ground, as the text of a file. */
function standalone(svg, title) {
  const [width, height] = [+svg.attr("width") + 24, +svg.attr("height") + 48];
  const file = d3.create("svg").attr("width", width).attr("height", height).attr("font-family", "system-ui, sans-serif");
  file.node().append(document.querySelector("#textures defs").cloneNode(true));
  box(file, 0, 0, width, height, "#fff");
  label(file, clip(title, (width - 24) * 0.88), 12, 18).attr("font-size", 12).attr("font-weight", 600).attr("fill", INK);
  file.append(() => svg.node().cloneNode(true)).attr("x", 12).attr("y", 36).selectAll(".cursor").remove();
  return new XMLSerializer().serializeToString(file.node());
}

/** As in the result files, text that a spreadsheet would take for a formula gets an apostrophe. */
function csv(rows) {
  const cell = (value) => {
    const text = String(value ?? "");
    const guarded = /^'*[=+\-@\t\r]/.test(text) && !/^'*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? `'${text}` : text;
    return /[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
  };
  const lines = [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)];
  return lines.map((line) => `${line.map(cell).join(",")}\n`).join("");
}

function download(name, type, text) {
  const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(new Blob([text], { type })) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 1000);
}

function defineTextures() {
  const strokes = ["", "M-1,7L7,-1M-1,1L1,-1M5,7L7,5", "M3,3h0.01", "M-1,-1L7,7M5,-1L7,1M-1,5L1,7", "M0,3H6", "M0,0L6,6M6,0L0,6", "M3,0V6", "M0,3H6M3,0V6", "M1,3H4", "M3,1V4", "M1,4L3,2L5,4", "M1.5,1.5h0.01M4.5,4.5h0.01"];
  const patterns = d3.select("#textures defs").selectAll("pattern").data(PALETTE).join("pattern");
  patterns.attr("id", (_, at) => `texture-${at}`).attr("width", 6).attr("height", 6).attr("patternUnits", "userSpaceOnUse");
  box(patterns, 0, 0, 6, 6, (colour) => colour);
  patterns.append("path").attr("d", (_, at) => strokes[at]).attr("fill", "none").attr("stroke-linecap", "round")
    .attr("stroke", (colour) => (d3.lab(colour).l > 80 ? INK : "#fff")).attr("stroke-opacity", 0.4).attr("stroke-width", (_, at) => (strokes[at].includes("0.01") ? 2.2 : 0.8));
}

function label(parent, text, x, y, anchor = "start") {
  return parent.append("text").attr("x", x).attr("y", y).attr("dy", "0.35em").attr("text-anchor", anchor).text(text);
}

function box(parent, x, y, width, height, fill) {
  return parent.append("rect").attr("x", x).attr("y", y).attr("width", width).attr("height", height).attr("fill", fill);
}

/** Text that can be read on any ground. */
const haloed = (text) => text.attr("stroke", "#fff").attr("stroke-width", 3).attr("stroke-linejoin", "round").attr("paint-order", "stroke").attr("pointer-events", "none");

/** The room that some row labels need, but at most a share of the chart. */
const marginFor = (labels, width, share = 0.34) => Math.min((d3.max(labels, widthOf) ?? 0) + 10, width * share, 300);

/** A group for each item, one below the other, with its name in the left margin. */
function labelledRows(svg, items, nameOf, left, top, step) {
  const rows = svg.append("g").selectAll("g").data(items).join("g").attr("transform", (_, i) => `translate(0,${top + i * step})`);
  withTip(label(rows, (item) => clip(nameOf(item), left - 9), left - 8, step / 2, "end"), nameOf);
  return rows;
}

/** Horizontal bars for items with a name, a value from 0 up, its text, and perhaps a fill. */
function bars(svg, width, items) {
  const left = marginFor(items.map((item) => item.name), width, 0.5);
  const room = width - left - d3.max(items, (item) => widthOf(item.text)) - 10;
  const length = d3.scaleLinear([0, d3.max(items, (item) => item.value) || 1], [0, room]);
  const rows = labelledRows(svg, items, (item) => item.name, left, 0, 22);
  withTip(box(rows, left, 3, (item) => length(item.value), 16, (item) => item.fill ?? GREY), (item) => `${item.name}\n${item.text}`);
  label(rows, (item) => item.text, (item) => left + length(item.value) + 5, 11);
  return items.length * 22 + 2;
}

/** Lists of shares under headings, with each name on its bar. An item may have a colour, a mark to compare with, and a note. */
function shareLists(svg, width, lists) {
  let top = 0;
  for (const { heading, items, largest } of lists) {
    if (heading) label(svg, clip(heading, width - 20), 0, top + 12).attr("font-weight", 600).attr("fill", SOFT);
    else top -= 16;
    const length = d3.scaleLinear([0, largest ?? (d3.max(items, (item) => Math.max(item.share, item.mark ?? 0)) || 1)], [0, width - 2]);
    const rows = svg.append("g").selectAll("g").data(items).join("g").attr("class", "bar").attr("transform", (_, i) => `translate(0,${top + 22 + i * 21})`);
    const figures = (item) => percent(item.share) + (item.note ? `  ${item.note}` : "");
    box(rows, 0, 0, (item) => length(item.share), 19, (item) => item.colour ?? GREY).attr("opacity", 0.28);
    box(rows.filter((item) => item.mark !== undefined), (item) => length(item.mark), 15, 2, 5, INK);
    label(rows, (item) => clip(item.name, width - widthOf(figures(item)) - 16), 4, 9);
    label(rows, figures, width - 4, 9, "end").style("white-space", "pre");
    withTip(rows, (item) => `${item.name}\n${percent(item.share)}${item.mark === undefined ? "" : `, usually ${percent(item.mark)}`}`);
    top += 24 + items.length * 21;
  }
  return top;
}

const listRows = (lists) => lists.flatMap(({ heading, items }) => items.map((item) => ({ list: heading, label: item.name, share: item.share, usual: item.mark })));

/** Dates under a scale of columns, which are those of the states' timeline or of another axis. */
function timeAxis(svg, x, top, { times, dated } = timeline) {
  const [left, right] = x.range();
  const count = Math.max(2, Math.floor((right - left) / 115));
  const moments = times.map((time) => (dated ? Date.parse(time.includes("T") ? `${time}Z` : time) : +time));
  const place = (dated ? d3.scaleUtc : d3.scaleLinear)(moments, d3.range(moments.length));
  const enough = () => [1, 2, 3].map((more) => place.ticks(Math.min(count * more, moments.length - 1))).find((found, at) => found.length >= Math.min(3, moments.length) || at === 2);
  const ticks = moments.length > 1 ? enough() : moments.map((moment) => (dated ? new Date(moment) : moment));
  const all = (interval) => ticks.every((tick) => +interval.floor(tick) === +tick);
  const format = dated ? d3.utcFormat(all(d3.utcYear) ? "%Y" : all(d3.utcMonth) ? "%b %Y" : all(d3.utcDay) ? "%-d %b %Y" : all(d3.utcMinute) ? "%-d %b %H:%M" : "%H:%M:%S") : String;
  let free = -Infinity;
  for (const tick of ticks) {
    const at = x(moments.length > 1 ? place(tick) : 0);
    const half = widthOf(format(tick)) / 2;
    const middle = Math.max(half, Math.min(right - half, at));
    if (middle - half >= free) {
      box(svg, at, top, 1, 4, SOFT);
      label(svg, format(tick), middle, top + 13, "middle").attr("fill", SOFT);
      free = middle + half + 8;
    }
  }
  return top + 24;
}

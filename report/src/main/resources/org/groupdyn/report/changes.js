// All the changes: on one time axis, and as a list that can be filtered. Each opens its own chart.

const FIRST_CHANGES = 12;
/** On the time axis, so many have a mark of their own. */
const MARKED = 30;
const TABLE_ROWS = 15;
const PARTS = { b: "before", a: "after", o: "other" };

for (const change of data.changes) {
  change.rows = change.rows.map(([kind, source, column, name, column2, name2, start, end, before, after]) => {
    const labels = [[column, name], [column2, name2]].filter(([own]) => own).map(([own, value]) => ({ column: own, name: value }));
    return { kind, source, labels, start, end, before, after };
  });
  change.lead = change.rows[0];
}

const labelName = ({ column, name }) => (name.startsWith(`${column} `) ? name : `${column} ${name}`);
const sourceName = (name) => (!name || /\p{L}/u.test(name) ? name : `${data.columns.source} ${name}`);
const isVolume = (row) => row.labels.length === 0 && row.before !== null;
const subjectOf = (row) => (isVolume(row) ? "volume" : row.labels.map(labelName).join(" with "));

function showChanges(section) {
  if (data.changes.length === 0 && data.courses.length === 0) {
    d3.selectAll("#changes, nav [href='#changes']").remove();
    return;
  }
  if (data.changes.length > 0) showChangeList(section);
  else say(section, "There is no change to list.", "hint");
  showMoves(section);
  showLookUp(section);
}

function showChangeList(section) {
  let shown = data.changes;
  let limit = FIRST_CHANGES;
  const matches = addFilters(section, () => {
    shown = data.changes.filter((change) => change.rows.some(matches));
    limit = FIRST_CHANGES;
    update();
    drawCharts([chart]);
  });
  const open = (change) => {
    limit = Math.max(limit, shown.indexOf(change) + 1);
    update();
    items.filter((one) => one === change).property("open", true).select("summary").node().focus();
  };
  const chart = figure(section, {
    name: "changes",
    title: "Changes over time",
    hint: `▲ rose, ▼ fell, ◆ changed sides. A line spans a spell or a drift. ${data.changes.length > MARKED ? `The first ${MARKED} are marked, and the` : "The"} bars count the starts of all.`,
    draw: (svg, width) => drawChanges(svg, width, shown, open),
    rows: () => shown.map(({ rank, lead, text }) => ({ change: rank, kind: lead.kind, start: data.axis.times[lead.start], end: data.axis.times[lead.end], text })),
  });
  const items = section.append("div").selectAll("details").data(data.changes).join("details").attr("class", "change");
  items.append("summary").text((change) => `${change.rank}. ${change.text}`);
  items.on("toggle", function (_, change) {
    change.chart ??= addDetails(d3.select(this), change);
    drawCharts(change.chart);
  });
  const foot = section.append("p").attr("class", "hint");
  const status = foot.append("span").attr("role", "status");
  const more = foot.append("button").on("click", () => {
    const next = shown[limit];
    limit = shown.length;
    update();
    items.filter((one) => one === next).select("summary").node().focus();
  });
  function update() {
    const visible = new Set(shown.slice(0, limit));
    items.property("hidden", (change) => !visible.has(change));
    status.text(shown.length < data.changes.length ? `${shown.length} of ${data.changes.length} changes match. ` : "");
    more.property("hidden", shown.length <= limit).text(`Show ${shown.length - limit} more`);
  }
  update();
}

/** Adds the controls, and returns whether a row of a change passes them. A choice with one option is left out. */
function addFilters(section, changed) {
  const bar = section.append("div").attr("class", "filters on-screen").on("input", changed);
  const control = (name, title, tag) => bar.append("label").text(title).append(tag).attr("name", name);
  const choice = (name, title, options, any = "Any") => {
    if (options.length < 2) return () => -1;
    const select = control(name, title, "select");
    select.selectAll("option").data([any, ...options]).join("option").text(String);
    return () => select.property("selectedIndex") - 1;
  };
  const among = (name, title, valuesOf, nameOf = String) => {
    const values = d3.sort(new Set(data.changes.flatMap((change) => change.rows.flatMap(valuesOf))));
    const chosen = choice(name, title, values.map(nameOf));
    return (row) => chosen() < 0 || valuesOf(row).includes(values[chosen()]);
  };
  const ofSource = among("source", capital(data.columns.source), (row) => [row.source], (source) => source || "All at once");
  const ofColumn = among("column", "Column", (row) => row.labels.map((own) => own.column));
  const typed = control("label", "Label", "input").attr("type", "text").attr("placeholder", "Part of a name");
  const ofKind = among("kind", "Kind", (row) => [row.kind]);
  const from = choice("from", "From", data.axis.dates, "The start");
  const to = choice("to", "To", data.axis.dates, "The end");
  const within = (column) => column >= 0 && column >= from() && (to() < 0 || column <= to());
  return (row) => {
    const wanted = plain(typed.property("value").trim());
    const named = !wanted || row.labels.some((own) => plain(own.name).includes(wanted));
    return named && ofSource(row) && ofColumn(row) && ofKind(row) && (within(row.start) || within(row.end));
  };
}

/** Each change takes the highest lane that has room, so the most important are on top. */
function drawChanges(svg, width, changes, open) {
  const x = d3.scaleLinear([0, data.axis.times.length], [0, width - 1]);
  const lanes = [];
  const marks = changes.slice(0, MARKED).map((change) => {
    const { lead } = change;
    const sign = lead.before === null ? "◆" : lead.after > lead.before ? "▲" : "▼";
    const name = lead.kind === "pairing" ? "regrouping" : [sourceName(lead.source), subjectOf(lead)].filter(Boolean).join(": ");
    const text = `${sign}${change.rank} ${clip(name, Math.min(250, width * 0.45))}`;
    const [start, end] = [x(lead.start), x(lead.end < 0 ? lead.start : lead.end + 1)];
    const left = start + 3 + widthOf(text) < width ? start + 3 : start - 3 - widthOf(text);
    const [from, to] = [Math.min(start, left) - 5, Math.max(end, left + widthOf(text)) + 5];
    let lane = lanes.findIndex((taken) => taken.every(([a, b]) => to <= a || from >= b));
    if (lane < 0) lane = lanes.push([]) - 1;
    lanes[lane].push([from, to]);
    return { change, text, start, end, left, lane };
  });
  const bottom = lanes.length * 21 + 32;
  const starts = d3.rollups(changes, (own) => own.length, (change) => change.lead.start);
  const height = d3.scaleLinear([0, Math.max(3, d3.max(starts, ([, count]) => count) ?? 0)], [0, 26]);
  const columns = svg.append("g").selectAll("g").data(starts).join("g");
  box(columns, ([column]) => x(column), ([, count]) => bottom - height(count), Math.max(2, x(1) - 1), ([, count]) => height(count), "#8793a0");
  withTip(columns, ([column, count]) => `${data.axis.dates[column]}\n${count} start${count > 1 ? "" : "s"}`);
  const groups = svg.append("g").selectAll("g").data(marks).join("g").attr("class", "mark").attr("transform", (mark) => `translate(0,${mark.lane * 21})`);
  box(groups, (mark) => mark.start, 15, (mark) => Math.max(2, mark.end - mark.start), 2, GREY);
  box(groups, (mark) => mark.start, 2, 1.5, 15, INK);
  label(groups, (mark) => mark.text, (mark) => mark.left, 8);
  withTip(groups, (mark) => `${mark.change.rank}. ${mark.change.text}`).style("cursor", "pointer").on("click", (_, mark) => open(mark.change));
  box(svg, 0, bottom, width, 1, PALE);
  return timeAxis(svg, x, bottom + 1, data.axis);
}

/** Fills a change's item, and returns its charts. */
function addDetails(item, change) {
  const { lead, rank } = change;
  const { parts, events, matching } = change.counts;
  const counts = [...parts].flatMap((part, column) => (part === " " ? [] : { part: PARTS[part], column, events: events[column], matching: matching[column], share: matching[column] / events[column] }));
  const moves = data.moves.filter((move) => move.change === rank);
  const title = `${capital(isVolume(lead) ? "events" : `share of ${subjectOf(lead)}`)}${lead.source ? ` in ${sourceName(lead.source)}` : ""}, by ${data.axis.unit}`;
  const drawn = [];
  if (counts.length > 0) drawn.push(courseFigure(item, { name: `change-${rank}`, title }, counts, isVolume(lead)));
  if (moves.length > 0) drawn.push(movesFigure(item, `change-${rank}-sides`, moves));
  const counted = change.rows.filter((row) => row.before !== null).slice(0, TABLE_ROWS);
  const level = (row, value) => (isVolume(row) ? whole(value) : percent(value));
  const when = (row) => data.axis.dates[row.start] + (row.end < 0 ? "" : ` to ${data.axis.dates[row.end]}`);
  const first = data.sourceCount > 1 ? 0 : 1;
  const cells = counted.map((row) => [row.source || "all", row.kind, subjectOf(row), when(row), `${level(row, row.before)} → ${level(row, row.after)}`].slice(first));
  if (cells.length > 1) table(item, [data.columns.source, "Kind", "What", "When", "Level"].slice(first), cells);
  if (change.size > TABLE_ROWS) say(item, `changes.csv has all ${whole(change.size)} rows of this change.`, "hint");
  return drawn;
}

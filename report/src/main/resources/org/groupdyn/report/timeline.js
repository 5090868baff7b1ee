// For each group, on one time axis: its states' shares, its volume with the unusual periods, and its sources.

const ROW = 26;
const VOLUME = 46;

function showTimeline(section) {
  if (data.static || timeline.times.length === 0) {
    say(section, "This model has no time. Name a time column with --time to see states and switches.");
    return;
  }
  const moving = data.groups.filter((group) => group.moves);
  const unusual = "▲ and ▼ mark periods with unusually many or few events, and ◆ an unusual mix.";
  if (moving.length === 0) {
    say(section, `No group changes its state, so only the volume is shown. ${unusual}`, "hint");
    const volumes = timeline.times.map((_, t) => d3.sum(timeline.groupVolumes, (own) => own[t]));
    showGroupTimeline(section, { index: -1, title: "Events", states: [] }, volumes, data.sources);
    return;
  }
  const rows = data.sourceCount > 1 ? ` In the row of one ${data.columns.source}, the bars are its events, on a scale of its own.` : "";
  say(section, `The top band shows which states the group is in; a white gap is doubt.${rows} ${unusual}`, "hint");
  say(section, "Click a switch to see what rose and what fell, or move between the switches with the arrow keys.", "hint on-screen");
  for (const group of data.groups) {
    const share = (source) => source.membership[group.index];
    const ranked = d3.sort(data.sources, (source) => -source.events * share(source));
    if (group.moves) showGroupTimeline(section, group, timeline.groupVolumes[group.index], ranked.filter((source, place) => share(source) >= FAINT || place === 0));
    else say(section, `${group.title}. It has one state, so it does not change.`, "steady");
  }
}

function showGroupTimeline(section, group, volumes, present) {
  const sources = data.sourceCount > 1 ? present : [];
  const view = { group, volumes, cursor: null, tracks: [] };
  view.chart = pagedFigure(section, sources, timeline.single && group.moves ? 4 : 10, {
    name: `timeline-${group.index + 1}`,
    title: group.moves && data.groups.length === 1 && group.name === "all events" ? "States over time" : group.title,
    draw: (svg, width, shown) => drawTimeline(svg, width, view, shown),
    rows: (all) => timelineRows(view, all),
  });
  view.chart.frame.classed("timeline", true);
  if (group.moves) followSwitches(section, view);
}

/** The whole group's shares have no source; a source's row has its likeliest state. */
function timelineRows({ group, volumes }, sources) {
  const row = (source, t, state, probability, events) => ({ source, time: timeline.times[t], state: state?.number, name: state?.name, share: probability, events });
  return d3.range(timeline.times.length).flatMap((t) => [
    ...(group.moves ? group.states.map((state) => row("", t, state, timeline.shares[state.component][t], volumes[t])) : [row("", t, null, null, volumes[t])]),
    ...sources.map((source) => row(source.name, t, stateOf(source, group, t), group.moves ? source.percents[group.index][t] / 100 : null, source.volumes[t])),
  ]);
}

const stateOf = (source, group, t) => group.states[source.states[group.index]?.[t] - 1];

function drawTimeline(svg, width, view, sources) {
  const { group } = view;
  const left = Math.max(48, marginFor(sources.map((source) => source.name), width, 0.24));
  const x = d3.scaleLinear([0, timeline.times.length], [left, width - 1]);
  const columnAt = (event) => Math.max(0, Math.min(timeline.times.length - 1, Math.floor(x.invert(d3.pointer(event, svg.node())[0]))));
  Object.assign(view, { x, tracks: [] });
  /** A band that answers the pointer; path has its states, and source is null for the whole group. */
  const track = (top, height, path, source, tipAt) => {
    const own = { top, height, path, source };
    if (path) view.tracks.push(own);
    const target = withTip(box(svg, left, top, width - left, height, "transparent").attr("class", source ? "periods" : "overall"), (_, event) => tipAt(columnAt(event)));
    if (group.moves) target.style("cursor", "pointer").on("click", (event) => view.click(path ? own : view.tracks[0], x.invert(d3.pointer(event, svg.node())[0])));
  };
  let top = 0;
  if (group.moves) {
    top = drawLegend(svg, width, group) + 22;
    const height = timeline.single ? 46 : 96;
    drawShares(svg, x, top, height, group);
    label(svg, "States", left - 8, top + height / 2, "end").attr("fill", SOFT);
    track(top, height, timeline.single ? timeline.all : null, null, (t) => sharesTip(group, t));
    drawFindingMarks(svg, x, top, height, group);
    top += height;
  }
  top += 16;
  drawVolume(svg, x, top, view);
  track(top, VOLUME, null, null, (t) => `${timeline.dates[t]}\n${whole(view.volumes[t])} events`);
  drawUnusual(svg, x, () => top - 7, data.anomalies.filter((row) => group.index < 0 || row.group === group.index).slice(0, 12));
  top = timeAxis(svg, x, top + VOLUME);
  labelledRows(svg, sources, (source) => source.name, left, top, ROW).each(function (source) {
    drawSourceRow(d3.select(this), x, source, group);
  });
  sources.forEach((source, place) => track(top + place * ROW, ROW, group.moves && !timeline.single ? source : null, source, (t) => sourceTip(source, group, t)));
  const placeOf = (row) => sources.findIndex((source) => source.name === row.source);
  drawUnusual(svg, x, (row) => top + placeOf(row) * ROW + 19, data.anomalies.filter((row) => placeOf(row) >= 0));
  top += sources.length * ROW;
  view.drawCursor?.();
  return sources.length > 6 ? timeAxis(svg, x, top) : top + 2;
}

/** The states in the order in which they first lead, in as many columns as fit, each with when it holds. */
function drawLegend(svg, width, group) {
  const columns = Math.max(1, Math.min(3, group.states.length, Math.floor(width / (data.combined ? 500 : 330))));
  const room = width / columns;
  const step = group.states.some((state) => state.when) ? 34 : 20;
  const first = (state) => timeline.all.states[group.index].indexOf(state.number);
  const inTime = d3.sort(group.states, (state) => first(state) < 0, first);
  const entries = svg.append("g").selectAll("g").data(inTime).join("g").attr("class", "key")
    .attr("transform", (_, q) => `translate(${(q % columns) * room},${Math.floor(q / columns) * step + 4})`);
  box(entries, 0, 0, 18, step - 6, fillOf).attr("rx", 2);
  label(entries, (state) => clip(state.brief, room - 32), 24, 7);
  label(entries, (state) => clip(state.when, room - 32), 24, 22).attr("fill", SOFT);
  withTip(entries, (state) => `${state.title}\n${state.when}`).style("cursor", "pointer").on("click", (_, state) => selectState(state));
  return Math.ceil(group.states.length / columns) * step + 4;
}

function drawShares(svg, x, top, height, group) {
  const y = d3.scaleLinear([0, 1], [top + height, top]);
  const layers = d3.stack().keys(group.states).value((t, state) => timeline.shares[state.component][t])(d3.range(timeline.times.length));
  const area = d3.area((_, t) => x(t), (band) => y(band[0]), (band) => y(band[1])).curve(d3.curveStepAfter).digits(1);
  svg.append("g").selectAll("path").data(layers).join("path").attr("class", "layer").attr("fill", (layer) => fillOf(layer.key))
    .attr("shape-rendering", "crispEdges").attr("d", (layer) => area([...layer, layer.at(-1)]));
  for (const layer of layers) {
    const thick = runs(layer.map((band) => y(band[0]) - y(band[1]) >= (timeline.single ? height / 2 : 15))).filter((run) => run.value && x(run.end) - x(run.start) >= 11);
    for (const run of timeline.single ? thick : d3.sort(thick, (one) => one.start - one.end).slice(0, 1)) {
      const band = layer[Math.floor((run.start + run.end - 1) / 2)];
      haloed(label(svg, layer.key.number, x((run.start + run.end) / 2), y((band[0] + band[1]) / 2), "middle")).attr("font-weight", 700);
    }
  }
}

/** The stretches of equal values. */
function runs(values) {
  const joined = [];
  values.forEach((value, t) => (joined.at(-1)?.value === value ? joined.at(-1).end++ : joined.push({ value, start: t, end: t + 1 })));
  return joined;
}

function drawFindingMarks(svg, x, top, height, group) {
  const placed = data.findings.filter((one) => isDated(one) && one.group === group.index && one.column >= 0);
  // The most important are drawn last, on top of others of their time.
  for (const finding of placed.toReversed()) {
    const mark = withTip(svg.append("g").attr("transform", `translate(${x(finding.column)},${top - 11})`), () => `Finding ${finding.rank}: ${finding.text}`);
    box(mark, -0.75, 0, 1.5, height + 11, INK);
    mark.append("circle").attr("r", 8).attr("fill", INK);
    label(mark, finding.rank, 0, 0, "middle").attr("fill", "#fff").attr("font-size", 11).attr("font-weight", 700);
    mark.style("cursor", "pointer").on("click", () => group.locate(finding));
  }
}

/** One path of bars that stand on a line. */
function barPath(x, volumes, from, to, base, scale) {
  const gap = x(1) - x(0) > 5 ? 1 : 0;
  const bar = (t) => (volumes[t] > 0 ? `M${x(t).toFixed(1)},${base}v${-Math.max(1, volumes[t] * scale).toFixed(1)}H${(x(t + 1) - gap).toFixed(1)}V${base}z` : "");
  return d3.range(from, to).map(bar).join("");
}

function drawVolume(svg, x, top, { volumes }) {
  const highest = d3.max(volumes) || 1;
  svg.append("path").attr("class", "volume").attr("fill", "#8793a0").attr("d", barPath(x, volumes, 0, volumes.length, top + VOLUME, VOLUME / highest));
  label(svg, d3.format(highest < 1e4 ? ",.0f" : ".3~s")(highest), x(0) - 8, top + 3, "end").attr("fill", SOFT).attr("font-size", 11);
  label(svg, "Events", x(0) - 8, top + VOLUME / 2 + 4, "end").attr("fill", SOFT);
}

function drawUnusual(svg, x, yOf, anomalies) {
  const marks = svg.append("g").selectAll("path").data(anomalies.filter((row) => row.flagged && row.column >= 0).toReversed()).join("path").attr("class", "unusual");
  marks.attr("transform", (row) => `translate(${x(row.column + 0.5)},${yOf(row)})`).attr("stroke", "#fff").attr("fill", INK)
    .attr("d", (row) => (!row.ofVolume ? "M0,-5.5L5,0L0,5.5L-5,0z" : row.events > row.expected ? "M0,-5L5.5,5H-5.5z" : "M0,5L5.5,-5H-5.5z"));
  withTip(marks, (row) => `Unusual: ${data.sourceCount > 1 ? `${row.source}, ` : ""}${row.date}\n${cause(row)}`);
}

/** A tint and a number for each spell, and the events as bars in the state's colour. */
function drawSourceRow(row, x, source, group) {
  const scale = (ROW - 6) / (d3.max(source.volumes) || 1);
  const spells = group.moves ? runs(source.states[group.index]).filter((run) => run.value > 0) : [];
  if (!group.moves) row.append("path").attr("fill", "#8793a0").attr("d", barPath(x, source.volumes, 0, source.volumes.length, ROW - 2, scale));
  const marks = row.append("g").selectAll("g").data(spells).join("g").attr("class", "spell");
  const state = (spell) => group.states[spell.value - 1];
  box(marks, (spell) => x(spell.start), 2, (spell) => x(spell.end) - x(spell.start), ROW - 4, (spell) => colourOf(state(spell))).attr("opacity", 0.18);
  marks.append("path").attr("fill", (spell) => fillOf(state(spell))).attr("d", (spell) => barPath(x, source.volumes, spell.start, spell.end, ROW - 2, scale));
  const roomy = marks.filter((spell) => x(spell.end) - x(spell.start) >= 13);
  box(roomy.filter((spell) => spell !== spells[0]), (spell) => x(spell.start) - 1, 2, 1, ROW - 4, INK);
  haloed(label(roomy, (spell) => spell.value, (spell) => x(spell.start) + 3, 9)).attr("font-size", 10).attr("font-weight", 700);
}

function sharesTip(group, t) {
  const shares = d3.sort(group.states, (state) => -timeline.shares[state.component][t]).filter((state) => timeline.shares[state.component][t] >= 0.01);
  return [timeline.dates[t], ...shares.slice(0, 4).map((state) => `${percent(timeline.shares[state.component][t])} in state ${state.brief}`)].join("\n");
}

function sourceTip(source, group, t) {
  const state = stateOf(source, group, t);
  const told = state ? `${state.title}\n${source.percents[group.index][t]}% sure; ` : "";
  return `${source.name}, ${timeline.dates[t]}\n${told}${whole(source.volumes[t])} events`;
}

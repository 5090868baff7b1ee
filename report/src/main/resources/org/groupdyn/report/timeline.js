// Each source's state in each group over time, and its volume.

const ROW = 22;
/** A group with less of a source than this says next to nothing about it. */
const FAINT = 0.02;

function showTimeline(section) {
  const moving = data.groups.filter((group) => group.states.length > 1);
  if (data.static || data.timeline.times.length === 0) {
    section.append("p").text("This model has no time. Name a time column with --time to see states and switches.");
    return;
  }
  section.append("p").attr("class", "hint").text(
    moving.length === 0
      ? "No group changes its state, so only the volume is shown."
      : "Colour is the likeliest state and height its probability. Pale periods have no events, so their state is inferred. Click a period to see its state.",
  );
  for (const group of moving) {
    const share = (source) => source.membership[group.index];
    const ranked = d3.sort(data.sources, (source) => -source.events * share(source));
    const present = ranked.filter((source, place) => share(source) >= FAINT || place === 0);
    const absent = ranked.length - present.length;
    const hint = absent > 0 ? `Not shown: ${absent} with under ${percent(FAINT)} of their events in this group.` : "";
    const draw = (svg, width, sources) => drawStates(svg, width, d3.sort(sources, (source) => -share(source)), group);
    const buttons = pagedFigure(section, `timeline-${group.index + 1}`, group.title, hint, present, 16, draw)
      .legend.selectAll("button").data(group.states).join("button").on("click", (_, state) => selectState(state));
    swatch(buttons, (state) => state);
    buttons.append("span").text((state) => clip(`${state.number}: ${state.name}`, 250));
    withTip(buttons, describe);
  }
  pagedFigure(section, "volume", "Events in each period", "Each row has its own scale; a blank is a period without events.", data.sources, 16, drawVolumes);
}

/** Rows for some sources over a time axis. Returns them, the scale, and a finder of the period under the pointer. */
function timeRows(svg, width, sources) {
  const times = data.timeline.times;
  const left = marginFor(data.sources.slice(0, 40).map((s) => s.name), width, 0.28);
  const x = d3.scaleLinear([0, times.length], [left, width]);
  const bottom = sources.length * ROW + 2;
  const room = d3.max(times, widthOf) + 22;
  for (const t of d3.range(0, times.length, Math.ceil(room / (x(1) - x(0))))) {
    if (x(t) + widthOf(times[t]) <= width) {
      box(svg, x(t), bottom, 1, 5, SOFT);
      label(svg, times[t], x(t), bottom + 13).attr("fill", SOFT);
    }
  }
  const periodAt = (event) => Math.max(0, Math.min(times.length - 1, Math.floor(x.invert(d3.pointer(event, svg.node())[0]))));
  const rows = labelledRows(svg, sources, (source) => source.name, left, 0, ROW);
  const marks = rows.append("g");
  const targets = box(rows, left, 0, width - left, ROW, "transparent").attr("class", "periods");
  return { marks, targets, x, periodAt, height: bottom + 24 };
}

/** Neighbouring periods that look the same, joined. */
function stretches(source, group) {
  const joined = [];
  source.states[group.index].forEach((number, t) => {
    const look = { number, height: Math.round(source.percents[group.index][t] / 5) / 20, empty: source.volumes[t] === 0 };
    const last = joined.at(-1);
    if (last?.end === t && last.number === number && last.height === look.height && last.empty === look.empty) last.end++;
    else if (number > 0) joined.push({ ...look, start: t, end: t + 1 });
  });
  return joined;
}

function drawStates(svg, width, sources, group) {
  const { marks, targets, x, periodAt, height } = timeRows(svg, width, sources);
  const full = ROW - 4;
  marks.selectAll("rect").data((source) => stretches(source, group)).join("rect")
    .attr("x", (d) => x(d.start)).attr("width", (d) => x(d.end) - x(d.start))
    .attr("y", (d) => 2 + full * (1 - d.height)).attr("height", (d) => full * d.height)
    .attr("fill", (d) => colourOf(d)).attr("opacity", (d) => (d.empty ? 0.22 : 1)).attr("shape-rendering", "crispEdges");
  const stateAt = (source, event) => group.states[source.states[group.index][periodAt(event)] - 1];
  withTip(targets, (source, event) => {
    const t = periodAt(event);
    const state = stateAt(source, event);
    return state && `${source.name}, ${data.timeline.times[t]}\n${state.title}\n${source.percents[group.index][t]}% sure; ${whole(source.volumes[t])} events`;
  });
  targets.style("cursor", "pointer").on("click", (event, source) => stateAt(source, event) && selectState(stateAt(source, event)));
  return height;
}

function drawVolumes(svg, width, sources) {
  const { marks, targets, x, periodAt, height } = timeRows(svg, width, byLikeness(sources));
  const gap = x(1) - x(0) > 5 ? 1 : 0;
  marks.append("path").attr("fill", GREY).attr("d", (source) => {
    const scale = (ROW - 5) / (d3.max(source.volumes) || 1);
    const bar = (volume, t) => (volume > 0 ? `M${x(t).toFixed(1)},${ROW - 2}v${-(1 + volume * scale).toFixed(1)}H${(x(t + 1) - gap).toFixed(1)}V${ROW - 2}z` : "");
    return source.volumes.map(bar).join("");
  });
  withTip(targets, (source, event) => `${source.name}, ${data.timeline.times[periodAt(event)]}\n${whole(source.volumes[periodAt(event)])} events`);
  return height;
}

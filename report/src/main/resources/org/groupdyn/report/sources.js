// Which groups make each source's events, and how far apart that puts the sources.

function showSources(section) {
  if (data.groups.length === 1) {
    section.append("p").text(`There is one group, so every ${data.columns.source} is wholly in it.`);
    const volumes = data.sources.map((s) => ({ name: s.name, value: s.events, text: whole(s.events) }));
    pagedFigure(section, "events", `Events of each ${data.columns.source}`, "", volumes, 24, bars);
    return;
  }
  const hint = "The share of each one's events that comes from each group. Like ones sit together.";
  pagedFigure(section, "membership", `Groups in each ${data.columns.source}`, hint, data.sources, 32, drawMembership);
  if (data.sources.length > 2) {
    const shown = byLikeness(data.sources.slice(0, 24));
    const which = shown.length < data.sources.length ? ` These are the ${shown.length} busiest.` : "";
    const legend = `Light: the same mix of groups. Dark: no group in common.${which}`;
    figure(section, "distances", "Distances between them", legend, (svg, width) => drawDistances(svg, width, shown));
  }
}

function drawMembership(svg, width, sources) {
  const left = marginFor(sources.map((s) => s.name), width);
  const column = d3.scaleBand(d3.range(data.groups.length), [left, width]).paddingInner(0.08);
  const room = column.bandwidth();
  const heads = withTip(svg.append("g").selectAll("g").data(data.groups).join("g"), (group) => group.title);
  label(heads, (group) => (room > 60 ? "Group " : "") + (group.index + 1), (group) => column(group.index), 8).attr("font-weight", 600);
  if (room > 90) label(heads, (group) => clip(group.name, room), (group) => column(group.index), 24).attr("fill", SOFT);
  const top = room > 90 ? 36 : 20;
  const cells = labelledRows(svg, byLikeness(sources), (s) => s.name, left, top, 20)
    .selectAll("g")
    .data((source) => source.membership.map((share, j) => ({ source, share, j })))
    .join("g")
    .attr("transform", (cell) => `translate(${column(cell.j)},2)`);
  box(cells, 0, 0, room, 16, WASH);
  box(cells, 0, 0, (cell) => cell.share * room, 16, GREY).attr("class", "share");
  const inside = (cell) => cell.share * room > 38;
  label(cells.filter((cell) => cell.share >= 0.005 && room > 60), (cell) => d3.format(".0%")(cell.share), (cell) => (inside(cell) ? 4 : cell.share * room + 4), 8)
    .attr("fill", (cell) => (inside(cell) ? "#fff" : INK));
  withTip(cells, (cell) => `${cell.source.name} (${whole(cell.source.events)} events)\n${percent(cell.share)} from ${data.groups[cell.j].title}`);
  return top + sources.length * 20;
}

function drawDistances(svg, width, sources) {
  const distance = (a, b) => d3.sum(a.membership, (share, j) => Math.abs(share - b.membership[j])) / 2;
  const left = marginFor(sources.map((s) => s.name), width);
  const size = Math.min(30, (width - left) / sources.length);
  const step = Math.max(14, Math.min(size, 20));
  const cells = labelledRows(svg, sources, (s) => s.name, left, 0, step)
    .selectAll("g")
    .data((a) => sources.map((b, at) => ({ a, b, at })))
    .join("g");
  box(cells, (cell) => left + cell.at * size, 0, size - 1, step - 1, (cell) => shade(distance(cell.a, cell.b)));
  withTip(cells, (cell) => `${cell.a.name} and ${cell.b.name}\ndistance ${distance(cell.a, cell.b).toFixed(2)}`);
  const bottom = sources.length * step;
  if (size < 12) return bottom;
  const room = Math.min(left, 130);
  sources.forEach((source, at) => {
    label(svg, clip(source.name, room - 9), 0, 0, "end").attr("transform", `translate(${left + (at + 0.5) * size},${bottom + 5}) rotate(-60)`);
  });
  return bottom + room * 0.87 + 10;
}

// Which groups make each source's events, how that relates to the user's facts, and which sources fit badly.

function showSources(section) {
  const { source: noun, sources: nouns } = data.columns;
  if (data.sourceCount === 1 && data.groups.length === 1) {
    d3.selectAll("#sources, nav [href='#sources']").remove();
    return;
  }
  if (data.groups.length === 1) {
    say(section, `There is one group, so every ${noun} is wholly in it.`);
    const volumes = data.sources.map((s) => ({ name: s.name, value: s.events, text: whole(s.events) }));
    pagedFigure(section, volumes, 16, { name: "events", title: `Events of each ${noun}`, draw: bars, rows: (all) => all.map((s) => ({ source: s.name, events: s.value })) });
  } else {
    const intervals = data.refits.length > 0 ? ` A line is the ${percent(data.refits[0].level)} interval.` : "";
    pagedFigure(section, data.sources, 20, {
      name: "membership",
      title: `Groups in each ${noun}`,
      hint: `A group is a kind of activity. These are the shares of each ${noun}'s events that come from each group; like ones sit together.${intervals}`,
      draw: (svg, width, sources) => drawMembership(svg, width, byLikeness(sources)),
      rows: membershipRows,
    });
  }
  showAttributes(section);
  showMisfits(section);
  if (data.groups.length > 1 && data.sources.length > 2) {
    const shown = byLikeness(data.sources.slice(0, 24));
    figure(folded(section, `Distances between the ${shown.length < data.sourceCount ? `${shown.length} busiest ` : ""}${nouns}`), {
      name: "distances",
      title: "Distances",
      hint: "Light: the same mix of groups. Dark: no group in common.",
      draw: (svg, width) => drawDistances(svg, width, shown),
      rows: () => d3.cross(shown, shown, (a, b) => ({ source: a.name, other: b.name, distance: distance(a, b) })),
    });
  }
}

const distance = (a, b) => d3.sum(a.membership, (share, j) => Math.abs(share - b.membership[j])) / 2;

const membershipRows = (items) =>
  items.flatMap((item) => item.membership.map((share, j) => ({ of: item.name, group: j + 1, name: data.groups[j].name, share, low: item.intervals?.[j]?.[0], high: item.intervals?.[j]?.[1] })));

function showAttributes(section) {
  if (data.attributes.length === 0) return;
  section.append("h3").text("How your facts relate to the groups");
  if (data.groups.length === 1) {
    say(section, "There is one group, so no fact can tell groups apart.");
    return;
  }
  data.attributes.forEach((attribute, at) => {
    const odds = attribute.chance <= 0.005 ? "Shuffled values never did as well in 199 tries." : `Shuffled values do as well ${percent(attribute.chance)} of the time.`;
    const verdict = attribute.chance <= 0.05 ? `It accounts for ${percent(attribute.explained)} of how the ${data.columns.sources} differ in their groups.` : "It has no clear relation to the groups.";
    figure(section, {
      name: `attribute-${at + 1}`,
      title: `Groups by ${attribute.name}`,
      hint: `${verdict} ${odds} Each row is the mean of its ${data.columns.sources}, whose number is in brackets.`,
      draw: (svg, width) => drawMembership(svg, width, attribute.values),
      rows: () => membershipRows(attribute.values),
    });
  });
}

function showMisfits(section) {
  const { judged, bad, median, worst } = data.misfits;
  if (judged < 2) return;
  section.append("h3").text(`${capital(data.columns.sources)} that fit badly`);
  const meaning = `The misfit is the share of a ${data.columns.source}'s events that its groups and chance do not explain; the median is ${percent(median)}.${data.habits ? " Habits, which make up for it in predictions, are left out." : ""}`;
  if (bad === 0) {
    say(section, `None stands out. ${meaning}`, "hint");
    return;
  }
  const more = bad > worst.length ? ` These are the worst ${worst.length} of ${whole(bad)}; source_misfits.csv has all.` : "";
  say(section, `${meaning} These ${data.columns.sources} are unlike the rest of their groups.${more}`, "hint");
  const values = (row) => [row.x && `${row.xColumn} ${row.x}`, row.y && `${row.yColumn} ${row.y}`].filter(Boolean).join(" with ");
  const what = (row) => (row.x && row.y && !data.combined ? pairName(row.x, row.y) : values(row));
  const rows = worst.map((row) => [row.source, percent(row.misfit), whole(row.events), `${what(row)} (${whole(row.seen)} seen, ${whole(row.expected)} expected)`]);
  table(section, [data.columns.source, "Misfit", "Events", "Largest excess"], rows).attr("id", "misfits");
}

/** Items have a name and a membership, and perhaps intervals or a number of sources. */
function drawMembership(svg, width, items) {
  const nameOf = (item) => (item.sources ? `${item.name} (${whole(item.sources)})` : item.name);
  const left = marginFor(items.map(nameOf), width);
  const column = d3.scaleBand(d3.range(data.groups.length), [left, width]).paddingInner(0.08);
  const room = column.bandwidth();
  const heads = withTip(svg.append("g").selectAll("g").data(data.groups).join("g"), (group) => group.title);
  label(heads, (group) => (room > 150 ? group.title.split(":")[0] : (room > 56 ? "Group " : "") + (group.index + 1)), (group) => column(group.index), 8).attr("font-weight", 600);
  if (room > 90) label(heads, (group) => clip(group.name, room), (group) => column(group.index), 24).attr("fill", SOFT);
  const top = room > 90 ? 36 : 20;
  const cells = labelledRows(svg, items, nameOf, left, top, 20)
    .selectAll("g")
    .data((item) => item.membership.map((share, j) => ({ item, share, j, interval: item.intervals?.[j] })))
    .join("g")
    .attr("transform", (cell) => `translate(${column(cell.j)},2)`);
  box(cells, 0, 0, room, 16, WASH);
  box(cells, 0, 0, (cell) => cell.share * room, 16, "#a3aeb9").attr("class", "share");
  box(cells.filter((cell) => cell.interval), (cell) => cell.interval[0] * room, 14, (cell) => Math.max(1, (cell.interval[1] - cell.interval[0]) * room), 2, INK).attr("class", "interval");
  label(cells.filter((cell) => cell.share >= 0.005 && room > 38), (cell) => d3.format(".0%")(cell.share), 4, 8);
  withTip(cells, (cell) => `${nameOf(cell.item)}\n${percent(cell.share)}${cell.interval ? ` (${cell.interval.map(percent).join(" to ")})` : ""} from ${data.groups[cell.j].title}`);
  return top + items.length * 20;
}

function drawDistances(svg, width, sources) {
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

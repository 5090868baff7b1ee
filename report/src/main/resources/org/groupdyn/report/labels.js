// The labels across all states: a heat map, the groups that they are active in, and a search.

const HEAT_ROWS = 32;
const MATCHES = 6;

function showLabels(section) {
  const grid = allStates.length > 1 && folded(section, "Labels across all states").append("div").attr("class", "columns");
  data.sides.forEach((side, at) => {
    if (!grid || side.total === 1) return;
    figure(grid, {
      name: `heat-map-${at + 1}`,
      title: `${capital(side.column)} by state`,
      hint: "Columns are states, as group.state. The darker, the likelier the label is in that state.",
      draw: (svg, width) => drawHeatMap(svg, width, side),
      rows: () => d3.cross(heatRows(side), allStates, (k, state) => ({ label: side.names[k], group: state.group.index + 1, state: state.number, share: side.probabilities[k][state.component] })),
    });
  });
  data.sides.forEach((side, at) => {
    if (data.groups.length === 1 || side.total === 1) return;
    const items = side.active.map((count, j) => ({ name: j < data.groups.length ? `Only in group ${j + 1}` : "In several groups", value: count, text: whole(count) }));
    figure(grid, {
      name: `active-${at + 1}`,
      title: `Where the ${whole(side.total)} ${side.column} labels are active`,
      hint: "A label is active in a group that makes at least a tenth of its events.",
      draw: (svg, width) => bars(svg, width, items),
      rows: () => items.map((item) => ({ where: item.name, labels: item.value })),
    });
  });
  const search = section.append("div").attr("class", "search on-screen");
  search.append("h3").text("Find a label");
  const input = search.append("input").attr("type", "search").attr("aria-label", "Find a label");
  input.attr("placeholder", `Part of a name${data.combined ? ", in any column" : `: ${data.sides.filter((side) => side.total > 1).map((side) => side.column).join(" or ")}`}`);
  const results = search.append("div").attr("class", "cards");
  input.on("input", () => showMatches(results, input.property("value")));
}

/** Each state's most distinctive labels in turn, then the commonest, sorted by the state where they peak. */
function heatRows(side) {
  const inTurn = d3.range(d3.max(side.states, (own) => own.distinctive.length)).flatMap((place) => side.states.flatMap((own) => own.distinctive[place] ?? []));
  const chosen = [...new Set([...inTurn, ...d3.range(Math.min(HEAT_ROWS, side.names.length))])].slice(0, HEAT_ROWS);
  return d3.sort(chosen, (at) => d3.maxIndex(side.probabilities[at]), (at) => -d3.max(side.probabilities[at]));
}

function drawHeatMap(svg, width, side) {
  const labels = heatRows(side);
  const left = marginFor(labels.map((at) => side.names[at]), width, 0.42);
  const gap = Math.min(6, 40 / data.groups.length);
  const size = Math.min(44, (width - left - gap * (data.groups.length - 1)) / allStates.length);
  const x = (state) => left + state.component * size + state.group.index * gap;
  const darkness = d3.scaleSqrt([0, d3.max(labels, (at) => d3.max(side.probabilities[at]))], [0, 1]);
  const heads = withTip(svg.append("g").selectAll("g").data(allStates).join("g"), describe);
  box(heads, x, 25, size * 0.94, 5, colourOf);
  if (size >= 22) label(heads, (state) => state.code, (state) => x(state) + size / 2, 15, "middle");
  else label(heads.filter((state) => size >= 11 || state.number === 1), (state) => state.code, 0, 0).attr("transform", (state) => `translate(${x(state) + size / 2},22) rotate(-90)`);
  const cells = labelledRows(svg, labels, (at) => side.names[at], left, 32, 17)
    .selectAll("g")
    .data((at) => allStates.map((state) => ({ state, name: side.names[at], share: side.probabilities[at][state.component] })))
    .join("g");
  box(cells, (cell) => x(cell.state), 0, size * 0.94, 16, (cell) => shade(darkness(cell.share)));
  withTip(cells, (cell) => `${cell.name}\n${percent(cell.share)} in ${describe(cell.state)}`);
  return 34 + labels.length * 17;
}

function showMatches(results, typed) {
  results.selectAll("*").remove();
  const wanted = plain(typed.trim());
  if (!wanted) return;
  const matches = data.sides.flatMap((side) => {
    side.plainNames ??= side.names.map(plain);
    return side.plainNames.flatMap((name, at) => (name.includes(wanted) ? [{ side, at, exact: name === wanted }] : []));
  });
  const found = [];
  for (const { side, at } of d3.sort(matches, (match) => !match.exact, (match) => -match.side.overall[match.at]).slice(0, MATCHES)) {
    const card = results.append("article").attr("class", "card");
    const shares = allStates.map((state) => ({ name: `${state.code} ${state.name}`, share: side.probabilities[at][state.component], colour: colourOf(state) }));
    const lists = [{ heading: "Its share of each state's events", items: d3.sort(shares, (item) => -item.share).slice(0, 5) }];
    found.push(figure(card, { name: "label", title: side.names[at], hint: `${side.column}; ${percent(side.overall[at])} of all events`, draw: (svg, width) => shareLists(svg, width, lists), rows: () => listRows(lists) }));
  }
  drawCharts(found);
  if (matches.length === 0 || matches.length > MATCHES) {
    results.append("p").attr("class", "hint").text(matches.length === 0 ? "No label in this report matches." : `${matches.length - MATCHES} more match; type more.`);
  }
}

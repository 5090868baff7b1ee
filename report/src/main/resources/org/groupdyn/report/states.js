// A card for each state, and how the states of a group follow each other.

function showStates(section) {
  section.append("p").attr("class", "hint")
    .text("Bars are a state's likeliest labels. What sets it apart are those that are most raised above the rest of its group.");
  for (const group of data.groups) {
    section.append("h3").text(`${group.title} (${percent(group.share)} of events)`);
    section.append("div").attr("class", "cards").selectAll("article").data(group.states).join("article")
      .attr("class", "card").attr("id", (state) => `state-${state.group.index + 1}-${state.number}`)
      .each(function (state) {
        fillCard(d3.select(this), state);
      });
    if (group.states.length > 1) {
      const hint = "The chance that a period in the row's state is followed by one in the column's.";
      figure(section, `transitions-${group.index + 1}`, `What follows what in group ${group.index + 1}`, hint, (svg, width) => drawTransitions(svg, width, group));
    }
  }
  showLabels(section);
}

function selectState(state) {
  const cards = d3.selectAll(".card[id]").classed("selected", (other) => other === state);
  cards.filter(".selected").node().scrollIntoView({ block: "center" });
  document.getElementById("tip").hidden = true;
}

function fillCard(card, state) {
  const alone = state.group.states.length === 1;
  const heading = card.append("h4");
  swatch(heading, () => state);
  heading.append("span").text(alone ? state.name : state.title);
  if (!alone) card.append("small").text(`${percent(state.share)} of the group's events; ${state.duration}`);
  for (const side of data.sides) {
    const own = (at) => side.probabilities[at][state.component];
    const usual = (at) => (alone ? side.overall[at] : d3.sum(state.group.states, (other) => other.share * side.probabilities[at][other.component]));
    const likeliest = side.likeliest[state.component];
    card.append("h5").text(side.column);
    shareBars(card, likeliest.map((at) => ({ name: side.names[at], share: own(at), colour: colourOf(state) })));
    const raised = side.distinctive[state.component].filter((at) => own(at) > 1.1 * usual(at)).slice(0, 3);
    if (raised.length > 0) {
      const phrases = raised.map((at) => `${side.names[at]} (×${d3.format(".2~r")(own(at) / usual(at))})`);
      card.append("p").attr("class", "hint").text(`Set apart by ${phrases.join(", ")}`);
    }
  }
}

/** Rows of a name and a share, over bars that are scaled to the largest. */
function shareBars(parent, items, largest = d3.max(items, (item) => item.share)) {
  const rows = parent.append("div").selectAll("div").data(items).join("div").attr("class", "bar");
  rows.append("i").style("width", (item) => `${(100 * item.share) / largest}%`).style("background", (item) => item.colour ?? GREY);
  rows.append("span").text((item) => item.name);
  rows.append("span").text((item) => percent(item.share));
  withTip(rows, (item) => `${item.name}\n${percent(item.share)}`);
}

function drawTransitions(svg, width, group) {
  const nameOf = (state) => `${state.number}: ${state.name}`;
  const left = marginFor(group.states.map(nameOf), width, 0.4);
  const size = Math.min(52, (width - left) / group.states.length);
  const heads = svg.append("g").selectAll("g").data(group.states).join("g").attr("transform", (_, q) => `translate(${left + q * size},0)`);
  label(heads, (state) => state.number, size / 2, 8, "middle");
  box(heads, 0, 17, size - 2, 5, colourOf);
  const rows = labelledRows(svg, group.states, nameOf, left, 24, 24);
  const cells = rows.selectAll("g").data((from) => from.next.map((chance, q) => ({ from, chance, q }))).join("g");
  box(cells, (cell) => left + cell.q * size, 0, size - 2, 22, (cell) => shade(cell.chance));
  if (size > 34) {
    label(cells, (cell) => d3.format(".0%")(cell.chance), (cell) => left + (cell.q + 0.5) * size - 1, 11, "middle").attr("fill", (cell) => (cell.chance > 0.55 ? "#fff" : INK));
  }
  withTip(cells, (cell) => `${cell.from.title}\nthen ${group.states[cell.q].title}\n${percent(cell.chance)}`);
  const right = left + group.states.length * size + 8;
  if (width - right > 150) label(rows, (state) => state.duration, right, 11).attr("fill", SOFT);
  return 24 * (group.states.length + 1);
}

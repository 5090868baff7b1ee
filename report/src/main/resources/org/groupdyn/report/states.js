// A card for each state, and how the states of a group follow each other.

/** A card lists so many columns: those in which its state departs most. */
const CARD_COLUMNS = 3;

function showStates(section) {
  const against = allStates.length > 1 ? " The tick on a bar is the usual share, and × says how many times that it has." : "";
  say(section, `${data.habits ? "A state says how a period departs from the usual. " : ""}Bars are labels' shares.${against}`, "hint");
  const few = allStates.length > 1 && data.sides.filter((side) => side.total > 1).length > CARD_COLUMNS;
  if (few) say(section, `A card shows the ${CARD_COLUMNS} columns in which its state stands out most. "Labels across all states" has every column.`, "hint");
  const slider = section.append("label").attr("class", "slider on-screen");
  slider.append("span").text("Common labels");
  const input = slider.append("input").attr("type", "range").attr("min", 0).attr("max", 10).attr("value", data.habits ? 8 : 4).attr("aria-label", "From common to distinctive labels");
  slider.append("span").text("Distinctive labels");
  const lists = [];
  input.on("input", () => drawCharts(lists));
  for (const group of data.groups) {
    if (data.groups.length > 1) section.append("h3").text(`${group.title} (${percent(group.share)} of events)`);
    if (data.groups.length > 1) tellStability(section, group);
    const cards = section.append("div").attr("class", "cards");
    group.states.forEach((state) => lists.push(addCard(cards, state, () => +input.property("value"))));
    if (group.moves) showTransitions(folded(section, `What follows what${data.groups.length > 1 ? ` in group ${group.index + 1}` : ""}`), group);
  }
  showLabels(section);
}

function selectState(state) {
  d3.selectAll(".card[id]").classed("selected", (other) => other === state).filter(".selected").node().scrollIntoView({ block: "center" });
  document.getElementById("tip").hidden = true;
}

function tellStability(parent, { verdicts }) {
  for (const { stable, stability, confusedWith } of verdicts) {
    const confusion = confusedWith > 0 ? ` Refits put state ${confusedWith} in its place.` : "";
    say(parent, `${stable ? "Stable" : "Unstable"}: refits agree on ${percent(stability)} of its events.${confusion}`, stable ? "hint" : "warning");
  }
}

/** Returns the card's chart of labels. step() is the slider's place. */
function addCard(cards, state, step) {
  const { group, component } = state;
  const card = cards.append("article").datum(state).attr("class", "card").classed("unstable", state.unstable).attr("id", `state-${group.index + 1}-${state.number}`);
  const heading = card.append("h4");
  if (group.moves) box(heading.append("svg").attr("class", "swatch").attr("aria-hidden", true), 0, 0, 14, 14, fillOf(state));
  heading.append("span").text(group.moves ? state.title : state.name);
  if (group.moves) {
    say(card, `${state.when ? `${capital(state.when)}. ` : ""}It has ${percent(state.share)} of the group's events; a spell ${state.duration}.`, "hint");
    tellStability(card, state);
  }
  const item = (side, at) => {
    const [share, usual] = [side.probabilities[at][component], side.usual[at][group.index]];
    return { name: side.names[at], share, colour: group.moves ? colourOf(state) : GREY, ...(allStates.length > 1 && { mark: usual, note: factor(share / usual) }) };
  };
  const ordered = data.combined && allStates.length > 1 ? state.sides.map((at) => data.sides[at]) : data.sides;
  const sides = ordered.filter((side) => side.total > 1).slice(0, allStates.length > 1 ? CARD_COLUMNS : Infinity);
  const lists = () => sides.map((side) => ({ heading: side.column, items: side.states[component].ranked[step()].map((at) => item(side, at)) }));
  const chart = figure(card, { name: `labels-${group.index + 1}-${state.number}`, title: "Labels", draw: (svg, width) => shareLists(svg, width, lists()), rows: () => listRows(lists()) });
  const line = (lead, phrases) => phrases.length > 0 && card.append("p").attr("class", "hint").call((p) => p.append("b").text(lead)).append("span").text(phrases.join(", "));
  const named = (side, at) => `${/\p{L}/u.test(side.names[at]) && !data.combined ? "" : `${side.column} `}${side.names[at]} (${item(side, at).note})`;
  for (const [way, lead] of group.moves ? [["rising", "More than usual: "], ["falling", "Less than usual: "]] : []) {
    line(lead, sides.flatMap((side) => side.states[component][way].slice(0, 4 - sides.length).map((at) => named(side, at))));
  }
  if (!data.combined && sides.length === data.sides.length) line("Typical pairs: ", state.pairs.filter(([, , events]) => events >= 3).slice(0, 2).map(([x, y, events]) => `${pairName(x, y)} (${whole(events)} seen)`));
  return chart;
}

function showTransitions(parent, group) {
  const mean = data.calendar === "none" ? "" : ` These are means over the ${data.calendar}s; calendar.csv has each.`;
  figure(parent, {
    name: `transitions-${group.index + 1}`,
    title: "Transitions",
    hint: `The chance that a period in the row's state is followed by one in the column's.${mean}`,
    draw: (svg, width) => drawTransitions(svg, width, group),
    rows: () => group.states.flatMap((from) => from.next.map((probability, q) => ({ from: from.number, to: q + 1, probability, low: from.nextIntervals[q]?.[0], high: from.nextIntervals[q]?.[1], from_name: from.name, to_name: group.states[q].name }))),
  });
}

function drawTransitions(svg, width, group) {
  const nameOf = (state) => state.brief;
  const left = marginFor(group.states.map(nameOf), width, 0.4);
  const size = Math.min(64, (width - left) / group.states.length);
  const withIntervals = size > 54 && group.states[0].nextIntervals.length > 0;
  const step = withIntervals ? 36 : 24;
  const heads = svg.append("g").selectAll("g").data(group.states).join("g").attr("transform", (_, q) => `translate(${left + q * size},0)`);
  label(heads, (state) => state.number, size / 2, 8, "middle");
  box(heads, 0, 17, size - 2, 5, colourOf);
  const rows = labelledRows(svg, group.states, nameOf, left, 24, step);
  const cells = rows.selectAll("g").data((from) => from.next.map((chance, q) => ({ from, chance, q, interval: from.nextIntervals[q] }))).join("g");
  box(cells, (cell) => left + cell.q * size, 0, size - 2, step - 2, (cell) => shade(cell.chance));
  const write = (text, y) => label(cells, text, (cell) => left + (cell.q + 0.5) * size - 1, y, "middle").attr("fill", (cell) => (cell.chance > 0.55 ? "#fff" : INK));
  if (size > 20) write((cell) => Math.round(100 * cell.chance) + (size > 34 ? "%" : ""), 11);
  if (withIntervals) write((cell) => `${cell.interval.map((end) => Math.round(100 * end)).join("–")}%`, 25).attr("font-size", 10);
  withTip(cells, (cell) => `${cell.from.title}\nthen ${group.states[cell.q].title}\n${percent(cell.chance)}${cell.interval ? ` (${cell.interval.map(percent).join(" to ")})` : ""}`);
  const right = left + group.states.length * size + 8;
  if (width - right > 150) label(rows, (state) => state.duration, right, step / 2).attr("fill", SOFT);
  return 24 + step * group.states.length;
}

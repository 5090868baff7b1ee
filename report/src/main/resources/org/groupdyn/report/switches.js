// Choosing a switch on a timeline, by pointer or keyboard, and the panel that says what rose and what fell there.

/** The columns at which a track's state changes. */
function switchesOf(track, group) {
  const states = track.path.states[group.index];
  return d3.range(1, states.length).filter((t) => states[t] > 0 && states[t - 1] > 0 && states[t] !== states[t - 1]);
}

const switchKey = (group, source, column) => `${group.index} ${source?.index ?? -1} ${column}`;

function followSwitches(section, view) {
  const { group, chart } = view;
  const panel = section.append("div").attr("class", "switch").attr("hidden", "").attr("aria-live", "polite");
  const details = figure(panel, {
    name: `switch-${group.index + 1}`,
    title: "What rose and what fell",
    draw: (svg, width) => (view.cursor ? drawShifts(svg, width, view.cursor.shifts) : 0),
    rows: () => view.cursor.shifts.map(({ side, name, before, after }) => ({ column: side.column, label: name, before, after })),
  });
  const words = details.frame.insert("div", "svg");
  const current = () => view.tracks.find((track) => track.source === view.cursor?.source);

  view.drawCursor = () => {
    chart.svg.selectAll(".cursor").remove();
    const track = view.cursor && current();
    if (!track) return;
    const [from, to] = view.cursor.interval?.columns ?? [view.cursor.column, view.cursor.column];
    box(chart.svg, view.x(from) - 4, track.top - 1, view.x(to) - view.x(from) + 8, track.height + 2, "none")
      .attr("class", "cursor").attr("rx", 3).attr("stroke", INK).attr("stroke-width", 2.5);
  };
  /** Shows a track's switch that is nearest to a place; with exact, the one in that very column. */
  view.pick = (track, place, exact = false) => {
    const column = exact ? place : d3.least(switchesOf(track, group), (t) => Math.abs(t - place));
    if (column === undefined) return false;
    view.cursor = switchAt(group, track, column);
    panel.attr("hidden", null);
    details.heading.text(`${track.source ? `${track.source.name}, ` : ""}${view.cursor.counted?.dates[1] ?? timeline.dates[column]}: what rose and what fell`);
    tellSwitch(words.html(null), view.cursor);
    details.redraw();
    view.drawCursor();
    return true;
  };
  view.click = (track, place) => view.pick(track, place) && panel.node().scrollIntoView({ block: "nearest" });
  group.locate = (finding) => {
    const find = () => view.tracks.find((track) => timeline.single || track.source.index === finding.source);
    if (!find()) chart.showAll();
    if (find()) view.pick(find(), finding.column, switchKey(group, find().source, finding.column) in data.shifts);
    chart.svg.node().focus({ preventScroll: true });
    chart.frame.node().scrollIntoView();
  };
  chart.svg.attr("tabindex", 0).attr("role", "application").attr("aria-label", `${group.title}. The arrow keys move between its switches.`);
  chart.svg.on("keydown", (event) => {
    const [across, down] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key] ?? [];
    if (across === undefined) return;
    event.preventDefault();
    if (!current()) view.tracks.some((track) => view.pick(track, 0));
    else if (across !== 0) {
      const beyond = switchesOf(current(), group).filter((t) => (t - view.cursor.column) * across > 0);
      if (beyond.length > 0) view.pick(current(), beyond.at(across > 0 ? 0 : -1));
    } else {
      const order = down > 0 ? view.tracks : view.tracks.toReversed();
      order.slice(order.indexOf(current()) + 1).some((track) => view.pick(track, view.cursor.column));
    }
  });
}

/** A switch with what moved at it: as counted if the results have that, else as the two states differ. */
function switchAt(group, track, column) {
  const key = switchKey(group, track.source, column);
  const counted = data.shifts[key];
  const states = track.path.states[group.index];
  const [from, to] = (counted ? [counted.from, counted.to] : [states[column - 1], states[column]]).map((number) => group.states[number - 1]);
  const shifts = counted
    ? counted.labels.map(([side, name, before, after]) => ({ side: data.sides[side], name, before, after }))
    : data.sides.flatMap((side) => {
        const all = side.names.map((name, at) => ({ side, name, before: side.probabilities[at][from.component], after: side.probabilities[at][to.component] }));
        const ranked = d3.sort(all, ({ before, after }) => -((after - before) ** 2) / Math.sqrt(after + before + 1e-12));
        return [...ranked.filter((one) => one.after > 1.05 * one.before).slice(0, 4), ...ranked.filter((one) => one.before > 1.05 * one.after).slice(0, 4)];
      });
  return { source: track.source, column, from, to, counted, shifts, interval: data.intervals[key] };
}

function tellSwitch(words, { source, from, to, counted, interval }) {
  say(words, sentence(`From state ${from.brief}, to state ${to.brief}`));
  if (interval) {
    const [earliest, latest] = interval.dates;
    say(words, `${percent(interval.support)} of refits find this switch${earliest === latest ? ", and in the same period" : `, between ${earliest} and ${latest}`}.`);
  }
  const whose = counted && !source && counted.sources < data.sourceCount ? ` in ${counted.sources} of the ${data.columns.sources}, which this group leads in` : "";
  const basis = counted
    ? `Shares of the events${whose}: ${whole(counted.events[0])} since ${counted.dates[0]} (○), against ${whole(counted.events[1])} from the switch to ${counted.dates[2]} (●).`
    : "The results hold no clear counts for this switch, so these are the model's shares in the old state (○) and in the new one (●).";
  say(words, basis, "hint");
}

/** What rose beside what fell, or below it on a narrow page, each label with a line from its old share to its new one. */
function drawShifts(svg, width, shifts) {
  const beside = width >= 700;
  const room = beside ? width / 2 - 12 : width;
  const nameOf = (shift) => (data.sides.length > 1 && !/\p{L}/u.test(shift.name) ? `${shift.side.column} ${shift.name}` : shift.name);
  const text = (shift) => `${percent(shift.before)} → ${percent(shift.after)}`;
  const left = marginFor(shifts.map(nameOf), room, 0.42);
  const right = room - (d3.max(shifts, (shift) => widthOf(text(shift))) ?? 0) - 12;
  let bottom = 0;
  [true, false].forEach((rose, at) => {
    const part = svg.append("g").attr("class", rose ? "rose" : "fell").attr("transform", beside ? `translate(${at * (room + 24)},0)` : `translate(0,${bottom})`);
    let top = 0;
    for (const side of data.sides) {
      const ofSide = shifts.filter((shift) => shift.side === side);
      const own = ofSide.filter((shift) => shift.after > shift.before === rose);
      if (own.length === 0) continue;
      label(part, `${rose ? "▲ Rose" : "▼ Fell"}: ${clip(side.column, room - 70)}`, 0, top + 12).attr("font-weight", 600);
      const x = d3.scaleLinear([0, d3.max(ofSide, (shift) => Math.max(shift.before, shift.after))], [left + 5, right]);
      const rows = labelledRows(part, own, nameOf, left, top + 22, 20);
      box(rows, left + 5, 9.5, right - left - 5, 1, "#dde2e7");
      box(rows, (shift) => x(Math.min(shift.before, shift.after)), 9, (shift) => Math.abs(x(shift.after) - x(shift.before)), 2, INK);
      for (const [key, fill] of [["before", "#fff"], ["after", INK]]) {
        rows.append("circle").attr("cx", (shift) => x(shift[key])).attr("cy", 10).attr("r", 4).attr("fill", fill).attr("stroke", INK);
      }
      label(rows, text, room, 10, "end");
      top += 26 + own.length * 20;
    }
    bottom = beside ? Math.max(bottom, top) : bottom + top;
  });
  return bottom;
}

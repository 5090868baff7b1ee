// Who changed sides: a row for each source or member, with whom it was before and after each move.

const MOVE_ROW = 22;

function showMoves(section) {
  if (data.moves.length === 0) return;
  const hint = "A row says whom it was most like before each move and after it, and their group if that differs. For a label, these are the partners that it lost and gained.";
  movesFigure(section, "sides", data.moves, hint);
}

function movesFigure(parent, name, moves, hint) {
  const movers = d3.groups(moves, (move) => `${move.of} ${move.name}`).map(([full, own]) => ({
    name: /\p{L}/u.test(own[0].name) ? own[0].name : full,
    moves: d3.sort(own, (move) => move.start),
  }));
  const times = data.axis.times;
  const row = ({ change, name: who, start, end, peers, groups }) => ({ change, who, start: times[start], end: times[end], left: peers[0], joined: peers[1], from_group: groups[0] || "", to_group: groups[1] || "" });
  const options = { name, title: "Who changed sides", hint, draw: (svg, width, shown) => drawMoves(svg, width, shown), rows: () => moves.map(row) };
  return pagedFigure(parent, movers, 16, options, "most important");
}

/** The stretches between a mover's moves. One that moves gradually is on neither side meanwhile. */
function stretchesOf({ moves }) {
  const stretches = [];
  const add = (move, side, from, to) => {
    const text = `${move.groups[side] > 0 ? `Group ${move.groups[side]}: ` : ""}${move.peers[side]}`;
    const last = stretches.at(-1);
    if (last) last.to = Math.min(last.to, from);
    stretches.push({ from, to, text, change: move.change, dark: last ? !last.dark : false });
  };
  const all = data.axis.times.length;
  add(moves[0], 0, 0, moves[0].start);
  for (const move of moves) {
    const gradual = move.end >= 0 && !move.returns;
    stretches.at(-1).to = Math.min(stretches.at(-1).to, move.start);
    add(move, 1, gradual ? move.end : move.start, all);
    if (move.returns) add(move, 0, move.end + 1, all);
  }
  return stretches.filter((stretch) => stretch.to > stretch.from);
}

function drawMoves(svg, width, movers) {
  const left = marginFor(movers.map((mover) => mover.name), width, 0.24);
  const x = d3.scaleLinear([0, data.axis.times.length], [left, width - 1]);
  const room = (stretch) => x(stretch.to) - x(stretch.from);
  const rows = labelledRows(svg, movers, (mover) => mover.name, left, 0, MOVE_ROW);
  box(rows, left, MOVE_ROW / 2 - 1, width - left - 1, 1, PALE);
  const stretches = rows.selectAll("g").data(stretchesOf).join("g").attr("class", "stretch");
  box(stretches, (stretch) => x(stretch.from), 1, room, MOVE_ROW - 3, (stretch) => (stretch.dark ? "#55616e" : "#dde2e7"));
  label(stretches.filter((stretch) => room(stretch) > 40), (stretch) => clip(stretch.text, room(stretch) - 10), (stretch) => x(stretch.from) + 5, MOVE_ROW / 2 - 1)
    .attr("fill", (stretch) => (stretch.dark ? "#fff" : INK));
  withTip(stretches, (stretch) => `${data.axis.dates[stretch.from]} to ${data.axis.dates[stretch.to - 1]}\n${stretch.text}\nSee change ${stretch.change}`);
  return timeAxis(svg, x, movers.length * MOVE_ROW, data.axis);
}

// The findings, each with its evidence in words and in a small chart.

const isDated = (finding) => ["change", "drift", "volume"].includes(finding.kind);

function showFindings(section) {
  for (const finding of data.findings) {
    const item = section.append("article").attr("class", "finding");
    item.append("span").attr("class", "rank").text(finding.rank);
    const words = item.append("div");
    say(words, arrows(finding.text), "claim");
    say(words, `${finding.evidence} ${finding.timing}`);
    say(words, finding.doubt, "warning");
    const basis = words.append("p").attr("class", "hint").text(`${finding.basis} `);
    if (isDated(finding) && finding.group >= 0 && finding.column >= 0) {
      basis.append("button").attr("class", "locate").text("Show on the timeline").on("click", () => data.groups[finding.group].locate(finding));
    }
    if (finding.kind === "more" && data.changes.length > 0) basis.append("a").attr("href", "#changes").text("See all changes");
    if (finding.counts.length > 0) showEvidence(item, finding);
  }
  data.messages.filter((message) => message.level === "warning").forEach((message) => say(section, `Warning: ${message.text}`, "hint aside"));
  if (allStates.length > 1) say(section, certainty(), "hint certainty");
}

function certainty() {
  if (data.refits.length === 0) return "Whether the groups and states would come out again has not been measured. 'groupdyn stability' does that, and adds its answer to this page.";
  const { resamples, seeds } = data.refits[0];
  const states = allStates.filter((state) => state.group.moves);
  const stable = (all, noun) => `${all.filter((one) => one.verdicts.every((verdict) => verdict.stable)).length} of ${all.length} ${noun}`;
  const parts = [data.groups.length > 1 && stable(data.groups, "groups"), states.length > 0 && stable(states, "states")];
  return `In ${resamples + seeds} refits, on resampled data${seeds > 0 ? " and with other seeds" : ""}, ${parts.filter(Boolean).join(" and ")} came out again.`;
}

function showEvidence(item, finding) {
  const counts = finding.counts.map(([part, column, events, matching]) => ({ part, column, events, matching, share: matching / events }));
  const timed = isDated(finding);
  const volume = finding.kind === "volume";
  const items = counts.toReversed().map((count, at) => ({ name: capital(count.part), share: count.share, colour: at === 0 ? INK : "#8793a0" }));
  const name = `finding-${finding.rank}`;
  if (timed) courseFigure(item, { name, title: `${volume ? "Events" : "That share"}, by ${data.axis.unit}` }, counts, volume);
  else figure(item, { name, title: "That share", draw: (svg, width) => shareLists(svg, width, [{ items }]), rows: () => counts.map(({ column, ...count }) => count) });
}

/** A chart of counts, each with a part, a column on the axis, its events, the matching ones and their share. */
function courseFigure(parent, caption, counts, volume, axis = data.axis) {
  const rows = () => counts.map(({ part, column, events, matching, share }) => ({ part, time: axis.times[column], events, matching, share }));
  return figure(parent, { ...caption, draw: (svg, width) => drawCourse(svg, width, counts, volume, axis), rows });
}

/** The share or the volume in each period, and its level in the stretches before and after, if there are any. */
function drawCourse(svg, width, counts, volume, axis) {
  const shown = volume ? (level) => (level > 0 && level < 10 ? level.toFixed(1) : whole(level)) : percent;
  const levels = ["before", "after"].filter((part) => counts.some((count) => count.part === part)).map((part) => {
    const own = counts.filter((count) => count.part === part);
    return { share: d3.sum(own, (count) => count.matching) / d3.sum(own, (count) => count.events), from: own[0].column, to: own.at(-1).column + 1 };
  });
  // A period with a handful of events can have any share, so those do not set the scale.
  const solid = d3.median(counts, (count) => count.events) / 3;
  const highest = Math.max(d3.max(counts, (count) => (count.events >= solid ? count.share : 0)), ...levels.map((level) => level.share));
  const x = d3.scaleLinear([0, axis.times.length], [0, width]);
  const y = d3.scaleLinear([0, highest || 1], [92, 18]).clamp(true);
  const gap = x(1) > 4 ? 1 : 0;
  const columns = svg.append("g").selectAll("g").data(counts).join("g");
  box(columns, (count) => x(count.column), (count) => y(count.share), x(1) - gap, (count) => y(0) - y(count.share), (count) => (count.part === "other" ? "#dde2e7" : count.part === "after" ? "#8793a0" : PALE))
    .attr("shape-rendering", "crispEdges");
  withTip(box(columns, (count) => x(count.column), 0, x(1), 92, "transparent"), (count) => `${axis.dates[count.column]}\n${volume ? shown(count.share) : `${percent(count.share)}: ${whole(count.matching)} of ${whole(count.events)}`} events`);
  box(svg, 0, 92, width, 1, PALE);
  if (levels.length === 0) label(svg, `Up to ${shown(highest)}`, 0, 7).attr("fill", SOFT);
  else svg.append("path").attr("fill", "none").attr("stroke", INK).attr("stroke-width", 2).attr("pointer-events", "none")
    .attr("d", `M${levels.map((level) => `${x(level.from)},${y(level.share)}H${x(level.to)}`).join("L")}`);
  const above = ({ share, from, to }) => y(Math.max(share, d3.max(counts, (count) => (Math.abs(x(count.column) - x((from + to) / 2)) < 24 ? count.share : 0)))) - 9;
  for (const level of levels) {
    const half = widthOf(shown(level.share)) * 0.6;
    label(svg, shown(level.share), Math.max(half, Math.min(width - half, x((level.from + level.to) / 2))), above(level), "middle").attr("class", "level").attr("font-weight", 700);
  }
  return timeAxis(svg, x, 93, axis);
}

// The course of any common label or busy source, and the changes that name it.

const COURSES = 6;

function showLookUp(section) {
  const [all, ...labels] = data.courses;
  const count = (column, events, matching) => ({ part: "all", column, events, matching, share: matching / events });
  const ofLabels = labels.map((own) => ({
    name: own.name,
    events: d3.sum(own.events),
    title: `Share of ${labelName(own)}`,
    names: (row) => row.labels.some(({ column, name }) => column === own.column && name === own.name),
    draw: (card, caption) => courseFigure(card, caption, own.events.map((events, t) => count(t, all.events[t], events)).filter((one) => one.events > 0), false),
  }));
  const ofSources = (data.sourceCount > 1 && timeline.times.length > 1 ? data.sources : []).map((source) => ({
    name: source.name,
    events: source.events,
    title: `Events in ${sourceName(source.name)}`,
    names: (row) => row.source === source.name,
    draw: (card, caption) => courseFigure(card, caption, source.volumes.map((events, t) => count(t, 1, events)), true, timeline),
  }));
  const known = [...ofLabels, ...ofSources];
  if (known.length === 0) return;
  const title = `See the course of a label${ofSources.length > 0 ? ` or ${data.columns.source}` : ""}`;
  const search = section.append("div").attr("class", "look-up on-screen");
  search.append("h3").text(title);
  const input = search.append("input").attr("type", "search").attr("aria-label", title).attr("placeholder", `Part of a name, such as ${clip(known[0].name, 150)}`);
  const results = search.append("div").attr("class", "cards");
  input.on("input", () => showCourses(results, known, plain(input.property("value").trim())));
}

function showCourses(results, known, wanted) {
  results.selectAll("*").remove();
  if (!wanted) return;
  const matches = d3.sort(known.filter((one) => plain(one.name).includes(wanted)), (one) => plain(one.name) !== wanted, (one) => -one.events);
  drawCharts(matches.slice(0, COURSES).map((one) => {
    const ranks = data.changes.filter((change) => change.rows.some(one.names)).map((change) => change.rank);
    const hint = ranks.length === 0 ? "No listed change names it." : `See change${ranks.length > 1 ? "s" : ""} ${listed(ranks.length > 8 ? [...ranks.slice(0, 7), `${ranks.length - 7} more`] : ranks)}.`;
    return one.draw(results.append("article").attr("class", "card"), { name: "course", title: one.title, hint });
  }));
  if (matches.length === 0) say(results, "Nothing matches. The page has the course of the commonest labels only.", "hint");
  if (matches.length > COURSES) say(results, `${matches.length - COURSES} more match; type more.`, "hint");
}

// The most unusual periods, and the forecast.

/** What made a period unusual. */
const cause = (row) => (row.ofVolume ? `${whole(row.events)} events, where ${whole(row.expected)} were expected` : arrows(row.pairs.replaceAll("expected); ", "expected)\n")));

function showOutlook(section) {
  const flagged = data.anomalies.filter((row) => row.flagged).slice(0, 8);
  section.append("h3").text("Unusual periods");
  const meaning = "The score says how surprising a period was, in standard deviations. One ordinary period in 100 scores above 2.3.";
  say(section, (flagged.length === 0 ? "No period stands out; these come nearest. " : "") + meaning, "hint");
  const rows = (flagged.length > 0 ? flagged : data.anomalies.slice(0, 3)).map((row) => [row.source, data.static ? "all" : row.date, row.score?.toFixed(1) ?? "", row.ofVolume ? "volume" : "mix", cause(row)]);
  const first = data.sourceCount > 1 ? 0 : 1;
  table(section, [data.columns.source, "When", "Score", "Unusual", "Behind it"].slice(first), rows.map((row) => row.slice(first))).attr("id", "unusual");
  if (data.forecast.length === 0) return;

  section.append("h3").text("Forecast");
  const choice = section.append("select").attr("aria-label", data.columns.source).attr("hidden", data.sourceCount > 1 ? null : "");
  choice.selectAll("option").data(data.forecast).join("option").text((forecast) => data.sources[forecast.source].name);
  const cards = section.append("div").attr("class", "cards").attr("id", "forecast");
  const steps = data.forecast[0].steps.map(({ date }, at) => {
    const lists = () => forecastLists(data.forecast[choice.property("selectedIndex")], at);
    return figure(cards.append("article").attr("class", "card"), { name: `forecast-${at + 1}`, title: date, draw: (svg, width) => shareLists(svg, width, lists()), rows: () => listRows(lists()) });
  });
  choice.on("change", () => drawCharts(steps));
}

function forecastLists(forecast, at) {
  const step = forecast.steps[at];
  const groups = data.groups.filter((group) => group.moves && data.sources[forecast.source].membership[group.index] >= FAINT);
  const states = groups.map((group) => {
    const shares = group.states.map((state) => ({ name: state.brief, share: step.states[state.component] ?? 0, colour: colourOf(state) }));
    return { heading: `Likeliest states${data.groups.length > 1 ? ` of group ${group.index + 1}` : ""}`, items: d3.sort(shares, (item) => -item.share).slice(0, 2), largest: 1 };
  });
  const pairs = step.pairs.map(([x, y, share]) => ({ name: pairName(x, y), share: data.symmetric && x !== y ? 2 * share : share }));
  return [...states, { heading: data.combined ? "Likeliest combinations" : `Likeliest ${data.oneLabel ? "labels" : "pairs"}, as shares of the events`, items: pairs }];
}

// The most unusual periods, and the forecast.

function showOutlook(section) {
  const flagged = data.anomalies.filter((row) => row.flagged).slice(0, 10);
  section.append("h3").text("Unusual periods");
  section.append("p").attr("class", "hint").text(
    (flagged.length === 0 ? "No period stands out; these come nearest. " : "") +
      "The score says how surprising a period was, given those before it and allowing for its size. One ordinary period in 100 scores above 2.3.",
  );
  const rows = (flagged.length > 0 ? flagged : data.anomalies.slice(0, 3)).map((row) => [
    row.source,
    data.static ? "all" : row.time,
    row.score.toFixed(1),
    whole(row.events),
    row.pairs.replaceAll("expected); ", "expected)\n").replaceAll(" -> ", " → "),
  ]);
  table(section, [data.columns.source, data.columns.time, "Score", "Events", "Pairs behind it"], rows);
  if (data.forecast.length === 0) return;

  section.append("h3").text("Forecast");
  const choice = section.append("select").attr("aria-label", data.columns.source);
  choice.selectAll("option").data(data.forecast).join("option").text((forecast) => forecast.source);
  const steps = section.append("div").attr("class", "cards").attr("id", "forecast");
  const show = () => showForecast(steps, data.forecast[choice.property("selectedIndex")]);
  choice.on("change", show);
  show();
}

function showForecast(parent, forecast) {
  const source = data.sources.find((one) => one.name === forecast.source);
  const groups = data.groups.filter((group) => group.states.length > 1 && source.membership[group.index] >= FAINT);
  parent.selectAll("*").remove();
  for (const step of forecast.steps) {
    const card = parent.append("article").attr("class", "card");
    card.append("h4").text(step.time);
    for (const group of groups) {
      const shares = group.states.map((state) => ({ name: `${state.number}: ${state.name}`, share: step.states[state.component], colour: colourOf(state) }));
      card.append("h5").text(`Likeliest states of group ${group.index + 1}`);
      shareBars(card, d3.sort(shares, (item) => -item.share).slice(0, 3), 1);
    }
    card.append("h5").text("Likeliest pairs, as shares of the events");
    shareBars(card, step.pairs.map(([x, y, share]) => (data.symmetric ? { name: `${x} & ${y}`, share: x === y ? share : 2 * share } : { name: `${x} → ${y}`, share })));
  }
}

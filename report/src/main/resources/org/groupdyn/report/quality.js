// How the fit went: its iterations, the orders tried, its held-out scores and its settings.

const PREDICTORS = { mixture: "Model with past pairs", model: "Model alone", static: "Static model", frequencies: "Past pairs alone", independence: "Labels alone" };
const HELD_OUT = { events: "Predicting events that were held out", periods: "Forecasting the last periods" };
const TRACES = [
  ["objective", "Objective by iteration", "The log-likelihood plus the prior, in the winning run. It levels off as the fit settles."],
  ["mse", "Mean squared error by iteration", "Between each period's shares of pairs and the model's. The fit does not aim at it, so it may rise."],
];

function showQuality(section) {
  const notes = [data.order, ...data.messages.filter((message) => message.level === "note").map((message) => message.text), ...data.leftOut];
  section.append("ul").attr("class", "hint").selectAll("li").data(notes).join("li").text(String);
  const grid = folded(section, "Held-out scores and the course of the fit").append("div").attr("class", "columns");
  const trace = data.trace.filter((step) => step.objective !== null);
  for (const [name, title, hint] of trace.length > 0 ? TRACES : []) {
    figure(grid, { name, title, hint, draw: (svg, width) => drawTrace(svg, width, trace, name), rows: () => trace });
  }
  for (const [heldOut, scores] of d3.group(data.scores, (score) => score.heldOut)) {
    const base = scores.find((score) => score.predictor === "independence")?.score ?? d3.min(scores, (score) => score.score);
    const items = scores.map((score) => ({
      name: PREDICTORS[score.predictor] ?? score.predictor,
      value: Math.max(0, score.score - base),
      text: score.score?.toFixed(3) ?? "",
      fill: score.predictor === "mixture" ? INK : GREY,
    }));
    const hint = "Nats per event; bars show the gain over labels alone. The mix was tuned on these events, so 'groupdyn evaluate' is the stricter test.";
    figure(grid, { name: `held-out-${heldOut}`, title: HELD_OUT[heldOut] ?? heldOut, hint, draw: (svg, width) => bars(svg, width, items), rows: () => scores });
  }
  [...d3.group(data.orders, (trial) => trial.measure)].forEach(([measure, trials], at) => {
    const hint = `The states of each group, and the ${measure}.`;
    const scored = trials.filter((trial) => trial.score !== null);
    figure(grid, { name: `orders-${at + 1}`, title: "Orders tried", hint, draw: (svg, width) => drawOrders(svg, width, scored), rows: () => scored });
  });
  const settings = folded(section, `Settings (groupdyn ${data.version})`);
  const entries = settings.append("div").attr("class", "settings").selectAll("div").data(Object.entries(data.settings)).join("div");
  entries.append("b").text(([key]) => `${key} `);
  entries.append("span").text(([, value]) => value);
}

function drawTrace(svg, width, trace, measure) {
  const y = d3.scaleLinear(d3.extent(trace, (step) => step[measure]), [170, 10]).nice(4);
  const format = y.domain()[0] === y.domain()[1] ? d3.format(",.4~r") : y.tickFormat(4, ",f");
  const left = d3.max(y.ticks(4), (tick) => widthOf(format(tick))) + 14;
  const x = d3.scaleLinear(d3.extent(trace, (step) => step.iteration), [left + 8, width - 12]);
  const axis = (call) => svg.append("g").call(call).attr("font-size", 12).attr("font-family", null).attr("color", SOFT);
  axis(d3.axisLeft(y).ticks(4).tickFormat(format)).attr("transform", `translate(${left},0)`);
  axis(d3.axisBottom(x).tickValues(x.ticks(6).filter(Number.isInteger)).tickFormat(String)).attr("transform", "translate(0,178)");
  svg.append("path").attr("fill", "none").attr("stroke", INK).attr("stroke-width", 1.8)
    .attr("d", d3.line((step) => x(step.iteration), (step) => y(step[measure]))(trace));
  const dots = svg.append("g").selectAll("circle").data(trace).join("circle").attr("fill", INK).attr("r", trace.length < 40 ? 2.5 : 0.9)
    .attr("stroke", "transparent").attr("stroke-width", 12).attr("cx", (step) => x(step.iteration)).attr("cy", (step) => y(step[measure]));
  withTip(dots, (step) => `Iteration ${step.iteration}\n${d3.format(",.8~r")(step[measure])}`);
  return 202;
}

function drawOrders(svg, width, trials) {
  const size = (trial) => d3.sum(trial.states.split(","), Number);
  const sorted = d3.sort(trials, size, (trial) => trial.score);
  const left = marginFor(sorted.map((trial) => trial.states), width);
  const x = d3.scaleLinear(d3.extent(sorted, (trial) => trial.score), [left + 8, width - 125]);
  const rows = labelledRows(svg, sorted, (trial) => trial.states, left, 0, 18).attr("font-weight", (trial) => (trial.chosen ? 700 : null));
  box(rows, left, 9, (trial) => x(trial.score) - left, 1, "#d5dbe1");
  rows.append("circle").attr("cx", (trial) => x(trial.score)).attr("cy", 9).attr("r", 4).attr("fill", (trial) => (trial.chosen ? INK : "#9aa5b1"));
  label(rows, (trial) => trial.score.toFixed(3) + (trial.chosen ? " chosen" : ""), (trial) => x(trial.score) + 9, 9);
  return sorted.length * 18 + 2;
}

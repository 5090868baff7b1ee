// Puts the page together.

function showFindings(section) {
  const [read, order, ...findings] = data.findings;
  section.append("p").attr("class", "lead").text(`${read} ${order}`);
  section.append("ul").selectAll("li").data(findings).join("li").text((text) => text.replaceAll(" -> ", " → "));
  section.append("p").attr("class", "hint").text(
    `A group is a kind of activity that each ${data.columns.source} has more or less of.` +
      (data.static ? "" : " In every period it is in one of its states, and the state says which labels come up."),
  );
  const say = (kind, texts) => texts.forEach((text) => section.append("p").attr("class", kind).text(text));
  const messages = (level) => data.messages.filter((message) => message.level === level).map((message) => message.text);
  say("warning", messages("warning").map((text) => `Warning: ${text}`));
  say("note", messages("note"));
  say("note left-out", data.leftOut.map((text) => `Left out of this page: ${text}`));
}

showFindings(d3.select("#findings"));
showSources(d3.select("#sources"));
showTimeline(d3.select("#timeline"));
showStates(d3.select("#states"));
showOutlook(d3.select("#outlook"));
showQuality(d3.select("#quality"));

let drawnWidth;
function drawCharts() {
  if (drawnWidth === document.body.clientWidth) return;
  charts.forEach((redraw) => redraw());
  drawnWidth = document.body.clientWidth;
}
drawCharts();
addEventListener("resize", drawCharts);

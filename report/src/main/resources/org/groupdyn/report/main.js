// Puts the page together.

const subjects = data.sides.filter((side) => side.total > 1).map((side) => side.column);
const subject = listed(subjects.length > 4 ? [...subjects.slice(0, 2), `${subjects.length - 2} more columns`] : subjects);
const named = !/^[xy]( and y)?$|^$/.test(subject);
document.title = data.static ? `Groups${named ? ` by ${subject}` : ""}` : `What changed${named ? ` in ${subject}` : ""}, and when`;
d3.select("h1").text(document.title);
d3.select(".lead").text(data.read);

defineTextures();
showFindings(d3.select("#findings"));
showChanges(d3.select("#changes"));
showTimeline(d3.select("#timeline"));
showSources(d3.select("#sources"));
showStates(d3.select("#states"));
showOutlook(d3.select("#outlook"));
showQuality(d3.select("#quality"));

let drawnWidth;
function drawPage() {
  if (drawnWidth === document.body.clientWidth) return;
  drawCharts(charts);
  drawnWidth = document.body.clientWidth;
}
drawPage();
addEventListener("resize", drawPage);

// Draws each figure, and keeps all time axes zoomed alike.
const timePlots = [];
let following = false;

function follow(source, change) {
  if (following) return;
  const range = Object.fromEntries(Object.entries(change).filter(([key]) => key.startsWith("xaxis.")));
  if (!Object.keys(range).length) return;
  following = true;
  const others = timePlots.filter((plot) => plot !== source);
  Promise.all(others.map((plot) => Plotly.relayout(plot, range))).finally(() => (following = false));
}

for (const figure of document.querySelectorAll("figure")) {
  const plot = figure.querySelector(".plot");
  const { data, layout } = JSON.parse(figure.querySelector("script").textContent);
  Plotly.newPlot(plot, data, layout, { responsive: true, displaylogo: false, showSendToCloud: false });
  if (layout.xaxis.title.text === "time, s") {
    timePlots.push(plot);
    plot.on("plotly_relayout", (change) => follow(plot, change));
  }
}

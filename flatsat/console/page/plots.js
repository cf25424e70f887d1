// The last minute of pointing error, body rates and wheel speeds.

import { angle } from "./readouts.js";
import { uPlot } from "./vendor/libraries.js";

export const WINDOW_S = 60;
export const COLOURS = ["#d55e00", "#009e73", "#0072b2", "#a3569b", "#b8860b", "#56b4e9", "#444444", "#999999"];

const AXIS = { stroke: "#5d6b7a", grid: { stroke: "#edf0f4", width: 1 }, ticks: { show: false }, font: "11px system-ui" };
const DECADES = {
  splits: (plot, axis, low, high) => Array.from({ length: Math.round(Math.log10(high / low)) + 1 }, (_, i) => low * 10 ** i),
  filter: (plot, ticks) => ticks,
  values: (plot, ticks) => ticks.map((tick) => +tick.toPrecision(1)),
};
const FLOOR_DEG = 1e-7;

function angleRange(plot, least, most) {
  const [low, high] = uPlot.rangeLog(least ?? 1, most ?? 1, 10, true);
  return [Math.min(low, 10), Math.min(high, 200)];
}

const PANELS = [
  {
    title: "Pointing error, deg",
    read: (sample) => (sample.error_deg === undefined ? [] : [Math.max(sample.error_deg, FLOOR_DEG)]),
    label: (value) => angle(value),
    log: true,
  },
  { title: "Body rate, deg/s", read: (sample) => sample.rate_deg_s, label: (value, i) => `${"xyz"[i]} ${value.toFixed(3)}` },
  { title: "Wheel speed, rpm", read: (sample) => sample.wheel_rpm, label: (value, i) => `${i + 1}: ${Math.round(value)}` },
];

class Panel {
  constructor(parent, kind) {
    this.kind = kind;
    this.figure = parent.appendChild(document.createElement("figure"));
    this.caption = this.figure.appendChild(document.createElement("figcaption"));
    this.heading = this.caption.appendChild(document.createElement("h2"));
    this.heading.textContent = kind.title;
    this.box = this.figure.appendChild(document.createElement("div"));
    new ResizeObserver(() => this.plot?.setSize(this.size())).observe(this.box);
  }

  size() {
    return { width: this.box.clientWidth, height: this.box.clientHeight };
  }

  colour(index) {
    return this.kind.log ? "#1d2733" : COLOURS[index % COLOURS.length];
  }

  create(width) {
    const options = {
      ...this.size(),
      pxAlign: 0,
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (plot, first, last) => [Math.max(last - WINDOW_S, 0), Math.max(last, WINDOW_S)] },
        y: this.kind.log ? { distr: 3, range: angleRange } : {},
      },
      axes: [
        { ...AXIS, size: 26, values: (plot, ticks) => ticks.map((tick) => `${tick} s`) },
        { ...AXIS, size: 58, ...(this.kind.log && DECADES) },
      ],
      series: [{}, ...Array.from({ length: width }, (_, i) => ({ stroke: this.colour(i), width: 1.5, points: { show: false } }))],
    };
    return new uPlot(options, [], this.box);
  }

  draw(samples) {
    const rows = samples.map((sample) => this.kind.read(sample) ?? []);
    const width = this.plot ? this.plot.series.length - 1 : Math.max(...rows.map((row) => row.length));
    this.figure.hidden = !width;
    if (!width) return;
    this.plot ??= this.create(width);
    const columns = Array.from({ length: width }, (_, i) => rows.map((row) => row[i] ?? null));
    this.plot.setData([samples.map((sample) => sample.time_s), ...columns]);
    const labels = rows.at(-1).map((value, i) => {
      const label = document.createElement("span");
      label.textContent = value === null ? "–" : this.kind.label(value, i);
      label.style.color = this.colour(i);
      return label;
    });
    this.caption.replaceChildren(this.heading, ...labels);
  }
}

export class Plots {
  constructor(parent) {
    this.panels = PANELS.map((kind) => new Panel(parent, kind));
  }

  draw(samples) {
    for (const panel of this.panels) panel.draw(samples);
  }
}

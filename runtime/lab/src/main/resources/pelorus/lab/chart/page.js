// Draws the page that Page.java describes in the element #content. Text only ever goes in as text.
"use strict";

const page = JSON.parse(document.getElementById("content").textContent);
const FONT = "12px system-ui, sans-serif";
const PALE = [255, 255, 255];
const DEEP = [82, 130, 184];
// Safe for colour-blind readers. The dashes and the widths keep curves apart where they lie on each other.
const PENS = [
  { stroke: "#111111", width: 5 },
  { stroke: "#0072b2", width: 2 },
  { stroke: "#d55e00", width: 2, dash: [7, 5] },
  { stroke: "#009e73", width: 1.5 },
  { stroke: "#cc79a7", width: 1.5, dash: [4, 3] },
  { stroke: "#e69f00", width: 1.5, dash: [10, 3, 2, 3] },
  { stroke: "#56b4e9", width: 1.5, dash: [2, 3] },
  { stroke: "#8a8a8a", width: 1.5, dash: [2, 5] },
];
const tip = add(document.body, "div", { className: "tip", hidden: true });
let plots = [];

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function short(value) {
  return String(Number(value.toPrecision(Math.abs(value) >= 1000 ? 7 : 4)));
}

function penOf(curve) {
  return PENS[curve.pen % PENS.length];
}

function seriesOf(curve, pointCount) {
  const pen = penOf(curve);
  const series = { label: curve.label, stroke: pen.stroke, width: pen.width };
  if (curve.style === "DOTS") {
    const size = pointCount > 300 ? 3 : 6;
    return { ...series, paths: () => null, points: { show: true, size, width: 0, fill: pen.stroke } };
  }
  if (curve.style === "BARS") {
    return { ...series, width: 0, fill: pen.stroke, paths: uPlot.paths.bars({ size: [0.7, 40] }), points: { show: false } };
  }
  const dash = pen.dash?.map((length) => length * devicePixelRatio);
  return { ...series, dash, points: { show: pointCount <= 20, size: 4, width: 0, fill: pen.stroke } };
}

function scaleOf(axis) {
  const scale = { time: false, distr: { LINEAR: 1, WHOLE: 1, LOG: 3, SIGNED_LOG: 4 }[axis.scale] };
  return axis.range ? { ...scale, range: axis.range } : scale;
}

function axisOf(axis, size) {
  const options = {
    label: axis.label, labelFont: FONT, labelSize: 18, font: FONT, stroke: "#5b6775", size, space: 34,
    grid: { stroke: "rgba(60,80,100,0.1)", width: 1 }, ticks: { show: false },
    values: (plot, ticks) => ticks.map((tick) => (tick === null ? "" : label(tick))),
  };
  if (axis.scale === "WHOLE") {
    options.incrs = [1, 2, 5, 10, 20, 50, 100, 200];
    options.space = 26;
  } else if (axis.range && axis.range[1] - axis.range[0] > 120 && axis.label.includes("°")) {
    options.incrs = [15, 30, 45, 90];
  }
  if (axis.scale.endsWith("LOG")) {
    options.splits = (plot, index, min, max) => roundTicks(min, max, axis.scale === "SIGNED_LOG");
    options.filter = (plot, ticks) => ticks;
  }
  return options;
}

function label(tick) {
  const size = Math.abs(tick);
  return size >= 1e6 || (size > 0 && size < 1e-3) ? tick.toExponential(0).replace("+", "") : short(tick);
}

/** Powers of ten, with 2 and 5 between them where there are few. */
function roundTicks(min, max, signed) {
  const ticks = (leads) => {
    const all = signed ? [0] : [];
    for (let power = signed ? 0 : -30; power <= 30; power++) {
      leads.forEach((lead) => all.push(Number(`${lead}e${power}`), -Number(`${lead}e${power}`)));
    }
    return all.filter((tick) => tick >= min * 0.999999 && tick <= max * 1.000001).sort((a, b) => a - b);
  };
  const tens = ticks([1]);
  const stride = Math.ceil(tens.length / 7);
  return tens.length <= 3 ? ticks([1, 2, 5]) : tens.filter((tick, i) => (tens.length - 1 - i) % stride === 0);
}

function heatImage(heat) {
  const shades = atob(heat.shades);
  const columns = shades.length / heat.rows;
  const canvas = Object.assign(document.createElement("canvas"), { width: columns, height: heat.rows });
  const image = new ImageData(columns, heat.rows);
  for (let i = 0; i < shades.length; i++) {
    const share = shades.charCodeAt(i) / 255;
    const at = 4 * ((heat.rows - 1 - (i % heat.rows)) * columns + Math.floor(i / heat.rows));
    image.data.set([...PALE.map((pale, c) => pale + share * (DEEP[c] - pale)), 255], at);
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

function clipped(plot, draw) {
  plot.ctx.save();
  plot.ctx.beginPath();
  plot.ctx.rect(plot.bbox.left, plot.bbox.top, plot.bbox.width, plot.bbox.height);
  plot.ctx.clip();
  draw(plot.ctx, (x) => plot.valToPos(x, "x", true), (y) => plot.valToPos(y, "y", true));
  plot.ctx.restore();
}

function backdrop(chart) {
  const image = chart.heat && heatImage(chart.heat);
  return (plot) => clipped(plot, (context, x, y) => {
    if (image) {
      const [left, right, bottom, top] = chart.heat.bounds;
      context.imageSmoothingEnabled = false;
      context.drawImage(image, x(left), y(top), x(right) - x(left), y(bottom) - y(top));
    }
    context.fillStyle = "rgba(230,159,0,0.45)";
    chart.marks.forEach((mark) => context.fillRect(x(mark) - 1.5, plot.bbox.top, 3, plot.bbox.height));
  });
}

function errorBars(chart) {
  return (plot) => clipped(plot, (context, x, y) => chart.curves.forEach((curve, index) => {
    const shift = (index - (chart.curves.length - 1) / 2) * 2 * devicePixelRatio;
    context.fillStyle = penOf(curve).stroke;
    curve.high.forEach((high, i) => {
      if (high !== null && plot.series[index + 1].show) {
        const bottom = y(Math.max(curve.low[i], plot.scales.y.min));
        context.fillRect(x(chart.at[i]) + shift, y(high), devicePixelRatio, bottom - y(high));
      }
    });
  }));
}

function showTip(plot, chart) {
  const index = plot.cursor.idx;
  tip.hidden = index === null || index === undefined;
  if (!tip.hidden) {
    const rows = chart.curves.filter((curve, i) => plot.series[i + 1].show && curve.values[index] !== null);
    tip.textContent = [`${chart.x.label}: ${short(chart.at[index])}`]
      .concat(rows.map((curve) => `${curve.label}: ${short(curve.values[index])}`)).join("\n");
    const area = plot.over.getBoundingClientRect();
    tip.style.left = `${Math.min(area.left + plot.cursor.left + 14, innerWidth - tip.offsetWidth - 20)}px`;
    tip.style.top = `${Math.min(area.top + plot.cursor.top + 14, innerHeight - tip.offsetHeight - 4)}px`;
  }
}

function drawChart(figure, chart) {
  const caption = add(figure, "figcaption", { textContent: chart.title });
  if (chart.heat) {
    const ramp = add(caption, "span", { className: "ramp" });
    ramp.append(chart.heat.paleLabel);
    add(ramp, "i").style.background = `linear-gradient(to right, rgb(${PALE}), rgb(${DEEP}))`;
    ramp.append(chart.heat.deepLabel);
  }
  // A logarithmic axis has no place for 0.
  const drawable = (value) => (chart.y.scale === "LOG" && value <= 0 ? null : value);
  const data = [chart.at, ...chart.curves.map((curve) => curve.values.map(drawable))];
  if (!chart.heat && data.slice(1).flat().every((value) => value === null)) {
    add(figure, "p", { textContent: "Nothing to show." });
    return [];
  }
  const plot = new uPlot({
    width: figure.clientWidth, height: chart.height, padding: [10, 14, 0, 0], legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false } },
    scales: { x: scaleOf(chart.x), y: scaleOf(chart.y) },
    axes: [{ ...axisOf(chart.x, 24), ...(chart.wide ? { space: 70 } : {}) }, axisOf(chart.y, 52)],
    series: [{}, ...chart.curves.map((curve) => seriesOf(curve, chart.at.length))],
    hooks: { drawClear: [backdrop(chart)], draw: [errorBars(chart)], setCursor: [(moved) => showTip(moved, chart)] },
  }, data, figure);
  return [plot];
}

function drawSwatch(button, curve) {
  const pen = penOf(curve);
  const context = add(button, "canvas", { width: 60, height: 24 }).getContext("2d");
  context.scale(2, 2);
  Object.assign(context, { strokeStyle: pen.stroke, fillStyle: pen.stroke, lineWidth: pen.width });
  if (curve.style === "LINE") {
    context.setLineDash(pen.dash ?? []);
    context.moveTo(0, 6);
    context.lineTo(30, 6);
    context.stroke();
  } else {
    context.arc(24, 6, 4, 0, 2 * Math.PI);
    context.fill();
  }
}

/** One legend for a section. A click hides or shows a curve in all of its charts. */
function drawLegend(parent, section, sectionPlots) {
  const curves = new Map(section.charts.flatMap((chart) => chart.curves).map((curve) => [curve.label, curve]));
  if (curves.size < 2) {
    return;
  }
  const legend = add(parent, "div", { className: "legend" });
  curves.forEach((curve, name) => {
    const button = add(legend, "button", { ariaPressed: "true" });
    drawSwatch(button, curve);
    button.append(name);
    button.onclick = () => {
      const show = button.ariaPressed === "false";
      button.ariaPressed = String(show);
      sectionPlots.forEach((plot) => plot.series.forEach((series, i) => series.label === name && plot.setSeries(i, { show })));
    };
  });
}

function drawTable(parent, rows) {
  const table = add(add(parent, "div", { className: "scroll" }), "table");
  rows.forEach((cells, index) => {
    const row = add(table, "tr");
    cells.forEach((cell) => add(row, index === 0 ? "th" : "td", { textContent: cell }));
  });
}

function drawSection(parent, section) {
  const element = add(parent, "section");
  add(element, "h2", { textContent: section.title });
  add(element, "p", { textContent: section.note });
  if (section.table.length > 0) {
    drawTable(element, section.table);
  }
  const sectionPlots = [];
  drawLegend(element, section, sectionPlots);
  const grid = add(element, "div", { className: "charts" });
  const figures = section.charts.map((chart) => add(grid, "figure", { className: chart.wide ? "wide" : "" }));
  section.charts.forEach((chart, i) => sectionPlots.push(...drawChart(figures[i], chart)));
  plots.push(...sectionPlots);
  return sectionPlots;
}

/** The charts over time have one point for each choice. The slider lies under the first, and a click on any picks a frame. */
function drawChoices(parent, choices, timeline) {
  const chooser = add(timeline[0].root.parentNode, "label", { className: "chooser" });
  const slider = add(chooser, "input", { type: "range", min: 0, max: choices.length - 1, value: 0 });
  const caption = add(chooser, "span");
  const marks = timeline.map((plot) => add(plot.over, "i", { className: "picked" }));
  const place = add(parent, "div");
  let shown = [];
  slider.oninput = () => {
    const choice = choices[slider.value];
    caption.textContent = `${choice.title}. ${choice.note.split(" Warnings:")[0]} Drag, or click a chart, to choose another.`;
    timeline.forEach(({ data, scales }, i) => (marks[i].style.left = `${(100 * data[0][slider.value]) / scales.x.range()[1]}%`));
    plots = plots.filter((plot) => !shown.includes(plot));
    shown.forEach((plot) => plot.destroy());
    place.replaceChildren();
    shown = drawSection(place, choice);
  };
  for (const plot of timeline) {
    plot.over.onclick = (click) => {
      slider.value = plot.posToIdx(click.clientX - plot.over.getBoundingClientRect().left);
      slider.oninput();
    };
  }
  slider.oninput();
}

function drawTab() {
  const current = page.tabs.find((tab) => `#${encodeURIComponent(tab.name)}` === location.hash) ?? page.tabs[0];
  const [nav, main] = [document.querySelector("nav"), document.querySelector("main")];
  plots.forEach((plot) => plot.destroy());
  plots = [];
  nav.replaceChildren();
  main.replaceChildren();
  for (const tab of page.tabs.length > 1 ? page.tabs : []) {
    const href = `#${encodeURIComponent(tab.name)}`;
    add(nav, "a", { textContent: tab.name, href, ariaCurrent: tab === current ? "page" : null });
  }
  current.sections.forEach((section, index) => {
    const drawn = drawSection(main, section);
    if (index === 0 && current.choices.length > 0) {
      drawChoices(main, current.choices, drawn);
    }
  });
}

document.title = document.querySelector("h1").textContent = page.title;
document.querySelector("header p").textContent = page.note;
addEventListener("hashchange", drawTab);
new ResizeObserver(() => plots.forEach((plot) => plot.setSize({ width: plot.root.parentNode.clientWidth, height: plot.height })))
  .observe(document.querySelector("header"));
drawTab();

// Traces on two axes in engineering units, drawn by Chart.js.
'use strict';

// Okabe and Ito's colours, which stay distinct to colour-blind readers.
const palette = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#444444'];

Chart.defaults.font = {
  ...Chart.defaults.font,
  family: 'system-ui, sans-serif',
  size: 13
};
Chart.defaults.color = '#24292f';

/** A saved picture would otherwise be transparent. */
const whitePaper = {
  id: 'whitePaper',
  beforeDraw({ctx, width, height}) {
    ctx.fillStyle = '#fff';
    ctx.fillRect(0, 0, width, height);
  },
};

/** An axis with the unit that suits its values, and the title that names both. */
function scaledAxis(axis, traces, key) {
  const largest = largestMagnitude(traces.map(trace => largestMagnitude(trace[key])));
  const unit = displayUnit(axis.unit ?? '', largest);
  const scale = value => {
    if (axis.categories) return value;
    return Number.isFinite(value) && !(axis.logarithmic && value <= 0) ? value / unit.size : NaN;
  };
  return {...axis, scale, title: unit.name ? `${axis.label} (${unit.name})` : axis.label};
}

/** A curve that passes a round number by a rounding error would add a whole empty interval. */
function ignoreRounding(scale) {
  const hair = scale.type === 'linear' ? 5e-4 * (scale.max - scale.min) : 0;
  if (scale.options.min === undefined)
    [scale.min, scale.max] = [scale.min + hair, scale.max - hair];
}

function scaleOptions(axis) {
  const title = {display: true, text: axis.title};
  if (axis.categories) return {type: 'category', labels: axis.categories, offset: true, title};
  const callback = value => numberText(value, 10);
  return {
    type: axis.logarithmic ? 'logarithmic' : 'linear',
    title,
    afterDataLimits: ignoreRounding,
    ticks: {callback, includeBounds: false, maxRotation: 0, autoSkipPadding: 16},
    grid: {color: ({tick}) => tick?.value === 0 ? '#8c959f' : '#e6e9ed'},
  };
}

/** A trace's style is `line`, `dashed`, `points`, `marked` (a line with points) or `cursor`. */
function dataset(trace, index, x, y) {
  const colour = trace.style === 'cursor' ? '#000' : palette[(trace.colour ?? index) % 7];
  const radius = {points: trace.x.length > 100 ? 1.5 : 3, marked: 3, cursor: 5}[trace.style];
  return {
    label: trace.label,
    data: Array.from(trace.x, (value, i) => ({x: x.scale(value), y: y.scale(trace.y[i])})),
    showLine: !['points', 'cursor'].includes(trace.style),
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: radius && trace.style !== 'marked' ? 0 : 1.75,
    borderDash: trace.style === 'dashed' ? [6, 4] : [],
    borderJoinStyle: 'round',
    pointRadius: radius ?? (trace.x.length === 1 ? 3 : 0),
  };
}

/** Quoted, and kept from running as a formula in a spreadsheet. */
function csvText(text) {
  return `"${text.replace(/^(?=\s*[=+\-@])/, '\'').replaceAll('"', '""')}"`;
}

class Plot {
  constructor(parent) {
    const figure = add(parent, 'figure');
    this.frame = add(figure, 'div', {className: 'canvas'});
    this.canvas = add(this.frame, 'canvas', {role: 'img'});
    const caption = add(figure, 'figcaption', {className: 'note'});
    add(caption, 'span', {textContent: 'Drag to zoom, double-click to reset.'});
    addButton(caption, 'Save picture', () => this.canvas.toBlob(png => download('plot.png', png)));
    addButton(caption, 'Save CSV', () => download('plot.csv', new Blob([this.csv()])));
    this.canvas.onpointerdown = event => this.dragZoom(event);
    this.canvas.ondblclick = () => this.zoom({}, {});
  }

  /** Takes SI values. An axis has a label, a unit, and perhaps `logarithmic` or `categories`. */
  show({title = '', x, y, traces}) {
    this.x = scaledAxis(x, traces, 'x');
    this.y = scaledAxis(y, traces, 'y');
    const datasets = traces.map((trace, index) => dataset(trace, index, this.x, this.y));
    const labelled = traces.filter(trace => trace.label).length;
    const text = value => typeof value === 'number' ? numberText(value) : value;
    const label = ({dataset, raw}) => `${dataset.label ?? ''} (${text(raw.x)}, ${text(raw.y)})`;
    this.canvas.ariaLabel = `${this.y.title} against ${this.x.title}`;
    this.chart?.destroy();
    this.chart = new Chart(this.canvas, {
      type: 'scatter',
      data: {datasets},
      plugins: [whitePaper],
      options: {
        animation: false,
        maintainAspectRatio: false,
        interaction: {mode: 'nearest', intersect: false},
        scales: {x: scaleOptions(this.x), y: scaleOptions(this.y)},
        plugins: {
          title: {display: title !== '', text: title},
          legend: {
            display: labelled > 0 && labelled <= 24,
            labels: {filter: item => item.text, boxWidth: 20, boxHeight: 3},
          },
          tooltip: {filter: (item, index) => index === 0, callbacks: {label}},
        },
      },
    });
  }

  /** Moves the single point of the last trace. */
  moveCursor(x, y) {
    this.chart.data.datasets.at(-1).data = [{x: this.x.scale(x), y: this.y.scale(y)}];
    this.chart.update();
  }

  zoom(x, y) {
    Object.assign(this.chart.options.scales.x, {min: x.min, max: x.max});
    Object.assign(this.chart.options.scales.y, {min: y.min, max: y.max});
    this.chart.update();
  }

  dragZoom({offsetX: x0, offsetY: y0, pointerId}) {
    const band = add(this.frame, 'div', {className: 'band'});
    const range = (scale, ...pixels) => {
      const values = pixels.map(pixel => scale.getValueForPixel(pixel));
      return {min: Math.min(...values), max: Math.max(...values)};
    };
    this.canvas.setPointerCapture(pointerId);
    this.canvas.onpointermove = ({offsetX: x1, offsetY: y1}) => {
      band.style.cssText = `left: ${Math.min(x0, x1)}px; width: ${Math.abs(x1 - x0)}px;
                            top: ${Math.min(y0, y1)}px; height: ${Math.abs(y1 - y0)}px`;
    };
    this.canvas.onpointerup = ({offsetX: x1, offsetY: y1}) => {
      if (Math.min(Math.abs(x1 - x0), Math.abs(y1 - y0)) < 5) return;
      this.zoom(range(this.chart.scales.x, x0, x1), range(this.chart.scales.y, y0, y1));
    };
    this.canvas.onlostpointercapture = () => {
      band.remove();
      this.canvas.onpointermove = this.canvas.onpointerup = null;
    };
  }

  /** The traces side by side, in the units of the axes. */
  csv() {
    const all = this.chart.data.datasets;
    const traces = all.filter(({label, data}) => label || data.length > 1 || all.length === 1);
    const cell = value => {
      if (typeof value === 'string') return csvText(value);
      return Number.isFinite(value) ? Number(value.toPrecision(7)) : '';
    };
    const rows = [traces.flatMap(
        ({label}) => [this.x.title, label ? `${label}: ${this.y.title}` : this.y.title])];
    for (let row = 0; traces.some(({data}) => row < data.length); ++row) {
      rows.push(traces.flatMap(({data}) => [data[row]?.x, data[row]?.y]));
    }
    // The byte-order mark tells Excel that this is UTF-8.
    return '\ufeff' + rows.map(row => row.map(cell).join(',') + '\n').join('');
  }
}

function decodedTrace(trace) { return {...trace, x: floatsOf(trace.x), y: floatsOf(trace.y)}; }

widgets.chart = (element, chart) => {
  new Plot(element).show({...chart, traces: chart.traces.map(decodedTrace)});
};

// Curves over the steps of a run, of which the reader plots any against any other.
'use strict';

/** A curve against `x`, with its cohesive and frictional shares if it has them. */
function tracesWithShares(x, {label, values, cohesive, frictional}) {
  if (!cohesive?.length) return [{label, x, y: values}];
  return [
    {label, x, y: values},
    {label: 'cohesive share', x, y: cohesive},
    {label: 'frictional share', x, y: frictional},
  ];
}

/** A plot with a choice of axes. Its cursor follows the step that the structure shows. */
class HistoryPlot {
  /** `measured` traces belong to the axes that it opens on. */
  constructor(parent, curves, opening) {
    Object.assign(this, {curves, opening});
    const labels = curves.map(curve => curve.label);
    const controls = add(parent, 'div', {className: 'controls'});
    this.yChoice =
        addChoice(controls, 'Plot', labels, labels.indexOf(opening.y), () => this.draw());
    this.xChoice =
        addChoice(controls, 'against', labels, labels.indexOf(opening.x), () => this.draw());
    this.plot = new Plot(parent);
    this.draw();
  }

  get axes() { return [this.xChoice, this.yChoice].map(axis => this.curves[axis.selectedIndex]); }

  draw() {
    const [x, y] = this.axes;
    const traces = tracesWithShares(x.values, y);
    if (x.label === this.opening.x && y.label === this.opening.y) {
      traces.push(
          ...(this.opening.measured ?? []).map((trace, i) => ({...trace, colour: 6 - i % 4})));
    }
    this.plot.show({x, y, traces: [...traces, {x: [], y: [], style: 'cursor'}]});
    if (this.step !== undefined) this.showStep(this.step);
  }

  showStep(step) {
    this.step = step;
    const steps = this.curves.find(curve => curve.label === 'step').values;
    const row = steps.findLastIndex(other => other <= step);
    this.plot.moveCursor(...this.axes.map(curve => curve.values[row]));
  }
}

widgets.history = (element, {curves, plots}) => {
  for (const curve of curves) {
    for (const key of ['values', 'cohesive', 'frictional']) curve[key] = floatsOf(curve[key]);
  }
  for (const opening of plots) {
    const plot = new HistoryPlot(
        add(element, 'div'), curves, {...opening, measured: opening.measured.map(decodedTrace)});
    document.addEventListener('step', ({detail}) => plot.showStep(detail));
  }
};

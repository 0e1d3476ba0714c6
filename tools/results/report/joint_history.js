// The history of the joint that the reader clicks.
'use strict';

/** The row in a frame of a chosen joint, {a, b} with its `row` if it started closed, or -1. */
function rowOf(film, frame, joint) {
  if (joint.row !== undefined) return joint.row;
  for (let row = film.joints.length; row < frame.rows; ++row) {
    const [a, b] = film.pair(frame, row);
    if (a === joint.a && b === joint.b) return row;
  }
  return -1;
}

function jointCurves(film, joint) {
  const rows = film.frames.map(frame => rowOf(film, frame, joint));
  const values = channel => film.frames.map((frame, i) => frame[channel][rows[i]] ?? NaN);
  const shearCurves = tangent => {
    const [shear, frictional] = [values(`shear${tangent}`), values(`friction${tangent}`)];
    const cohesive = shear.map((total, i) => total - frictional[i]);
    return [
      {label: `shear_stress_${tangent}`, unit: 'Pa', values: shear, cohesive, frictional},
      {label: `slip_${tangent}`, unit: 'm', values: values(`slip${tangent}`)},
    ];
  };
  return [
    ...(film.dimension === 2 ? [1] : [1, 2]).flatMap(shearCurves),
    {label: 'normal_stress', unit: 'Pa', values: values('normal')},
    {label: 'widest opening', unit: 'm', values: values('opening')},
    {label: 'damage', unit: '', values: values('damage')},
    {label: 'time', unit: 's', values: film.frames.map(frame => frame.time)},
    {label: 'step', unit: '', values: film.frames.map(frame => frame.step)},
  ];
}

/** The stress against whichever way the joint moves most, or against time if it stands still. */
function tellingAxes(film, curves) {
  const reach = label =>
      largestMagnitude(curves.find(curve => curve.label === label)?.values ?? []);
  const plots = [
    {x: 'slip_1', y: 'shear_stress_1'},
    {x: 'slip_2', y: 'shear_stress_2'},
    {x: 'widest opening', y: 'normal_stress'},
  ];
  const [best] = plots.sort((one, other) => reach(other.x) - reach(one.x));
  return reach(best.x) > 1e-7 * film.size ? best : {x: 'time', y: 'normal_stress'};
}

/** As one word for a POSIX shell. */
const shellWord = text => /^[\w.]+$/.test(text) ? text : `'${text.replaceAll('\'', '\'\\\'\'')}'`;

/** Fills an element, and returns its plot, or nothing if there is only one frame. */
function showJoint(element, film, joint) {
  const names = [joint.a, joint.b].map(body => film.bodies[body].name);
  element.replaceChildren();
  add(element, 'h3', {textContent: `The joint between ${names[0]} and ${names[1]}`});
  if (film.frames.length === 1) return undefined;
  const curves = jointCurves(film, joint);
  const plot = new HistoryPlot(element, curves, tellingAxes(film, curves));
  const note = add(element, 'p', {className: 'note'});
  note.append('Means over the joint. For a spreadsheet, in this folder: ');
  const between = names.map(shellWord).join(' ');
  add(note, 'code', {textContent: `quoin export . joints --between ${between} -o joint.csv`});
  return plot;
}

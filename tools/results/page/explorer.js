// A table of cases, in which the reader plots any column against any other.
'use strict';

/** The rows that share each value of a column. With no column, all rows are one group. */
function groupsOf(column, count) {
  const largest = largestMagnitude(column?.values ?? []);
  const groups = new Map();
  for (let row = 0; row < count; ++row) {
    const value = column?.values[row];
    if (!groups.has(value)) {
      const text = Number.isFinite(value) ? quantityText(value, column.unit, largest) : value;
      groups.set(value, {label: column ? `${column.label} = ${text ?? 'none'}` : '', rows: []});
    }
    groups.get(value).rows.push(row);
  }
  return [...groups.values()];
}

widgets.explorer = (element, {columns, x, y, group}) => {
  const labels = columns.map(column => column.label);
  const controls = add(element, 'div', {className: 'controls'});
  const yChoice = addChoice(controls, 'Plot', labels, labels.indexOf(y), draw);
  const xChoice = addChoice(controls, 'against', labels, labels.indexOf(x), draw);
  const groupChoice = addChoice(
      controls, 'for each', ['(all together)', ...labels], labels.indexOf(group) + 1, draw);
  const plot = new Plot(element);
  draw();

  function draw() {
    const [across, up] = [xChoice, yChoice].map(choice => {
      const column = columns[choice.selectedIndex];
      return column.isText ? {...column, categories: [...new Set(column.values)]} : column;
    });
    const groups = groupsOf(columns[groupChoice.selectedIndex - 1], across.values.length);
    const traces = groups.map(({label, rows}) => {
      if (!across.isText) rows.sort((i, j) => across.values[i] - across.values[j]);
      const xs = rows.map(row => across.values[row]);
      // A line through cases that differ in something else would show a trend that is not there.
      const isCurve = !across.isText && !up.isText && new Set(xs).size === xs.length;
      return {
        label,
        x: xs,
        y: rows.map(row => up.values[row]),
        style: isCurve ? 'marked' : 'points'
      };
    });
    plot.show({x: across, y: up, traces});
  }
};

// The ways to colour the joints, and their legends.
'use strict';

const stone = {
  free: '#e9e4d9',
  fixed: '#b9bec5',
  chosen: '#00b7ff'
};

/** From a quiet grey through yellow to dark red, and darker all the way, so that it prints. */
const heat = [[196, 192, 184], [245, 180, 60], [230, 100, 20], [190, 25, 30], [95, 0, 25]];
const cold = [[196, 192, 184], [90, 160, 215], [10, 70, 150]];

function rampColour(ramp, share) {
  const at = Math.min(Math.max(share, 0), 1) * (ramp.length - 1);
  const [from, to] = [ramp[Math.floor(at)], ramp[Math.ceil(at)]];
  return from.map((part, i) => Math.round(part + (at % 1) * (to[i] - part)));
}

const cssColour = colour => `rgb(${colour})`;

/** Negative values, such as tension among pressures, are blue. `rows` counts those of a frame. */
function scaleColouring(film, label, unit, value, {range, rows = frame => frame.rows} = {}) {
  return {
    label,
    /** One scale holds for all frames, so that they can be compared. */
    prepare() {
      let [low, high] = range ?? [0, {m: 1e-7 * film.size, Pa: 1}[unit] ?? 1e-9];
      for (const frame of range ? [] : film.frames) {
        for (let row = 0; row < rows(frame); ++row) {
          const number = value(frame, row);
          if (!Number.isNaN(number)) [low, high] = [Math.min(low, number), Math.max(high, number)];
        }
      }
      const largest = Math.max(high, -low);
      if (-low < 0.01 * largest) low = 0;
      if (high < 0.01 * largest) high = 0;
      // Faces that have parted are as far open as any.
      const colour = number => number < 0 && low < 0 ?
          rampColour(cold, number / low) :
          rampColour(heat, Number.isNaN(number) ? 1 : number / (high || largest));
      const stops = high === 0 ?
          [1, 0.75, 0.5, 0.25, 0].map(part => part * low) :
          [...(low < 0 ? [low] : []), ...[0, 0.25, 0.5, 0.75, 1].map(part => part * high)];
      const text = number => quantityText(Number(number.toPrecision(2)), unit, largest);
      return {
        colour: (frame, row) => colour(value(frame, row)),
        legend: stops.map(number => [text(number), colour(number)]),
      };
    },
  };
}

/** `kinds` are [name, colour], by the index that `kind` gives. */
function kindColouring(label, kinds, kind) {
  const colour = (frame, row) => kinds[kind(frame, row)]?.[1] ?? heat[0];
  return {label, prepare: () => ({colour, legend: kinds.filter(Boolean)})};
}

const statusKinds = [
  ['open', [200, 25, 35]], ['closed', [150, 150, 150]], ['sliding', [0, 114, 178]],
  ['partly open', [235, 160, 0]]
];

/** Each rule is named as a message about the scene would name it. */
function ruleKinds(film) {
  const kinds = [];
  for (const {rule} of film.joints) {
    const colour = palette[rule % palette.length].match(/\w\w/g).map(hex => parseInt(hex, 16));
    kinds[rule] ??= [`contacts[${rule}]`, colour];
  }
  return kinds;
}

function colourings(film) {
  const slip = (frame, row) => Math.hypot(frame.slip1[row], frame.slip2[row]);
  return [
    scaleColouring(film, 'damage', '', (frame, row) => frame.damage[row], {range: [0, 1]}),
    scaleColouring(film, 'opening', 'm', (frame, row) => Math.max(0, frame.opening[row])),
    scaleColouring(film, 'slip', 'm', slip),
    scaleColouring(film, 'pressure', 'Pa', (frame, row) => -frame.normal[row]),
    kindColouring('status', statusKinds, (frame, row) => frame.status[row]),
    kindColouring('rule', ruleKinds(film), (frame, row) => film.joints[row]?.rule),
  ];
}

// The blocks and joints of a model and their frames, as structure_json.cpp writes them.
'use strict';

/** A joint's values in a frame, in the order of frame_maker.cpp. x, y and z place its thrust. */
const channels = [
  'status', 'damage', 'opening', 'slip1', 'slip2', 'normal', 'shear1', 'shear2', 'friction1',
  'friction2', 'area', 'x', 'y', 'z'
];

const plus = (u, v) => [u[0] + v[0], u[1] + v[1], u[2] + v[2]];
const minus = (u, v) => [u[0] - v[0], u[1] - v[1], u[2] - v[2]];
const times = (factor, v) => [factor * v[0], factor * v[1], factor * v[2]];
const cross =
    (u, v) => [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
const norm = v => Math.sqrt(v[0] ** 2 + v[1] ** 2 + v[2] ** 2);
const meanOf = points => times(1 / points.length, points.reduce(plus));
const sequence = (length, item) => Array.from({length}, (_, index) => item(index));
const slices = (items, offsets) =>
    sequence(offsets.length - 1, i => items.slice(offsets[i], offsets[i + 1]));
const vectorsOf = values =>
    sequence(values.length / 3, i => [...values.subarray(3 * i, 3 * i + 3)]);

/** A packed array is deflated, with the first bytes of all values together, then the second... */
async function unpacked({plain, packed}) {
  if (plain !== undefined) return floatsOf(plain);
  const stream =
      new Blob([bytesOf(packed)]).stream().pipeThrough(new DecompressionStream('deflate'));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const count = planes.length / 4;
  const bytes = new Uint8Array(planes.length);
  for (let plane = 0; plane < 4; ++plane) {
    for (let i = 0; i < count; ++i) bytes[4 * i + plane] = planes[plane * count + i];
  }
  return new Float32Array(bytes.buffer);
}

function readBodies(names, arrays) {
  const faces = slices(vectorsOf(arrays.corners), arrays.cornerOffsets);
  const shapes = slices(faces, arrays.faceOffsets).map(faces => {
    // In 2D a face is an edge, and has its normal from the plane's.
    const depths = faces.map(([p, q, r = plus(q, [0, 0, 1])]) => {
      const normal = cross(minus(q, p), minus(r, q));
      return Math.abs(p[0] * normal[0] + p[1] * normal[1] + p[2] * normal[2]) / norm(normal);
    });
    const radius = largestMagnitude(faces.flat().map(norm));
    return {
      faces,
      radius,
      depth: Math.max(radius / 20, Math.min(radius, ...depths.filter(Boolean)))
    };
  });
  return vectorsOf(arrays.centres).map((centre, i) => {
    return {name: names[i], centre, fixed: arrays.fixed[i] > 0, ...shapes[arrays.shapes[i]]};
  });
}

function readJoints({pairs, rules, outlines, outlineSizes}, bodies, meshes) {
  const corners = vectorsOf(outlines);
  let next = 0;
  return sequence(rules.length, row => {
    const outline = corners.slice(next, next += outlineSizes[row]);
    const [a, b] = pairs.subarray(2 * row, 2 * row + 2);
    const sides = [a, b].map(body => outline.map(corner => {
      const point = plus(corner, minus(bodies[a].centre, bodies[body].centre));
      return {body, point, node: meshes.nearestNode(body, point)};
    }));
    return {a, b, rule: rules[row], outline, sides};
  });
}

function readFrames({headers, laterPairs, values}, bodyCount, jointCount, meshes) {
  let nextValue = 0;
  let nextPair = 0;
  const take = count => values.subarray(nextValue, nextValue += count);
  return sequence(headers.length / 4, index => {
    const [step, time, stage, later] = headers.subarray(4 * index, 4 * index + 4);
    const frame = {step, time, stage, rows: jointCount + later / 2};
    frame.laterPairs = laterPairs.subarray(nextPair, nextPair += later);
    frame.motion = sequence(6, () => take(bodyCount));
    for (const channel of channels) frame[channel] = take(frame.rows);
    frame.mesh = meshes.readFrame(take);
    return frame;
  });
}

/** Rodrigues' formula, as a function of a point. */
function turnBy(rotation) {
  const angle = norm(rotation);
  if (angle === 0) return point => point;
  const axis = times(1 / angle, rotation);
  const [sine, versine] = [Math.sin(angle), 1 - Math.cos(angle)];
  return point => {
    const swing = cross(axis, point);
    return plus(point, plus(times(sine, swing), times(versine, cross(axis, swing))));
  };
}

/** The least and the greatest corner. */
const boxOf = points => [Math.min, Math.max].map(
    best => sequence(3, i => points.reduce((far, p) => best(far, p[i]), points[0][i])));
const clampTo = ([low, high]) => p => p.map((x, i) => Math.min(Math.max(x, low[i]), high[i]));

/** The blocks that can move and where they end up, with only the nearby part of a wide ground. */
function boxToShow(bodies, {motion}) {
  const cornersOf = body => body.faces.flat().map(p => plus(body.centre, p));
  const whole = boxOf(bodies.flatMap(cornersOf));
  const moving = bodies.flatMap((body, i) => {
    const end = plus(body.centre, sequence(3, axis => motion[axis][i]));
    return body.fixed ? [] : [...cornersOf(body), clampTo(whole)(end)];
  });
  if (moving.length === 0) return whole;
  const [low, high] = boxOf(moving);
  const margin = times(0.15 * norm(minus(high, low)), [1, 1, 1]);
  return whole.map(clampTo([minus(low, margin), plus(high, margin)]));
}

class Film {
  static async read({names, arrays, ...rest}) {
    for (const key in arrays) arrays[key] = await unpacked(arrays[key]);
    const bodies = readBodies(names, arrays);
    const meshes = new Meshes(arrays);
    const joints = readJoints(arrays, bodies, meshes);
    const frames = readFrames(arrays, bodies.length, joints.length, meshes);
    const [low, high] = boxToShow(bodies, frames.at(-1));
    return Object.assign(new Film(), rest, {bodies, joints, meshes, frames, low, high});
  }

  get size() { return norm(minus(this.high, this.low)); }

  /** The bodies of a row, be it a joint that started closed or a later contact. */
  pair(frame, row) {
    if (row < this.joints.length) return [this.joints[row].a, this.joints[row].b];
    const later = 2 * (row - this.joints.length);
    return [frame.laterPairs[later], frame.laterPairs[later + 1]];
  }

  /** A round factor that makes the largest motion plain to see. */
  magnification() {
    let farthest = 0;
    let largestTurn = 0;
    for (const {motion, mesh} of this.frames) {
      farthest = Math.max(farthest, ...[...motion.slice(0, 3), ...mesh.flex].map(largestMagnitude));
      largestTurn = Math.max(largestTurn, ...motion.slice(3).map(largestMagnitude));
    }
    // Rigid blocks that stand still move only by the solver's tolerance.
    if (farthest < 1e-7 * this.size && largestTurn < 1e-7) return 1;
    const most = Math.min(0.04 * this.size / farthest, 0.2 / largestTurn);
    const power = 10 ** Math.floor(Math.log10(most));
    return Math.max(1, [5, 2, 1].map(digit => digit * power).find(factor => factor <= most) ?? 1);
  }

  /**
   * Where all is drawn in a frame. `place[body]` takes a point from that body's centre. A joint has
   * an outline on each of its bodies, unless they have flown apart; `thrust` is a row's point.
   */
  layout(frame, factor) {
    const place = this.bodies.map(({centre}, body) => {
      const [x, y, z, ...rotation] = frame.motion.map(column => factor * column[body]);
      const [now, turn] = [plus(centre, [x, y, z]), turnBy(rotation)];
      return point => plus(now, turn(point));
    });
    const moved = (body, point, node) => place[body](Meshes.flexed(point, node, frame, factor));
    const nodes = this.meshes.nodes.map(({body, place}, node) => moved(body, place, node));
    const sides = this.joints.map(({a, b, sides}, row) => {
      const [onA, onB] =
          sides.map(side => side.map(({body, point, node}) => moved(body, point, node)));
      const apart = norm(minus(meanOf(onA), meanOf(onB)));
      const isGone = Number.isNaN(frame.opening[row]) || frame.status[row] === 0;
      const depth = Math.min(this.bodies[a].depth, this.bodies[b].depth);
      return isGone && apart > 2 * depth ? null : [onA, onB];
    });
    const thrust = row =>
        place[this.pair(frame, row)[0]]([frame.x[row], frame.y[row], frame.z[row]]);
    return {place, nodes, sides, thrust};
  }
}

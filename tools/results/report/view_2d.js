// Draws a plane model on a canvas. Dragging moves it, and the wheel zooms.
'use strict';

/**
 * The thrust line, as segments with the force that each carries. Within a block, the centres of
 * pressure of its joints are joined through their mean by force. For a voussoir that is a straight
 * line from one joint to the next, and in a wall it makes a network.
 */
function thrustSegments(film, frame, layout) {
  const thrusts = sequence(frame.rows, row => ({row, force: -frame.normal[row] * frame.area[row]}));
  const largest = largestMagnitude(thrusts.map(({force}) => Math.max(force, 0)));
  const byBody = film.bodies.map(() => []);
  for (const {row, force} of thrusts.filter(({force}) => force > 0.002 * largest)) {
    const [a, b] = film.pair(frame, row);
    // A bond that is mostly bent has its centre of pressure far outside the masonry.
    if (Math.hypot(frame.x[row], frame.y[row]) > 1.5 * film.bodies[a].radius) continue;
    for (const body of [a, b])
      byBody[body].push({point: layout.thrust(row), share: force / largest});
  }
  return byBody.flatMap((ends, body) => {
    if (ends.length < 2 || film.bodies[body].fixed) return [];
    const total = ends.reduce((sum, {share}) => sum + share, 0);
    const hub = ends.map(({point, share}) => times(share / total, point)).reduce(plus);
    return ends.map(({point, share}) => ({points: [point, hub], share}));
  });
}

function distanceToSegment(point, from, to) {
  const [along, arm] = [minus(to, from), minus(point, from)];
  const share = (along[0] * arm[0] + along[1] * arm[1]) / norm(along) ** 2 || 0;
  return norm(minus(arm, times(Math.min(Math.max(share, 0), 1), along)));
}

class View {
  static option = 'thrust line';
  static hint = 'Drag to move, scroll to zoom, double-click to reset.';

  constructor(canvas, film, redraw) {
    Object.assign(this, {canvas, film, pen: canvas.getContext('2d')});
    this.reset();
    canvas.onpointermove = ({buttons, movementX, movementY}) => {
      if (!buttons) return;
      this.centre = minus(this.centre, times(1 / this.scale, [movementX, -movementY, 0]));
      redraw();
    };
    canvas.onwheel = event => {
      event.preventDefault();
      const held = this.pointAt(event.offsetX, event.offsetY);
      this.zoom *= event.deltaY < 0 ? 1.2 : 1 / 1.2;
      this.centre = plus(this.centre, minus(held, this.pointAt(event.offsetX, event.offsetY)));
      redraw();
    };
  }

  reset() { Object.assign(this, {zoom: 1, centre: meanOf([this.film.low, this.film.high])}); }

  /** Pixels to a metre. */
  get scale() {
    const [width, height] = minus(this.film.high, this.film.low);
    const {clientWidth, clientHeight} = this.canvas;
    return 0.9 * this.zoom * Math.min(clientWidth / width, clientHeight / height);
  }

  pointAt(x, y) {
    const {clientWidth, clientHeight} = this.canvas;
    return plus(this.centre, times(1 / this.scale, [x - clientWidth / 2, clientHeight / 2 - y, 0]));
  }

  trace(points) {
    this.pen.beginPath();
    for (const [x, y] of points) this.pen.lineTo(x, y);
  }

  /** `width` is in pixels. */
  paint(fillStyle, strokeStyle, width) {
    Object.assign(this.pen, {fillStyle, strokeStyle, lineWidth: width / this.pixels});
    if (fillStyle) this.pen.fill();
    this.pen.stroke();
  }

  dot([x, y], radius) {
    this.pen.beginPath();
    this.pen.arc(x, y, radius / this.pixels, 0, 2 * Math.PI);
  }

  draw({frame, layout, colour, tileColour, chosen, marks, option}) {
    const {canvas, film, pen} = this;
    this.pixels = this.scale;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    pen.translate(canvas.width / 2, canvas.height / 2);
    pen.scale(this.pixels * devicePixelRatio, -this.pixels * devicePixelRatio);
    pen.translate(-this.centre[0], -this.centre[1]);
    pen.lineJoin = pen.lineCap = 'round';

    film.bodies.forEach(({faces, fixed}, body) => {
      if (!film.meshes.has(body)) this.drawBody(faces, layout.place[body], fixed);
    });
    film.meshes.tiles.forEach((nodes, tile) => {
      this.drawTile(nodes.map(node => layout.nodes[node]), cssColour(tileColour(frame, tile)));
    });
    for (let row = 0; row < frame.rows; ++row) {
      this.drawJoint(frame, layout, row, cssColour(colour(frame, row)), 1);
    }
    if (chosen >= 0) this.drawJoint(frame, layout, chosen, stone.chosen, 1.6);
    for (const {points, share} of option ? thrustSegments(film, frame, layout) : []) {
      this.trace(points);
      this.paint(null, '#12408a', 0.3 + 2.7 * share);
    }
    for (const mark of marks) {
      this.dot(mark, 6);
      this.paint('#fff', '#000', 2);
    }
  }

  /** The edges come in any order, and each adds its triangle with the centre. */
  drawBody(edges, place, fixed) {
    const centre = place([0, 0, 0]);
    const placed = edges.map(edge => edge.map(place));
    this.trace(placed.flatMap(edge => [centre, ...edge]));
    this.pen.fillStyle = fixed ? stone.fixed : stone.free;
    this.pen.fill();
    this.pen.beginPath();
    for (const [from, to] of placed) {
      this.pen.moveTo(from[0], from[1]);
      this.pen.lineTo(to[0], to[1]);
    }
    this.paint(null, '#77736b', 0.7);
  }

  /** The edges of a tile that is only a few pixels wide would hide its colour. */
  drawTile(corners, colour) {
    this.trace([...corners, corners[0]]);
    const isLarge = norm(minus(corners[0], corners[1])) * this.pixels > 5;
    this.paint(colour, isLarge ? '#77736b' : colour, isLarge ? 0.3 : 0.7);
  }

  drawJoint(frame, layout, row, colour, weight) {
    const depth = Math.min(...this.film.pair(frame, row).map(body => this.film.bodies[body].depth));
    const width = weight * Math.min(Math.max(0.2 * depth * this.pixels, 1), 5);
    if (row >= this.film.joints.length) {
      this.dot(layout.thrust(row), width / 2);
    } else if (layout.sides[row]) {
      const [onA, onB] = layout.sides[row];
      this.trace([...onA, ...onB.toReversed(), onA[0]]);
    } else {
      return;
    }
    this.paint(colour, colour, width);
  }

  /** The row of the joint at a pixel, or -1. */
  pick(x, y, {frame, layout}) {
    const point = this.pointAt(x, y);
    const distances = sequence(frame.rows, row => {
      if (row >= this.film.joints.length) return norm(minus(point, layout.thrust(row)));
      const sides = layout.sides[row] ?? [];
      return Math.min(...sides.map(side => distanceToSegment(point, side[0], side.at(-1))));
    });
    return distances.indexOf(distances.reduce((a, b) => Math.min(a, b), 15 / this.scale));
  }
}

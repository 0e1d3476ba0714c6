// Draws a solid model with three.js. A joint is a slab that stands a little proud of its blocks.
'use strict';

const fan = (first, count) =>
    sequence(count - 2, i => [first, first + i + 1, first + i + 2]).flat();

/** A geometry whose corners and colours are filled in for each frame. */
function geometryOf(cornerCount, index) {
  const geometry = new THREE.BufferGeometry();
  geometry.setIndex(index);
  geometry.setAttribute(
      'position', new THREE.BufferAttribute(new Float32Array(3 * cornerCount), 3));
  geometry.setAttribute(
      'color', new THREE.BufferAttribute(new Uint8Array(3 * cornerCount), 3, true));
  return geometry;
}

function refill(geometry, fill) {
  const {position, color} = geometry.attributes;
  let next = 0;
  fill((point, colour) => {
    position.setXYZ(next, point[0], point[1], point[2]);
    color.setXYZ(next++, colour[0], colour[1], colour[2]);
  });
  position.needsUpdate = color.needsUpdate = true;
  geometry.computeBoundingSphere();
}

const bytesOfColour = css => new THREE.Color(css).toArray().map(part => 255 * part);

/** Two rings of corners: the outlines on both bodies, widened and pushed apart by `margin`. */
function slabCorners(sides, margin) {
  const [p, q, r = q] = sides[0];
  const across = cross(minus(q, p), minus(r, q));
  const normal = times(margin / (norm(across) || 1), across);
  return sides.flatMap((side, k) => {
    const centre = meanOf(side);
    return side.map(corner => {
      const arm = minus(corner, centre);
      return plus(plus(corner, times(0.5 * margin / norm(arm), arm)), times(2 * k - 1, normal));
    });
  });
}

class View {
  static option = 'joints alone';
  static hint = 'Drag to turn, right-drag to move, scroll to zoom, double-click to reset.';

  constructor(canvas, film, redraw) {
    Object.assign(this, {canvas, film, scene: new THREE.Scene()});
    if (!document.createElement('canvas').getContext('webgl')) throw 'this browser has no WebGL';
    this.renderer = new THREE.WebGLRenderer({canvas, antialias: true, alpha: true});
    this.camera = new THREE.PerspectiveCamera(25, 1, film.size / 20, film.size * 100);
    this.camera.up.set(0, 0, 1);
    const lamp = new THREE.DirectionalLight('#fff', 0.45);
    lamp.position.set(-1, 1.5, 1);
    this.camera.add(lamp, lamp.target);
    this.scene.add(this.camera, new THREE.AmbientLight('#fff', 0.65));
    this.addBlocks();
    this.addJoints();
    this.controls = new THREE.OrbitControls(this.camera, canvas);
    this.controls.screenSpacePanning = true;
    this.reset();
    this.controls.addEventListener('change', redraw);
  }

  reset() {
    const {low, high, size} = this.film;
    const {camera, controls} = this;
    const lookFrom = distance => {
      camera.position.set(0.4, -0.82, 0.4).multiplyScalar(distance).add(controls.target);
      controls.update();
      camera.updateMatrixWorld();
    };
    controls.target.set(...meanOf([low, high]));
    this.fitCanvas();
    lookFrom(2 * size);
    // Then as near as lets the corners of the box stay in the picture.
    const seen = sequence(8, corner => {
      const point = sequence(3, axis => (corner >> axis & 1 ? high : low)[axis]);
      return new THREE.Vector3(...point).project(camera);
    });
    lookFrom(2 * size * largestMagnitude(seen.flatMap(({x, y}) => [x, y])));
  }

  fitCanvas() {
    const {clientWidth, clientHeight} = this.canvas;
    this.renderer.setDrawingBufferSize(clientWidth, clientHeight, devicePixelRatio);
    this.camera.aspect = clientWidth / clientHeight;
    this.camera.updateProjectionMatrix();
  }

  addBlocks() {
    const [triangles, edges] = [[], []];
    let count = 0;
    const {bodies, meshes} = this.film;
    const faces = bodies.flatMap((body, i) => meshes.has(i) ? [] : body.faces);
    for (const {length} of [...faces, ...meshes.tiles]) {
      triangles.push(...fan(count, length));
      for (let i = 0; i < length; ++i) edges.push(count + i, count + (i + 1) % length);
      count += length;
    }
    this.blocks = new THREE.Mesh(geometryOf(count, triangles), new THREE.MeshPhongMaterial({
      vertexColors: THREE.VertexColors,
      flatShading: true,
      specular: 0,
      polygonOffset: true,
      polygonOffsetFactor: 1,
    }));
    const wires = new THREE.BufferGeometry();
    wires.setIndex(edges);
    wires.setAttribute('position', this.blocks.geometry.attributes.position);
    this.edges = new THREE.LineSegments(
        wires, new THREE.LineBasicMaterial({color: '#55524b', transparent: true, opacity: 0.35}));
    this.edges.frustumCulled = false;
    this.scene.add(this.blocks, this.edges);
  }

  addJoints() {
    const triangles = [];
    this.rowOfTriangle = [];
    let count = 0;
    this.film.joints.forEach(({outline: {length}}, row) => {
      triangles.push(...fan(count, length), ...fan(count + length, length));
      for (let i = 0; i < length; ++i) {
        const [p, q] = [count + i, count + (i + 1) % length];
        triangles.push(p, q, q + length, p, q + length, p + length);
      }
      count += 2 * length;
      while (this.rowOfTriangle.length < triangles.length / 3) this.rowOfTriangle.push(row);
    });
    const vertexColors = THREE.VertexColors;
    this.joints = new THREE.Mesh(
        geometryOf(count, triangles),
        new THREE.MeshBasicMaterial({vertexColors, side: THREE.DoubleSide}));
    const mostDots = largestMagnitude(this.film.frames.map(frame => frame.laterPairs.length / 2));
    this.dots = new THREE.Points(
        geometryOf(mostDots, null),
        new THREE.PointsMaterial({vertexColors, size: 7, sizeAttenuation: false}));
    this.scene.add(this.joints, this.dots);
  }

  place({frame, layout, colour, tileColour, chosen}) {
    const {bodies, joints, meshes} = this.film;
    const [free, fixed, marked] = [stone.free, stone.fixed, stone.chosen].map(bytesOfColour);
    const colourOf = row => row === chosen ? marked : colour(frame, row);
    refill(this.blocks.geometry, put => {
      bodies.forEach((body, i) => {
        for (const corner of meshes.has(i) ? [] : body.faces.flat())
          put(layout.place[i](corner), body.fixed ? fixed : free);
      });
      meshes.tiles.forEach((nodes, tile) => {
        const shade = tileColour(frame, tile);
        for (const node of nodes) put(layout.nodes[node], shade);
      });
    });
    refill(this.joints.geometry, put => joints.forEach(({a, b, outline}, row) => {
      const share = meshes.has(a) || meshes.has(b) ? 0.02 : 0.1;
      const margin = share * Math.min(bodies[a].depth, bodies[b].depth);
      const sides = layout.sides[row];
      const corners =
          sides ? slabCorners(sides, margin) : Array(2 * outline.length).fill([0, 0, 0]);
      const shade = colourOf(row);
      for (const corner of corners) put(corner, shade);
    }));
    refill(this.dots.geometry, put => {
      for (let row = joints.length; row < frame.rows; ++row) put(layout.thrust(row), colourOf(row));
    });
    this.dots.geometry.setDrawRange(0, frame.rows - joints.length);
  }

  draw(picture) {
    if (picture !== this.placed) this.place(this.placed = picture);
    this.blocks.visible = !picture.option;
    this.fitCanvas();
    this.renderer.render(this.scene, this.camera);
  }

  /** The row of the joint at a pixel, or -1. Of the block there, it takes the nearest joint. */
  pick(x, y, {frame, layout}) {
    const {clientWidth, clientHeight} = this.canvas;
    const ray = new THREE.Raycaster();
    ray.setFromCamera({x: 2 * x / clientWidth - 1, y: 1 - 2 * y / clientHeight}, this.camera);
    const [hit] = ray.intersectObjects([this.joints, this.blocks].filter(part => part.visible));
    if (!hit) return -1;
    if (hit.object === this.joints) return this.rowOfTriangle[hit.faceIndex];
    const distances = sequence(frame.rows, row => {
      const side = row < this.film.joints.length ? layout.sides[row]?.[0] : [layout.thrust(row)];
      return side ? norm(minus(hit.point.toArray(), meanOf(side))) : Infinity;
    });
    return distances.indexOf(distances.reduce((a, b) => Math.min(a, b), this.film.size));
  }
}

// The meshed bodies as tiles, laid out as in drawn_meshes.h, and the ways to colour them.
'use strict';

class Meshes {
  constructor({nodeBodies, nodePlaces, tileOffsets, tileNodes}) {
    this.nodes = vectorsOf(nodePlaces).map((place, node) => ({place, body: nodeBodies[node]}));
    this.tiles = slices([...tileNodes], tileOffsets);
    this.nodesOf = new Map();
    this.nodes.forEach(({body}, node) => {
      if (!this.nodesOf.has(body)) this.nodesOf.set(body, []);
      this.nodesOf.get(body).push(node);
    });
  }

  has(body) { return this.nodesOf.has(body); }

  /** `take` gives the frame's next column. */
  readFrame(take) {
    const flex = sequence(3, () => take(this.nodes.length));
    const columns = sequence(8, () => take(this.tiles.length));
    return {flex, stress: columns.slice(0, 6), damage: columns[6], plasticStrain: columns[7]};
  }

  /** The node that a point from a body's centre moves with, or -1 if the body is rigid. */
  nearestNode(body, [x, y, z]) {
    let [nearest, least] = [-1, Infinity];
    for (const node of this.nodesOf.get(body) ?? []) {
      const {place} = this.nodes[node];
      const distance = (place[0] - x) ** 2 + (place[1] - y) ** 2 + (place[2] - z) ** 2;
      if (distance < least) [nearest, least] = [node, distance];
    }
    return nearest;
  }

  /** A point from its body's centre, once it has moved with a node. */
  static flexed(point, node, frame, factor) {
    return node < 0 ? point : plus(point, frame.mesh.flex.map(column => factor * column[node]));
  }
}

const vonMises = ([xx, yy, zz, ...shear]) =>
    Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * norm(shear) ** 2);

/** By the Lode angle. `turn` is 0 for the greatest, and 1 for the least. */
function principalStress(stress, turn) {
  const mean = (stress[0] + stress[1] + stress[2]) / 3;
  const radius = 2 * vonMises(stress) / 3;
  if (radius === 0) return mean;
  const [x, y, z, xy, yz, xz] = stress.map((part, i) => (i < 3 ? part - mean : part) / radius);
  const determinant = x * y * z + 2 * xy * yz * xz - x * yz ** 2 - y * xz ** 2 - z * xy ** 2;
  const angle = Math.acos(Math.min(Math.max(4 * determinant, -1), 1));
  return mean + radius * Math.cos((angle + 2 * Math.PI * turn) / 3);
}

/** Damage and plastic strain come first, but only if the run has some. */
function meshColourings(film) {
  const rows = () => film.meshes.tiles.length;
  const byStress = (label, measure) => scaleColouring(
      film, label, 'Pa', ({mesh}, tile) => measure(mesh.stress.map(column => column[tile])),
      {rows});
  const byHistory = (label, key, range) => film.frames.at(-1).mesh[key].some(Boolean) ?
      [scaleColouring(film, label, '', ({mesh}, tile) => mesh[key][tile], {rows, range})] :
      [];
  const parts = ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'].slice(0, 2 * film.dimension);
  return [
    ...byHistory('damage', 'damage', [0, 1]),
    ...byHistory('plastic strain', 'plasticStrain'),
    byStress('von Mises stress', vonMises),
    byStress('greatest principal stress', stress => principalStress(stress, 0)),
    byStress('least principal stress', stress => principalStress(stress, 1)),
    ...parts.map((name, part) => byStress(`stress ${name}`, stress => stress[part])),
  ];
}

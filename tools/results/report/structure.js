// The structure through time: the controls around a View, which view_2d.js or view_3d.js defines.
'use strict';

class Structure {
  constructor(element, film) {
    this.film = film;
    this.colourings = colourings(film);
    this.meshColourings = film.meshes.tiles.length > 0 ? meshColourings(film) : [];
    const controls = add(element, 'div', {className: 'controls'});
    this.canvas = add(add(element, 'div', {className: 'picture'}), 'canvas', {role: 'img'});
    this.canvas.ariaLabel = 'The blocks and their joints';
    this.view = new View(this.canvas, film, () => this.redraw());
    this.legend = add(element, 'div', {className: 'controls legend'});
    this.addPlayer(add(element, 'div', {className: 'controls', hidden: film.frames.length === 1}));
    this.addOptions(controls);
    const caption = add(element, 'figcaption', {className: 'note'});
    add(caption, 'span', {textContent: `Click a joint to know more. ${View.hint}`});
    addButton(
        caption, 'Save picture',
        () => this.snapshot().toBlob(png => download('structure.png', png)));
    this.jointElement = add(element, 'div', {className: 'joint'});

    this.canvas.addEventListener('pointerdown', event => this.pressed = event);
    this.canvas.addEventListener('click', event => this.choose(event));
    this.canvas.addEventListener('dblclick', () => {
      this.view.reset();
      this.redraw();
    });
    addEventListener('resize', () => this.redraw());
    this.recolour();
  }

  addOptions(controls) {
    const {frames, joints} = this.film;
    const isBonded = frames[0].damage.some(damage => damage < 1);
    const first = frames.length === 1 ? 'rule' : isBonded ? 'damage' : 'status';
    const labels = this.colourings.map(({label}) => label);
    this.colourChoice =
        addChoice(controls, 'Joints by', labels, labels.indexOf(first), () => this.recolour());
    if (this.meshColourings.length > 0) {
      const fields = this.meshColourings.map(({label}) => label);
      this.fieldChoice = addChoice(controls, 'Meshes by', fields, 0, () => this.recolour());
    }
    const label = add(controls, 'label', {textContent: 'Motion × ', hidden: frames.length === 1});
    this.factor = add(label, 'input', {type: 'number', name: 'magnification', min: 0, step: 'any'});
    Object.assign(this.factor, {value: this.film.magnification(), oninput: () => this.update()});
    // A chain of blocks has one thrust line. A wall has a network, which would hide its cracks.
    const isChain =
        this.film.dimension === 2 && !isBonded && joints.length <= this.film.bodies.length;
    this.option = addSwitch(controls, View.option, isChain, () => this.update());
  }

  addPlayer(controls) {
    const last = this.film.frames.length - 1;
    this.playButton = addButton(controls, 'Play', () => this.play(!this.timer));
    this.slider =
        add(controls, 'input', {type: 'range', ariaLabel: 'Frame', max: last, value: last});
    this.slider.oninput = () => {
      this.play(false);
      this.update();
    };
    this.readout = add(controls, 'output');
  }

  /** A whole film takes about eight seconds. */
  play(isOn) {
    const {slider} = this;
    clearInterval(this.timer);
    this.timer = null;
    this.playButton.textContent = isOn ? 'Pause' : 'Play';
    if (!isOn) return;
    if (slider.value === slider.max) slider.value = 0;
    this.timer = setInterval(() => {
      slider.valueAsNumber += Math.ceil(slider.max / 200);
      this.update();
      if (slider.value === slider.max) this.play(false);
    }, Math.min(Math.max(8000 / slider.max, 40), 400));
  }

  recolour() {
    this.colouring = this.colourings[this.colourChoice.selectedIndex].prepare();
    this.field = this.meshColourings[this.fieldChoice?.selectedIndex]?.prepare();
    this.legend.replaceChildren();
    for (const [textContent, colour] of this.field ? this.legendLines() : this.colouring.legend) {
      const entry = add(this.legend, colour ? 'span' : 'b', {textContent});
      if (colour) entry.style.borderColor = cssColour(colour);
    }
    this.update();
  }

  /** Each is [text, colour], or [heading]. */
  legendLines() {
    return [
      [`Joints by ${this.colourChoice.value}`], ...this.colouring.legend,
      ...(this.field ? [[`Meshes by ${this.fieldChoice.value}`], ...this.field.legend] : [])
    ];
  }

  update() {
    const {film, slider} = this;
    const frame = film.frames[slider.valueAsNumber];
    this.picture = {
      frame,
      layout: film.layout(frame, this.factor.valueAsNumber || 0),
      colour: this.colouring.colour,
      tileColour: this.field?.colour,
      chosen: this.joint ? rowOf(film, frame, this.joint) : -1,
      marks: slider.value === slider.max ? film.marks : [],
      option: this.option.checked,
    };
    const stage = film.stages[frame.stage] ?? 'start';
    this.readout.value = `${stage}, step ${frame.step}, ${numberText(frame.time)} s`;
    this.redraw();
    this.jointPlot?.showStep(frame.step);
    document.dispatchEvent(new CustomEvent('step', {detail: frame.step}));
  }

  redraw() { this.view.draw(this.picture); }

  choose({offsetX, offsetY}) {
    if (Math.hypot(offsetX - this.pressed.offsetX, offsetY - this.pressed.offsetY) > 4) return;
    const row = this.view.pick(offsetX, offsetY, this.picture);
    if (row < 0 && !this.joint) return;
    this.jointPlot?.plot.chart.destroy();
    this.jointElement.replaceChildren();
    this.joint = this.jointPlot = undefined;
    if (row >= 0) {
      const [a, b] = this.film.pair(this.picture.frame, row);
      this.joint = row < this.film.joints.length ? {a, b, row} : {a, b};
      this.jointPlot = showJoint(this.jointElement, this.film, this.joint);
    }
    this.update();
  }

  /** The picture on white, with a caption and its legend. */
  snapshot() {
    const {clientWidth: width, clientHeight: height} = this.canvas;
    const lines = this.legendLines();
    if (this.factor.valueAsNumber !== 1) lines.push([`Motion × ${this.factor.value}`]);
    const sheet = document.createElement('canvas');
    Object.assign(sheet, {width: width * devicePixelRatio, height: height * devicePixelRatio});
    const pen = sheet.getContext('2d');
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, {fillStyle: '#fff', font: '13px system-ui, sans-serif'});
    pen.fillRect(0, 0, width, height);
    this.redraw();  // WebGL keeps a picture only until it is shown
    pen.drawImage(this.canvas, 0, 0, width, height);
    lines.forEach(([text, colour], line) => {
      pen.fillStyle = colour ? cssColour(colour) : 'transparent';
      pen.fillRect(12, 19 + 20 * line, 14, 14);
      pen.fillStyle = '#24292f';
      pen.fillText(text, colour ? 32 : 12, 31 + 20 * line);
    });
    return sheet;
  }
}

widgets.structure = async (element, data) => {
  element.structure = new Structure(element, await Film.read(data));
};

// What every page shares: elements, controls, units, and the drawing of its widgets.
'use strict';

/** For each kind of widget, a function that draws its data into an element. */
const widgets = {};
let displayUnits = [];

/** Appends a new element. Text goes in through `textContent`, so none is ever read as HTML. */
function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addButton(parent, textContent, onclick) {
  return add(parent, 'button', {type: 'button', textContent, onclick});
}

/** A labelled list of choices. Read it by `selectedIndex`. */
function addChoice(parent, label, choices, chosen, onchange) {
  const select = add(add(parent, 'label', {textContent: `${label} `}), 'select', {name: label});
  for (const textContent of choices) add(select, 'option', {textContent});
  return Object.assign(select, {selectedIndex: Math.max(chosen, 0), onchange});
}

function addSwitch(parent, name, checked, onchange) {
  const label = add(parent, 'label');
  const box = add(label, 'input', {type: 'checkbox', name, checked, onchange});
  label.append(` ${name}`);
  return box;
}

function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function floatsOf(base64) { return new Float32Array(bytesOf(base64).buffer); }

function largestMagnitude(values) {
  let largest = 0;
  for (const value of values) {
    if (Number.isFinite(value)) largest = Math.max(largest, Math.abs(value));
  }
  return largest;
}

/** The unit that an engineer would choose for SI values as large as `largest`. */
function displayUnit(si, largest) {
  const unit = displayUnits.findLast(other => other.si === si && largest >= other.from);
  const name = (unit?.name ?? si).replace('^2', '²').replace('^3', '³').replace('*', '·');
  return {name, size: unit?.size ?? 1};
}

function numberText(value, figures = 4) {
  const rounded = Number(value.toPrecision(figures));
  const magnitude = Math.abs(rounded);
  const isPlain = magnitude === 0 || (magnitude >= 1e-4 && magnitude < 1e7);
  return isPlain ? String(rounded) : rounded.toExponential();
}

function quantityText(value, si, largest = Math.abs(value)) {
  const unit = displayUnit(si, largest);
  return `${numberText(value / unit.size)} ${unit.name}`.trim();
}

function download(name, blob) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** One widget that fails leaves the others standing. */
function drawPage(units) {
  displayUnits = units;
  return Promise.all([...document.querySelectorAll('[data-widget]')].map(async element => {
    try {
      await widgets[element.dataset.widget](element, JSON.parse(element.firstChild.textContent));
    } catch (error) {
      console.error(error);
      add(element, 'p', {className: 'warning', textContent: `This cannot be drawn: ${error}`});
    }
  }));
}

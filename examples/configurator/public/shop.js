// The page knows nothing about chains. Labels, choices, reasons and prices all come from Pitchline.
import { TEXTS } from './texts.js';

const asked = new URLSearchParams(location.search).get('lang');
const lang = Object.hasOwn(TEXTS, asked) ? asked : 'en';
const text = TEXTS[lang];
const [form, status, quoteButton, quotePanel] = ['form', '#status', '#get-quote', '#quote'].map((selector) =>
  document.querySelector(selector),
);

const duty = {};
/** Changes with the duty, so that a second click or a retry gets the same quote and logs no other. */
let dutyKey;
let remaining = await api('options', {});
const fields = new Map((await api('fields')).map((field) => [field.field, field]));

/** Strings become text nodes, so nothing that a customer or a catalog wrote is taken for HTML. */
function el(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat().filter(Boolean));
  return element;
}

async function api(path, body, key) {
  const headers = { 'Content-Type': 'application/json', ...(key && { 'Idempotency-Key': key }) };
  const response = await fetch(
    `api/${path}?lang=${lang}`,
    body && { method: 'POST', headers, body: JSON.stringify(body) },
  );
  if (response.ok) return response.json();
  throw await response.json();
}

const labelOf = (name) => fields.get(name)?.label ?? name;
const list = (lines, className = '') =>
  el(
    'ul',
    { className },
    lines.map((line) => el('li', {}, line)),
  );

function problemOf({ detail = text.unavailable, errors = [] }) {
  const lines = errors.map(({ field, message }) => `${labelOf(field)}: ${message}`);
  return el('div', { className: 'problem' }, detail, list(lines));
}

// Step 1: the choices.

function numberField({ field, label, unit }) {
  const oninput = ({ target }) => choose({ [field]: target.value.trim() || undefined });
  return el('label', {}, el('span', {}, `${label} (${unit})`), el('input', { name: field, oninput }));
}

/** A value that cannot work can still be picked. The customer then learns why, and what to give up for it. */
function choiceField({ field, label, default: usual }) {
  const values = [...(usual === undefined ? [{ title: text.any }] : []), ...remaining.options[field]];
  const chips = values.map(({ value, title = text[value] ?? String(value) }) => {
    const radio = { type: 'radio', name: field, value: value ?? '', defaultChecked: value === usual };
    return el(
      'label',
      {},
      el('input', { ...radio, onchange: () => choose({ [field]: value }) }),
      el('span', {}, title),
    );
  });
  return el('fieldset', {}, el('legend', {}, label), chips);
}

/** Only wishes are marked. A struck-out "corrosive" would tempt a customer to misstate the duty. */
function markChoices() {
  for (const radio of form.querySelectorAll('#wishes [type=radio]')) {
    const option = remaining.options[radio.name].find(({ value }) => String(value) === radio.value);
    // Where no value of a field can work, the cause lies in another field.
    const isRuledOut = option?.possible === false && remaining.options[radio.name].some(({ possible }) => possible);
    radio.parentElement.classList.toggle('ruled-out', isRuledOut);
    radio.parentElement.title = isRuledOut ? option.message : '';
  }
}

function statusOf({ possible, message, release, missing }) {
  if (possible) return missing.length > 0 ? `${text.missing} ${missing.map(labelOf).join(', ')}` : text.ready;
  const onclick = () => {
    for (const name of release) form.elements[name].value = String(fields.get(name).default ?? '');
    choose(Object.fromEntries(release.map((name) => [name, undefined])));
  };
  const button = el('button', { type: 'button', onclick }, `${text.release} ${release.map(labelOf).join(', ')}`);
  return el('span', { className: 'problem' }, message, release.length > 0 && button);
}

async function choose(changes) {
  Object.assign(duty, changes);
  const key = (dutyKey = crypto.randomUUID());
  quoteButton.disabled = true;
  quotePanel.replaceChildren(el('p', { className: 'empty' }, text.empty));
  try {
    const answer = await api('options', duty);
    if (key !== dutyKey) return;
    remaining = answer;
    markChoices();
    status.replaceChildren(statusOf(remaining));
    quoteButton.disabled = remaining.missing.length > 0;
  } catch (problem) {
    if (key === dutyKey) status.replaceChildren(problemOf(problem));
  }
}

// Steps 2 and 3: the quote, and an order from it.

/** Runs a request, and puts its result or its problem into an element. */
const showIn = (element, request) => request.catch(problemOf).then((result) => element.replaceChildren(result));

function offerCard(quoteId, { drive, reason, parts }) {
  const { chain, strands, smallTeeth, largeTeeth, findings, caveats } = drive;
  const money = (amount) =>
    amount === null ? text.onRequest : amount.toLocaleString(lang, { style: 'currency', currency: parts.currency });
  const rows = parts.lines.map(({ quantity, partNumber, description, price }) =>
    el(
      'tr',
      {},
      el('td', {}, `${quantity} ×`),
      el('td', {}, el('b', {}, partNumber), description),
      el('td', {}, money(price)),
    ),
  );
  const cautions = [...findings.filter(({ severity }) => severity === 'warn'), ...caveats];
  const [outcome, key] = [el('div', {}), crypto.randomUUID()];
  const order = async () => {
    const { id } = await api(`quotes/${quoteId}/orders`, { chain, strands, smallTeeth, largeTeeth }, key);
    return el('p', { className: 'ordered' }, `${text.ordered} `, el('code', {}, id));
  };
  return el(
    'article',
    { ariaLabel: parts.name },
    el(
      'header',
      {},
      el('div', {}, el('small', {}, reason ?? text.recommended), el('h3', {}, parts.name)),
      el('strong', {}, money(parts.total)),
    ),
    el('details', { open: !reason }, el('summary', {}, text.parts), el('table', {}, rows)),
    list(
      cautions.map(({ short, message }) => short ?? message),
      'notes',
    ),
    el('button', { className: 'primary', onclick: () => showIn(outcome, order()) }, text.order),
    outcome,
  );
}

function whyNotCard(quoteId) {
  const answer = el('div', {});
  const buttons = remaining.options.chain.map(({ value }) => {
    const ask = async () => list(await api(`quotes/${quoteId}/why-not/${encodeURIComponent(value)}`), 'reasons');
    return el('button', { onclick: () => showIn(answer, ask()) }, value);
  });
  return el(
    'article',
    { ariaLabel: text.whyNot },
    el('h3', {}, text.whyNot),
    el('p', { className: 'row' }, buttons),
    answer,
  );
}

form.onsubmit = async (event) => {
  event.preventDefault();
  const key = dutyKey;
  quoteButton.disabled = true;
  const cards = await api('quotes', duty, key).then(
    ({ id, offers, notes }) => [
      el('h2', {}, offers.length > 0 ? text.quote : text.nothingFits),
      list(notes, 'notes'),
      ...offers.map((offer) => offerCard(id, offer)),
      whyNotCard(id),
    ],
    (problem) => [problemOf(problem)],
  );
  if (key !== dutyKey) return;
  quotePanel.replaceChildren(...cards);
  quoteButton.disabled = false;
};

document.documentElement.lang = lang;
document.title = text.title;
for (const element of document.querySelectorAll('[data-text]')) element.textContent = text[element.dataset.text];
for (const section of document.querySelectorAll('[data-fields]')) {
  const shown = section.dataset.fields.split(' ').map((name) => fields.get(name));
  section.append(...shown.map((field) => (field.field in remaining.options ? choiceField : numberField)(field)));
}
await choose({});

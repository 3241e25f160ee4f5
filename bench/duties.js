import { seededRandom } from './support/random.js';

const round = (value) => Number(value.toPrecision(4));
const torqueNm = (powerKw, speedRpm) => (9549.3 * powerKw) / speedRpm;

const general = (random) => ({
  power: random.logBetween(0.4, 30),
  driverSpeed: random.pick([580, 720, 870, 960, 1160, 1450, 1750]),
  temperature: random.chance(0.3) ? Math.round(random.between(-10, 140)) : undefined,
  environment: random.chance(0.2) ? random.pick(['dusty', 'humid']) : undefined,
});
const lowSpeed = (random) => ({ power: random.logBetween(0.1, 5.5), driverSpeed: random.logBetween(10, 90) });
const shock = (random) => ({
  power: random.logBetween(0.4, 7.5),
  driverSpeed: random.logBetween(30, 150),
  shock: {
    startingTorqueRatio: round(random.between(1.8, 3)),
    inertiaRatio: round(random.logBetween(0.5, 6)),
    backlash: random.chance(0.7),
  },
});
const stainless = (random) => ({
  power: random.logBetween(0.03, 0.3),
  driverSpeed: random.logBetween(30, 120),
  environment: 'corrosive',
  temperature: Math.round(random.between(-15, 350)),
});
const lubeFree = (random) => ({
  power: random.logBetween(0.1, 1),
  driverSpeed: random.logBetween(100, 400),
  canLubricate: false,
});
/** The commoner kinds of duty are listed more than once. */
const KINDS = [general, general, general, general, general, lowSpeed, lowSpeed, shock, stainless, lubeFree];

/** A generous center distance. The size of a drive grows with the cube root of its torque. */
const roomMm = ({ power, driverSpeed }, ratio) => 75 * Math.cbrt(torqueNm(power, driverSpeed)) * Math.sqrt(ratio) + 250;

function spaceLimits(random, basis, ratio) {
  const room = roomMm(basis, ratio);
  const shaftMm = 5.5 * Math.cbrt(torqueNm(basis.power, basis.driverSpeed));
  return {
    ...random.pick([
      {},
      { centerDistance: Math.round(room * random.between(0.9, 1.4)) },
      { maxCenterDistance: Math.round(room * random.between(0.8, 1.2)) },
      { maxEnvelope: Math.round(room * random.between(1.4, 2)) },
    ]),
    ...(random.chance(0.3) && { driverShaft: Math.ceil(shaftMm), drivenShaft: Math.ceil(shaftMm * Math.cbrt(ratio)) }),
    ...(random.chance(0.15) && { maxStrands: random.pick([2, 3]) }),
    ...(random.chance(0.1) && { maxWidth: Math.round(random.between(90, 200)) }),
    ...(random.chance(0.1) && { stockSprockets: true, speedTolerance: 5 }),
    ...(random.chance(0.1) && { allowOffsetLink: true }),
  };
}

/** Limits that no drive meets, so that remedies are searched. */
function impossibleLimits(random, basis, ratio) {
  const room = roomMm(basis, ratio);
  return random.pick([
    { maxEnvelope: Math.round(room * 0.15) },
    { maxEnvelope: Math.round(room * 0.2), maxStrands: 1 },
    { maxCenterDistance: Math.round(room * 0.07) },
    { maxWidth: round(random.between(5, 7)) },
  ]);
}

function withUnitsAsText({ power, driverSpeed, temperature, centerDistance, ...rest }) {
  return {
    ...rest,
    power: power && `${round(power / 0.7457)} hp`,
    driverSpeed: `${driverSpeed} rpm`,
    temperature: temperature && `${Math.round(temperature * 1.8 + 32)} °F`,
    centerDistance: centerDistance && `${round(centerDistance / 25.4)} in`,
  };
}

function drawDuty(random, impossible) {
  const basis = random.pick(KINDS)(random);
  const ratio = round(random.logBetween(1.2, 5));
  const [power, driverSpeed] = [round(basis.power), Math.round(basis.driverSpeed)];
  const speedUp = driverSpeed < 200 && random.chance(0.1);
  const duty = {
    ...basis,
    power,
    driverSpeed,
    ...(random.chance(0.15) && { power: undefined, torque: round(torqueNm(power, driverSpeed)) }),
    ...(random.chance(0.3) ? { ratio } : { drivenSpeed: round(speedUp ? driverSpeed * ratio : driverSpeed / ratio) }),
    ...(random.chance(0.2)
      ? { machine: random.pick(['chain conveyor', 'fan', 'compressor', 'bucket elevator']) }
      : { load: random.pick(['smooth', 'moderate', 'moderate', 'heavy']) }),
    ...(random.chance(0.1) && { primeMover: 'engine' }),
    ...(impossible ? impossibleLimits : spaceLimits)(random, basis, ratio),
  };
  return random.chance(0.25) ? withUnitsAsText(duty) : duty;
}

/** Returns a function that draws the next duties of a seeded sequence. No duty repeats, and every tenth is impossible. */
export function dutySource(seed) {
  const random = seededRandom(seed);
  const drawn = new Set();
  const next = () => {
    const text = JSON.stringify(drawDuty(random, drawn.size % 10 === 4));
    if (drawn.has(text)) return next();
    drawn.add(text);
    return { ...JSON.parse(text), reference: `${seed}-${drawn.size}` };
  };
  return (length) => Array.from({ length }, next);
}

/** A sheet with a column for each field that any of the duties has. */
export function asCsv(duties) {
  const rows = duties.map(({ shock = {}, ...fields }) => ({
    ...fields,
    ...Object.fromEntries(Object.entries(shock).map(([member, value]) => [`shock.${member}`, value])),
  }));
  const header = [...new Set(rows.flatMap(Object.keys))];
  return [header, ...rows.map((row) => header.map((field) => row[field]))].map((cells) => cells.join(',')).join('\n');
}

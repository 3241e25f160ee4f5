import { runInNewContext } from 'node:vm';

const UNIT =
  /(?<=\d) (kg·m²|lb·ft²|m\/min|r\/min|ft\/min|kg\/m|lb\/ft|N·m|lbf·in|m\/s|kN|kW|mm|MPa|hp|lbf|psi|lb|kg|in|ft|°C|°F|m|h|%)(?![\w(])/g;
const SIGNS = { '×': '*', '−': '-', '²': '**2', '³': '**3', '^': '**', π: Math.PI, '√': 'sqrt', '°': '' };

const { min, max, abs, sqrt, floor, ceil, round } = Math;
const radians = (angle) => (angle * Math.PI) / 180;
const KEYS = {
  ...{ min, max, abs, sqrt, floor, ceil, round },
  sin: (angle) => Math.sin(radians(angle)),
  cot: (angle) => 1 / Math.tan(radians(angle)),
  asin: (sine) => (Math.asin(sine) * 180) / Math.PI,
};

/** Evaluates a printed formula, as a second engineer would on a calculator. */
export function recompute(worked) {
  const arithmetic = worked
    .replace(UNIT, '')
    .replace(/√([\d.]+)/g, '√($1)')
    .replace(/[×−²³^π√°]/g, (sign) => SIGNS[sign]);
  return runInNewContext(arithmetic, { ...KEYS });
}

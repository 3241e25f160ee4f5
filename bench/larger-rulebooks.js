// Builds larger rulebooks from copies of the shipped chains and rules. Each copy differs slightly from its original, so
// that no result can be reused, while nearly the same duties still fit.

const copyNumbers = (factor) => Array.from({ length: factor - 1 }, (_, index) => index + 1);
const nudge = (value, steps) => Number((value + Math.abs(value) * steps * 1e-3).toPrecision(8));

/** The rulebook's files with `factor` times the chains. */
export function withMoreChains({ document: { files } }, factor) {
  const catalog = files['catalog/chains.json'];
  const copies = copyNumbers(factor).flatMap((copy) =>
    catalog.chains.map(({ aliases, ...chain }) => ({
      ...chain,
      id: `${chain.id}V${copy}`,
      pitchMm: nudge(chain.pitchMm, copy),
      ...(chain.allowableTensionKn && { allowableTensionKn: nudge(chain.allowableTensionKn, copy) }),
    })),
  );
  return { ...files, 'catalog/chains.json': { ...catalog, chains: [...catalog.chains, ...copies] } };
}

const LOOSER = { lessThan: 1, lessThanInclusive: 1, greaterThan: -1, greaterThanInclusive: -1 };

/** The checks, tables and formulas of a topic, reading the facts that this copy derives. */
function copyTopic({ title, tables, lookups, formulas, checks }, { derived, facts }, copy) {
  const derivedFacts = new Set(derived.filter(({ origin }) => origin !== 'limit').map(({ fact }) => fact));
  const rename = (text) => text.replace(/\w+/g, (name) => (derivedFacts.has(name) ? `${name}V${copy}` : name));
  const isWhole = ({ fact }) => facts.get(fact).type === 'integer';

  const copyWith = (rules, moveLimit) =>
    JSON.parse(JSON.stringify(rules), (key, value) => {
      if (['fact', 'override', 'expression'].includes(key)) return rename(value);
      if (key === 'id') return `${value}-v${copy}`;
      if (!LOOSER[value?.operator] || typeof value.value !== 'number') return value;
      return { ...value, value: moveLimit(value, facts.has(value.fact) && isWhole(value)) };
    });
  // Neighbouring bands must move together, or validation finds a gap.
  const shifted = ({ value }, whole) => (whole ? value : nudge(value, copy));
  const loosened = ({ value, operator }, whole) =>
    whole ? value + LOOSER[operator] * copy : nudge(value, LOOSER[operator] * copy);
  const copyCell = (cell, column) => {
    if (typeof cell !== 'string' || !/^[<>=!]/.test(cell)) return cell;
    const whole = column === undefined || facts.get(column).type === 'integer';
    return rename(whole ? cell : cell.replace(/(?<= )-?[\d.]+$/, (edge) => nudge(Number(edge), copy)));
  };
  const copyTable = ({ columns, rows, ...table }) => ({
    ...copyWith(table, shifted),
    columns: columns.map(rename),
    rows: rows.map((row) => row.map((cell, index) => copyCell(cell, columns[index]))),
  });
  return {
    title,
    ...(tables && { tables: tables.map(copyTable) }),
    ...copyWith({ lookups, formulas }, shifted),
    ...copyWith({ checks }, loosened),
  };
}

/** The rulebook's files with `factor` times the checks, tables and formulas of drives. */
export function withMoreRules({ document: { files }, drive }, factor) {
  const topics = Object.entries(files).filter(([path]) => path.startsWith('rules/drive/'));
  const copies = copyNumbers(factor).flatMap((copy) =>
    topics.map(([path, topic]) => [path.replace(/\.json$/, `-v${copy}.json`), copyTopic(topic, drive, copy)]),
  );
  return { ...files, ...Object.fromEntries(copies) };
}

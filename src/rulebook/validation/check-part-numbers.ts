/** A part number must name one thing, since a customer orders by it and a price is found by it. */
import type { Catalog } from '../catalog/catalog.js';
import { numberedParts, templatesIn, type NumberedPart, type Template } from '../catalog/numbered-parts.js';
import { partNumberKey } from '../catalog/price-list.js';
import { describePlace, problem, type Problem } from '../problem.js';
import type { Files } from '../schemas/files.js';

const PLACEHOLDERS = /\{(size|strands|links)\}/g;

/** A template of a series is reported once, and not for each of its chains and strand counts. */
function firstAtEachPlace(problems: readonly Problem[]): Problem[] {
  const byPlace = new Map<string, Problem>();
  for (const found of problems) if (!byPlace.has(describePlace(found))) byPlace.set(describePlace(found), found);
  return [...byPlace.values()];
}

function checkTemplate({ template, at }: Template): Problem[] {
  const [unknown] = /\{[^{}]*\}|[{}]/.exec(template.replace(PLACEHOLDERS, '')) ?? [];
  if (unknown === undefined) return [];
  return [problem(at, `"${unknown}" is no placeholder. A part number may use {size}, {strands} and {links}.`)];
}

function checkMeanings(parts: readonly NumberedPart[]): Problem[] {
  const owners = new Map<string, NumberedPart>();
  return parts.flatMap((part) => {
    const { partNumber, name, meaning, at } = part;
    if (/[{}]/.test(partNumber))
      return [problem(at, 'Only the part numbers of a chain or a series may have placeholders.')];
    const owner = owners.get(partNumberKey(partNumber)) ?? part;
    owners.set(partNumberKey(partNumber), owner);
    if (owner.meaning === meaning) return [];
    return [problem(at, `The part number "${partNumber}" would stand both for ${owner.name} and for ${name}.`)];
  });
}

export function checkPartNumbers(files: Files, catalog: Catalog): Problem[] {
  return firstAtEachPlace([
    ...templatesIn(files, catalog).flatMap(checkTemplate),
    ...checkMeanings(numberedParts(files, catalog)),
  ]);
}

/** Such a template is safe, since it names no chain of several strands at all. But that is seldom meant. */
export function findSingleStrandTemplates(files: Files, catalog: Catalog): Problem[] {
  const templates = templatesIn(files, catalog).filter(
    ({ chain, template }) => chain.maxStrands > 1 && !template.includes('{strands}'),
  );
  return firstAtEachPlace(
    templates.map(({ chain, template, at }) =>
      problem(
        at,
        `"${template}" has no {strands}, so it names the single strand only. ${chain.id} has up to ${chain.maxStrands} strands, and the others get no part number and no price.`,
      ),
    ),
  );
}

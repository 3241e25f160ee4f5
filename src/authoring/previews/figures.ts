/** Lists a draft's figures with their sources, and records a source for those that a maintainer has checked. */
import { Type, type Static } from '@sinclair/typebox';
import { topicFolderOf } from '../../rulebook/editing/facts.js';
import { listAt, withValue } from '../../rulebook/editing/paths.js';
import { fingerprint, type Step } from '../../rulebook/merging/json.js';
import { attest, figuresIn, type ListedFigure } from '../../rulebook/sources/attest.js';
import { FIGURE_GROUPS } from '../../rulebook/catalog/chains.js';
import { formatOf } from '../../rulebook/document.js';
import { checkShape } from '../../rulebook/validation/check-shape.js';
import { refuseRulebook } from '../../rulebook/problem.js';
import { STANDINGS, type Citation } from '../../rulebook/schemas/common.js';
import { oneOf } from '../../common/schema.js';
import { optionalFile, type Files } from '../../rulebook/schemas/files.js';

const { String: Text, Array: List } = Type;

export const Path = List(Type.Union([Text(), Type.Integer()]), { description: 'Members and indexes within the file.' });

export const Figure = Type.Object({
  file: Text(),
  paths: List(Path, { description: 'Of the values that the one source vouches for.' }),
  place: Text({ description: 'In words, such as chains[CHE40].allowableTensionKn.' }),
  id: Text({ description: 'Changes with its values.' }),
  source: Type.Object({ ref: Text(), standing: oneOf(STANDINGS), note: Type.Optional(Text()) }),
  unsourced: Type.Boolean({ description: 'The draft edited or added it, and has not said where it comes from.' }),
});
export type Figure = Static<typeof Figure>;

/** Includes the subject, because a drive's rule and a coupling's may differ only in their source. */
const idOf = ({ at, digest }: ListedFigure): string => `${topicFolderOf(at.file)}-${digest}`;

const PRODUCT_FIGURES: typeof FIGURE_GROUPS = { ...FIGURE_GROUPS, allowableTorque: ['allowableTorqueKgfM'] };

/** The paths of a figure's values, and the path at which to write a source for this figure alone. */
function placesOf(files: Files, { at: { file, path } }: ListedFigure): { paths: Step[][]; source: Step[] } {
  const [list = '', , member = ''] = path;
  const entry = path.slice(0, typeof path[1] === 'number' ? 2 : 1);
  if (list === 'chains' || list === 'couplings') {
    const group = Object.entries(PRODUCT_FIGURES).find(([, members]) => members.includes(String(member)));
    const [name, members] = group ?? [member, [member]];
    return { paths: members.map((key) => [...entry, key]), source: [...entry, 'sources', name] };
  }
  const paths = [[...path]];
  if (list === 'tables') return { paths, source: [...path, listAt(files, [file, ...entry, 'columns']).length + 1] };
  return { paths, source: [...(list === 'lookups' ? path : entry), 'source'] };
}

function checkedFigures(files: Files): ListedFigure[] {
  const problems = checkShape(files);
  if (problems.length > 0) throw refuseRulebook(problems);
  return figuresIn(files);
}

const attestedDigests = (files: Files): Readonly<Record<string, readonly string[] | undefined>> =>
  optionalFile(files, 'catalog/attested.json')?.attested ?? {};

/** Every figure of a draft, with its source and effective standing. */
export function listFigures(active: Files, files: Files): Figure[] {
  const activeFigures = figuresIn(active);
  const activeIds = new Set(activeFigures.map(idOf));
  const citations = new Set(activeFigures.map(({ citation }) => fingerprint(citation)));
  const attested = attestedDigests(files);
  return checkedFigures(files).map((figure) => {
    const { at, digest, citation, claimed, source } = figure;
    const isKnown = activeIds.has(idOf(figure)) || attested[claimed.ref]?.includes(digest) === true;
    const isNewlyCited = source.standing === claimed.standing && !citations.has(fingerprint(citation));
    const { paths } = placesOf(files, figure);
    const { noteMessage, shortMessage, ...written } = source;
    return {
      file: at.file,
      place: at.place,
      paths,
      id: idOf(figure),
      source: written,
      unsourced: !isKnown && !isNewlyCited,
    };
  });
}

/** Gives the figures with these ids a source, and records that they were compared with it. */
export function citeFigures(active: Files, files: Files, ids: readonly string[], citation: Citation): Files {
  const isChosen = (figure: ListedFigure): boolean => ids.includes(idOf(figure));
  const cited = checkedFigures(files)
    .filter((figure) => isChosen(figure) && figure.citation !== citation)
    .reduce((next, figure) => withValue(next, [figure.at.file, ...placesOf(files, figure).source], citation), files);
  const refs = new Set(checkedFigures(cited).flatMap((figure) => (isChosen(figure) ? [figure.claimed.ref] : [])));
  if (formatOf(files) === 1) return cited;
  const activeDigests = new Set(figuresIn(active).map(({ digest }) => digest));
  // A source counts as trusted until its first attestation, which must therefore include its existing figures.
  const wasTrusted = ({ digest, claimed: { ref } }: ListedFigure): boolean =>
    refs.has(ref) && !attestedDigests(files)[ref] && activeDigests.has(digest);
  return attest(cited, (figure) => isChosen(figure) || wasTrusted(figure)).files;
}

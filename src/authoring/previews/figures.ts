import { Type, type Static } from '@sinclair/typebox';
import { subjectOf } from '../../rulebook/editing/facts.js';
import { listAt, withValue } from '../../rulebook/editing/places.js';
import { fingerprint, type Step } from '../../rulebook/merging/json.js';
import { attest, figuresIn, type ListedFigure } from '../../rulebook/attest.js';
import { FIGURES } from '../../rulebook/chains.js';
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

/** A drive's rule and a coupling's may be alike in all but their source. */
const idOf = ({ at, digest }: ListedFigure): string => `${subjectOf(at.file)}-${digest}`;

const PRODUCT_FIGURES: typeof FIGURES = { ...FIGURES, allowableTorque: ['allowableTorqueKgfM'] };

/** Where a figure's values stand, and where a source goes that is its alone. */
function placesOf(files: Files, { at: { file, path } }: ListedFigure): { paths: Step[][]; source: Step[] } {
  const [list = '', , member = ''] = path;
  const entry = path.slice(0, 2);
  if (list === 'chains' || list === 'couplings') {
    const group = Object.entries(PRODUCT_FIGURES).find(([, members]) => members.includes(String(member)));
    const [name, members] = group ?? [member, [member]];
    return { paths: members.map((one) => [...entry, one]), source: [...entry, 'sources', name] };
  }
  const paths = [[...path]];
  if (list === 'tables') return { paths, source: [...path, listAt(files, [file, ...entry, 'columns']).length + 1] };
  return { paths, source: [...(list === 'lookups' ? path : entry), 'source'] };
}

function figuresOfSound(files: Files): ListedFigure[] {
  const problems = checkShape(files);
  if (problems.length > 0) throw refuseRulebook(problems);
  return figuresIn(files);
}

const ofActive = new WeakMap<Files, readonly ListedFigure[]>();

function activeFigures(active: Files): readonly ListedFigure[] {
  const figures = ofActive.get(active) ?? figuresIn(active);
  ofActive.set(active, figures);
  return figures;
}

const recordOf = (files: Files): Readonly<Record<string, readonly string[] | undefined>> =>
  optionalFile(files, 'catalog/attested.json')?.attested ?? {};

/** Every figure of a draft with the standing that it counts as. */
export function listFigures(active: Files, files: Files): Figure[] {
  const known = new Set(activeFigures(active).map(idOf));
  const citations = new Set(activeFigures(active).map(({ citation }) => fingerprint(citation)));
  const record = recordOf(files);
  return figuresOfSound(files).map((figure) => {
    const { at, digest, citation, claimed, source } = figure;
    const vouched = known.has(idOf(figure)) || record[claimed.ref]?.includes(digest) === true;
    const citedAnew = source.standing === claimed.standing && !citations.has(fingerprint(citation));
    return {
      file: at.file,
      place: at.place,
      paths: placesOf(files, figure).paths,
      id: idOf(figure),
      source,
      unsourced: !vouched && !citedAnew,
    };
  });
}

/** Gives the figures with these ids a source, and records that they were compared with it. */
export function citeFigures(active: Files, files: Files, ids: readonly string[], citation: Citation): Files {
  const chosen = (figure: ListedFigure): boolean => ids.includes(idOf(figure));
  const cited = figuresOfSound(files)
    .filter((figure) => chosen(figure) && figure.citation !== citation)
    .reduce((next, figure) => withValue(next, [figure.at.file, ...placesOf(files, figure).source], citation), files);
  const refs = new Set(figuresOfSound(cited).flatMap((figure) => (chosen(figure) ? [figure.claimed.ref] : [])));
  if (formatOf(files) === 1) return cited;
  // A publication is trusted until its first record, which must therefore take in the figures that it had before.
  const wasTrusted = ({ digest, claimed: { ref } }: ListedFigure): boolean =>
    refs.has(ref) && !recordOf(files)[ref] && activeFigures(active).some((figure) => figure.digest === digest);
  return attest(cited, (figure) => chosen(figure) || wasTrusted(figure)).files;
}

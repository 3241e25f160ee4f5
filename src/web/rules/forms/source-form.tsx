import type { VNode } from 'preact';
import type { Source } from '../../../rulebook/schemas/common.js';
import { useEditor } from '../draft/editor.js';
import { valueAt, type At } from '../draft/places.js';
import { orBlank, TEXT } from './codecs.js';
import { LabelledPick, LabelledText, optionsFrom } from './inputs.js';

const STANDINGS: readonly Source['standing'][] = ['printed', 'corrected', 'derived', 'other-maker', 'assumed'];

function sourceIds(files: unknown): string[] {
  const sources = valueAt(files, ['catalog/sources.json', 'sources']);
  return Array.isArray(sources) ? sources.map((source) => String(valueAt(source, ['id']))) : [];
}

export function SourceForm({ at }: { at: At }): VNode {
  return (
    <div class="form-grid">
      <LabelledPick at={[...at, 'source', 'ref']} label="Source" options={optionsFrom(sourceIds(useEditor().files))} />
      <LabelledPick at={[...at, 'source', 'standing']} label="Standing" options={optionsFrom(STANDINGS)} />
      <LabelledText at={[...at, 'source', 'note']} label="Note on the source" codec={orBlank(TEXT)} />
    </div>
  );
}

import type { VNode } from 'preact';
import { baseName, valueAt, type RulebookPath, type Step } from '../../../rulebook/editing/paths.js';
import { recordGrid } from '../../../rulebook/editing/record-grid.js';
import { columnOf, isRecordList, schemaOf, titleOf, type Schema } from '../../../rulebook/editing/schema.js';
import { DiagnosticsAt } from '../diagnostic-list.js';
import { useEditor } from '../draft/editor.js';
import { MAX_SINGLE_LINE_LENGTH } from '../grid/cell.js';
import { GridPanel } from '../grid/grid-panel.js';
import { SourceForm } from '../sources/source-form.js';
import { optionsFrom, SelectFieldAt, SetButton, TextFieldAt } from './inputs.js';

/** Whether a location is inside a list of records, whose grid shows its own diagnostics. */
function isInRecordList({ properties }: Schema, [step, ...rest]: readonly Step[]): boolean {
  const member = properties?.[step ?? ''];
  return member !== undefined && (isRecordList(member) ? rest.length > 0 : isInRecordList(member, rest));
}

function Member({ at, name, parent }: { at: RulebookPath; name: string; parent: Schema }): VNode {
  const { baseFiles } = useEditor();
  const memberAt: RulebookPath = [...at, name];
  const schema = parent.properties?.[name] ?? {};
  const { codec, title, unit, cites } = columnOf(at.at(-1) === 'sources' ? ['sources', name] : [name], parent);
  if (cites || schema.properties || isRecordList(schema)) {
    const optional = !parent.required?.includes(name);
    return (
      <fieldset class="full-width">
        <legend>
          {title} <span class="muted plain">{!cites && schema.description}</span>
        </legend>
        {cites ? (
          <SourceForm at={memberAt} />
        ) : schema.properties ? (
          <Members at={memberAt} schema={schema} />
        ) : (
          <GridPanel gridIn={(version) => recordGrid(version, memberAt, schema, optional)} />
        )}
      </fieldset>
    );
  }
  if (schema.enum) return <SelectFieldAt at={memberAt} label={title} options={optionsFrom(schema.enum.map(String))} />;
  const long = codec.show(valueAt(baseFiles, memberAt)).length > MAX_SINGLE_LINE_LENGTH;
  return <TextFieldAt at={memberAt} label={title} codec={codec} unit={unit} long={long} />;
}

function Members({ at, schema, omit = [] }: { at: RulebookPath; schema: Schema; omit?: readonly string[] }): VNode {
  const { files, baseFiles } = useEditor();
  const members = Object.entries(schema.properties ?? {})
    .filter(([name]) => !omit.includes(name))
    .sort(([a], [b]) => Number(b === baseName(at[0])) - Number(a === baseName(at[0])));
  const isShown = ([name]: [string, Schema]): boolean =>
    name === 'description' ||
    schema.required?.includes(name) === true ||
    [files, baseFiles].some((version) => valueAt(version, [...at, name]) !== undefined);
  const firstRow = (name: string, list: Schema): unknown =>
    recordGrid(files, [...at, name], list, true).newRow(undefined);
  const unused = members.filter((member) => !isShown(member) && isRecordList(member[1]));
  return (
    <div class="form-grid">
      {members.filter(isShown).map(([name]) => (
        <Member key={name} at={at} name={name} parent={schema} />
      ))}
      {unused.length > 0 && (
        <div class="full-width">
          {unused.map(([name, list]) => (
            <SetButton key={name} at={[...at, name]} to={[firstRow(name, list)]} text={`+ ${titleOf(name).title}`} />
          ))}
        </div>
      )}
    </div>
  );
}

/** Generates a form from a file's schema. Lists of records become grids, and other members become fields. */
export function DataForm({ file, omit }: { file: string; omit?: readonly string[] }): VNode {
  const schema = schemaOf(useEditor().schemas, file);
  return (
    <>
      <Members at={[file]} schema={schema} omit={omit} />
      <DiagnosticsAt at={[file]} exclude={([, ...steps]) => isInRecordList(schema, steps)} />
    </>
  );
}

import type { VNode } from 'preact';
import { Table } from '../../parts/table.js';
import { isObject, type At } from '../draft/places.js';
import { useSettledCodec } from './settled-codec.js';
import { SetButton, TextAt } from './inputs.js';

const [NARROWEST, WIDEST] = [5, 44];

/** "maxBoreMm" reads as "Max bore mm". */
function wordsOf(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function Cell({ at, label, samples }: { at: At; label: string; samples: readonly unknown[] }): VNode {
  const codec = useSettledCodec(at, samples);
  const size = Math.min(WIDEST, Math.max(NARROWEST, ...samples.map((sample) => codec.show(sample).length)));
  return <TextAt at={at} label={label} codec={codec} size={size} />;
}

function Records({ at, name, records }: { at: At; name: string; records: readonly Record<string, unknown>[] }): VNode {
  const columns = [...new Set(records.flatMap(Object.keys))].map((key) => ({
    key,
    samples: records.map((record) => record[key]),
  }));
  return (
    <>
      <Table label={name} head={[...columns.map(({ key }) => wordsOf(key)), '']} class="sheet">
        {records.map((record, index) => (
          <tr key={index}>
            {columns.map(({ key, samples }) => (
              <td key={key}>
                <Cell at={[...at, index, key]} label={`${wordsOf(key)}, row ${index + 1}`} samples={samples} />
              </td>
            ))}
            <td>
              {index > 0 && (
                <SetButton
                  at={at}
                  to={records.toSpliced(index, 1).toSpliced(index - 1, 0, record)}
                  label={`Move row ${index + 1} up`}
                >
                  ↑
                </SetButton>
              )}
              <SetButton at={[...at, index]} label={`Remove row ${index + 1}`}>
                ✕
              </SetButton>
            </td>
          </tr>
        ))}
      </Table>
      <SetButton at={[...at, records.length]} to={records.at(-1)}>
        + Row, as a copy of the last
      </SetButton>
    </>
  );
}

/** A form made from the shape of the data: lists of records become tables, and the rest fields. */
export function DataForm({ at, data }: { at: At; data: Readonly<Record<string, unknown>> }): VNode {
  return (
    <div class="form-grid">
      {Object.entries(data).map(([key, value]) => {
        const [place, name] = [[...at, key] as const, wordsOf(key)];
        const isTable = Array.isArray(value) && value.length > 0 && value.every(isObject);
        if (isTable || isObject(value)) {
          return (
            <fieldset key={key} class="whole">
              <legend>{name}</legend>
              {isTable && <Records at={place} name={name} records={value} />}
              {isObject(value) && <DataForm at={place} data={value} />}
            </fieldset>
          );
        }
        return (
          <label key={key} class={JSON.stringify(value).length > WIDEST ? 'field whole' : 'field'}>
            <span>{name}</span>
            <Cell at={place} label={name} samples={[value]} />
          </label>
        );
      })}
    </div>
  );
}

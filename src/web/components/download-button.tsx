import type { VNode } from 'preact';
import { sendRequest, type ApiRequest } from '../api/client.js';
import { MEDIA_TYPES, saveFile } from '../api/download.js';
import { t } from '../language/text.js';
import { useAction } from './use-action.js';

interface Props {
  /** It may first log the decision that the file names. */
  readonly request: () => Promise<ApiRequest>;
  readonly format: 'dxf' | 'svg' | 'csv';
  readonly text?: string;
  /** The accessible name, where the visible text alone does not identify the file. */
  readonly label?: string;
  /** Begins the file's name, where several files could have the same one. */
  readonly prefix?: string;
  readonly quiet?: boolean;
  readonly disabled?: boolean;
}

/** Downloads a file from the service, under the name that the service gives it. */
export function DownloadButton({
  request,
  format,
  text = t(`web.download.${format}`),
  label,
  prefix = '',
  quiet,
  disabled,
}: Props): VNode {
  const { run, errorNotice } = useAction();
  const download = async (): Promise<void> => {
    const response = await sendRequest({ ...(await request()), headers: { Accept: MEDIA_TYPES[format] } });
    // The name is quoted only where it must be.
    const [, name = `drawing.${format}`] =
      /filename="?([^";]+)/.exec(response.headers.get('Content-Disposition') ?? '') ?? [];
    saveFile(prefix + name, await response.blob());
  };
  return (
    <>
      <button class={quiet ? 'quiet' : undefined} aria-label={label} disabled={disabled} onClick={() => run(download)}>
        {text}
      </button>
      {errorNotice}
    </>
  );
}

import type { VNode } from 'preact';
import { sendRequest, type ApiRequest } from '../api/client.js';
import { MEDIA_TYPES, saveFile } from '../api/download.js';
import { useAction } from '../api/use-action.js';
import { ErrorNotice } from './error-notice.js';

interface Props {
  readonly request: ApiRequest;
  readonly format: keyof typeof MEDIA_TYPES;
  readonly children: string;
  /** The accessible name, where the visible text alone does not identify the file. */
  readonly label?: string;
  readonly quiet?: boolean;
  readonly disabled?: boolean;
}

/** Downloads a file from the service, under the name in its Content-Disposition header. */
export function DownloadButton({ request, format, children, label, quiet, disabled }: Props): VNode {
  const { run, error } = useAction();
  const download = async (): Promise<void> => {
    const response = await sendRequest({ ...request, headers: { Accept: MEDIA_TYPES[format] } });
    const [, name = `layout.${format}`] =
      /filename="(.+?)"/.exec(response.headers.get('Content-Disposition') ?? '') ?? [];
    saveFile(name, await response.blob());
  };
  return (
    <>
      <button class={quiet ? 'quiet' : undefined} aria-label={label} disabled={disabled} onClick={() => run(download)}>
        {children}
      </button>
      <ErrorNotice error={error} />
    </>
  );
}

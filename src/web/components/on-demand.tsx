import type { FunctionComponent } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { toApiError, type ApiError } from '../api/client.js';
import { ErrorNotice } from './error-notice.js';

/** A page whose script is fetched when it is first shown, so that visitors who never open it do not load it. */
export function onDemand<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  let Page: FunctionComponent<Props> | undefined;
  return (props) => {
    const [{ error }, settle] = useState<{ error?: ApiError }>({});
    useEffect(() => {
      if (Page) return;
      load().then(
        (loaded) => {
          Page = loaded;
          settle({});
        },
        (cause: unknown) => settle({ error: toApiError(cause) }),
      );
    }, []);
    // A browser does not fetch a failed module again, and after an upgrade its name has changed.
    return Page ? <Page {...props} /> : <ErrorNotice error={error} retry={() => location.reload()} />;
  };
}

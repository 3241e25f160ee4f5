import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { toApiError, type ApiError } from '../api/client.js';
import type { LabelOf } from '../api/field-errors.js';
import { ErrorNotice } from './error-notice.js';

interface Action {
  readonly busy: boolean;
  readonly error?: ApiError;
  readonly errorNotice?: VNode;
  /** Does nothing while earlier work is running, so that a double click logs or publishes only once. */
  readonly run: (work: () => Promise<unknown>) => void;
}

export function useAction(labelOf?: LabelOf): Action {
  const [{ busy, error }, setState] = useState<{ busy: boolean; error?: ApiError }>({ busy: false });
  const running = useRef(false);
  const finish = (error?: ApiError): void => {
    running.current = false;
    setState({ busy: false, error });
  };
  const run: Action['run'] = (work) => {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    work().then(
      () => finish(),
      (error) => finish(toApiError(error)),
    );
  };
  return { busy, run, error, errorNotice: error && <ErrorNotice error={error} labelOf={labelOf} /> };
}

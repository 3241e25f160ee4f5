import { useRef, useState } from 'preact/hooks';
import { asRefused, type Refused } from './client.js';

interface Action {
  readonly busy: boolean;
  readonly error?: Refused;
  /** Does nothing while earlier work is running, so that a double click logs or publishes only once. */
  readonly run: (work: () => Promise<unknown>) => void;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ busy: false });
  const running = useRef(false);
  const end = (error?: Refused): void => {
    running.current = false;
    setState({ busy: false, error });
  };
  const run: Action['run'] = (work) => {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    work().then(
      () => end(),
      (error) => end(asRefused(error)),
    );
  };
  return { ...state, run };
}

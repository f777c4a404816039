import { createContext } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';

const INTERVAL = 1000;
const TIMEOUT_MS = 5000;
const token = new URLSearchParams(location.search).get('token') ?? '';

/** Whether the user has paused the updates. */
export const Paused = createContext(false);

/** A request that failed. `status` is 0 if the app did not answer. */
export class Failure extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export async function request<Data>(path: string, method = 'GET'): Promise<Data> {
  try {
    const response = await fetch(`api/${path}`, {
      method,
      headers: { authorization: `Bearer ${token}` },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (!response.ok) throw new Failure(response.status, await response.text());
    return await response.json();
  } catch (error) {
    throw error instanceof Failure ? error : new Failure(0, 'The app does not answer.');
  }
}

export interface Polled<Data> {
  /** The last good answer, which stays through failures. */
  readonly data: Data | undefined;
  readonly failure: Failure | undefined;
  /** False until the first answer for the present `key` has come. */
  readonly isCurrent: boolean;
  refresh(): void;
}

/**
 * Loads at once whenever `key` changes, and again a second after each answer. It rests while the page is paused or
 * hidden, or while `held`, so an app that nobody watches does no work for it.
 */
export function useLive<Data>(
  key: string,
  load: (last: Data | undefined) => Promise<Data>,
  held = false,
): Polled<Data> {
  const [state, setState] = useState<{ data?: Data | undefined; failure?: Failure; key?: string }>({});
  const [turn, setTurn] = useState(0);
  const resting = useContext(Paused) || held;
  const latest = useRef({ load, resting, data: state.data });
  latest.current = { load, resting, data: state.data };

  useEffect(() => {
    let over = false;
    let timer: number;
    const poll = async (asked: boolean): Promise<void> => {
      if (asked || !(latest.current.resting || document.hidden)) {
        const { load, data } = latest.current;
        const next = await load(data).then(
          (fresh) => ({ data: fresh }),
          (failure: Failure) => ({ data, failure }),
        );
        if (over) return;
        setState({ ...next, key });
      }
      timer = setTimeout(() => poll(false), INTERVAL);
    };
    void poll(true);
    return () => {
      over = true;
      clearTimeout(timer);
    };
  }, [key, turn]);

  return {
    data: state.data,
    failure: state.failure,
    isCurrent: state.key === key,
    refresh: () => setTurn((count) => count + 1),
  };
}

export function usePoll<Data>(path: string, query: Record<string, string> = {}, held = false): Polled<Data> {
  const address = `${path}?${new URLSearchParams(query)}`;
  return useLive(address, () => request<Data>(address), held);
}

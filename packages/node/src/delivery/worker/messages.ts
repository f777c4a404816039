// What the app's thread and the sender say to each other. All of it is plain data.
import type { Signal } from '../../config/model/settings.ts';
import type { Cause } from './causes.ts';
import type { Batch } from './queue.ts';
import type { Problem, Route } from './transport.ts';

/** Why items were given up. */
export type DropReason = 'queue-full' | 'refused' | 'rejected' | 'unsupported' | 'shutdown' | 'fault';

/** What has become of the items that an exporter was given. */
export interface Tally {
  received: number;
  exported: number;
  queued: number;
  dropped: Partial<Record<DropReason, number>>;
}

/** Something that the user should hear of. */
export type Trouble =
  | { readonly kind: 'failed'; readonly cause: Cause; readonly problem: Problem; readonly dropped: number }
  | { readonly kind: 'partial'; readonly rejected: number; readonly message: string }
  | { readonly kind: 'queue-full' };

export interface SenderSettings {
  /** A signal that is turned off has none. */
  readonly routes: { readonly [signal in Signal]?: Route };
  readonly queueSize: { readonly [signal in Signal]?: number | undefined };
}

/** What the sending thread starts with. */
export interface ThreadData {
  readonly settings: SenderSettings;
  readonly witness: Int32Array;
}

/** From the app's thread to the sender. */
export type Request =
  | { readonly type: 'batch'; readonly signal: Signal; readonly batch: Batch }
  | { readonly type: 'flush'; readonly id: number; readonly timeoutMs: number };

/** And back. */
export type Reply =
  | { readonly type: 'ready' | 'exporter-changed' }
  | { readonly type: 'flushed'; readonly id: number }
  | {
      readonly type: 'tally';
      readonly signal: Signal;
      readonly tally: Tally;
      readonly trouble: Trouble | undefined;
      /** The size of the smallest request that the collector has found too large. */
      readonly tooLarge: number;
      /** Whether it waits before it tries again. */
      readonly isPaused: boolean;
    };

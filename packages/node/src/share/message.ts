// What travels: {"v":1,"from":"5f3a09c1","ids":{"error":["0af7651916cd43dd8448eb211c80319c"]}}
import { isRecord } from '@callsight/core/internal';
import type { Kept } from '@callsight/otel/internal';

const VERSION = 1;
const REASONS: readonly string[] = ['error', 'slow', 'rule', 'manual'] satisfies Kept[];
const TRACE_ID = /^[\da-f]{32}$/i;
const MAX_LENGTH = 65_536;

/** The most ids that are put in one message, which then has 35 KB. */
export const MAX_IDS = 1000;

export interface RescuedId {
  readonly traceId: string;
  readonly reason: Kept;
}

export interface Message {
  /** A random name, by which a process knows its own messages and counts the other senders. */
  readonly from: string;
  readonly ids: readonly RescuedId[];
}

export function randomSender(): string {
  return Math.floor(Math.random() * 2 ** 48).toString(16);
}

export function formatMessage({ from, ids }: Message): string {
  const byReason: Partial<Record<Kept, string[]>> = {};
  for (const { traceId, reason } of ids) {
    // A process refuses a whole message for one reason that version 1 lacks. Those are all causes of slowness.
    const sent = REASONS.includes(reason) ? reason : 'slow';
    byReason[sent] ??= [];
    byReason[sent].push(traceId);
  }
  return JSON.stringify({ v: VERSION, from, ids: byReason });
}

function parseJson(input: unknown): unknown {
  const isText = typeof input === 'string';
  if (!(isText || input instanceof Uint8Array) || input.length > MAX_LENGTH) return undefined;
  try {
    return JSON.parse(isText ? input : Buffer.from(input).toString());
  } catch {
    return undefined;
  }
}

/** Gives nothing unless all of the input is a message of this version. */
export function parseMessage(input: unknown): Message | undefined {
  const parsed = parseJson(input);
  if (!isRecord(parsed) || parsed.v !== VERSION) return undefined;
  const { from, ids: byReason } = parsed;
  if (typeof from !== 'string' || from.length > 32 || !isRecord(byReason)) return undefined;
  const ids: RescuedId[] = [];
  for (const [reason, list] of Object.entries(byReason)) {
    if (!REASONS.includes(reason) || !Array.isArray(list)) return undefined;
    for (const traceId of list) {
      if (typeof traceId !== 'string' || !TRACE_ID.test(traceId)) return undefined;
      ids.push({ traceId, reason: reason as Kept });
    }
  }
  return { from, ids };
}

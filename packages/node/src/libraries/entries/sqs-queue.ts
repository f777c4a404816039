// What the spans of SQS's client and of sqs-consumer share.
import { attempt } from '@callsight/core/internal';
import type { Attributes } from '@opentelemetry/api';
import { Messaging } from '../hooks/messaging.ts';

export interface Queue {
  readonly name: string | undefined;
  readonly server: Attributes;
}

export const spans: Messaging = new Messaging('sqs', 'aws_sqs');

/** The rest of the address has the id of the account, which is not recorded. */
export function queueAt(address: unknown): Queue {
  const url = attempt(() => new URL(address as string));
  if (!url?.hostname) return { name: undefined, server: {} };
  const port = Number(url.port) || (url.protocol === 'http:' ? 80 : 443);
  return { name: url.pathname.split('/').at(-1), server: { 'server.address': url.hostname, 'server.port': port } };
}

// Jaeger's search by tags, through version 3 of its API. In 2.12 only the gRPC form of that takes tags.

import { once } from 'node:events';
import { connect } from 'node:http2';
import { buffer } from 'node:stream/consumers';
import { nestedField, readFields } from '../../packages/node/src/delivery/encode/protobuf-fields.ts';

export interface Search {
  readonly service: string;
  readonly operation?: string;
  readonly tags: Readonly<Record<string, string>>;
}

const text = (number: number, value: string): Uint8Array => nestedField(number, Buffer.from(value));
/** The fields `start_time_min` in 1970, `start_time_max` in 2106, and a `search_depth` of 1,000. */
const ALL_TIMES = Buffer.from('22020801' + '2a0608ffffffff0f' + '40e807', 'hex');
/** From `TracesData` through its resources, scopes and spans to their `trace_id`. */
const TO_TRACE_IDS = [1, 2, 2, 1];

function within(message: Uint8Array, number: number): Uint8Array[] {
  return readFields(message).flatMap((field) => (field.number === number ? [field.content] : []));
}

/** The ids of the traces that the Jaeger whose gRPC query port is at `address` finds. */
export async function findTraceIds(address: string, { service, operation = '', tags }: Search): Promise<string[]> {
  const pairs = Object.entries(tags).map(([key, value]) =>
    nestedField(3, Buffer.concat([text(1, key), text(2, value)])),
  );
  const request = nestedField(1, Buffer.concat([text(1, service), text(2, operation), ...pairs, ALL_TIMES]));
  const head = Buffer.alloc(5);
  head.writeUInt32BE(request.length, 1);
  const session = connect(address);
  try {
    await once(session, 'connect');
    const path = '/jaeger.api_v3.QueryService/FindTraces';
    const stream = session.request({ ':method': 'POST', ':path': path, 'content-type': 'application/grpc' });
    const headers: Record<string, unknown> = {};
    for (const event of ['response', 'trailers']) stream.on(event, (some) => Object.assign(headers, some));
    const body = await buffer(stream.end(Buffer.concat([head, request])));
    if (headers['grpc-status'] !== '0') throw new Error(`Jaeger's search failed: ${headers['grpc-message']}`);
    const messages: Uint8Array[] = [];
    for (let at = 0; at < body.length; at += 5 + body.readUInt32BE(at + 1))
      messages.push(body.subarray(at + 5, at + 5 + body.readUInt32BE(at + 1)));
    const ids = TO_TRACE_IDS.reduce((all, number) => all.flatMap((one) => within(one, number)), messages);
    return [...new Set(ids.map((id) => Buffer.from(id).toString('hex')))];
  } finally {
    session.close();
  }
}

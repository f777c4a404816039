// The properties of a message must fit one frame, or else the broker closes the whole connection.
import {
  bytesOf,
  type Headers,
  headersBeside,
  isCopyable,
  isEmpty,
  NOT_COPYABLE,
  noticeUnsent,
} from '../hooks/message-headers.ts';

/** The size of the buffer in which amqplib encodes headers, whatever the frame allows. */
const MAX_TABLE = 65_536;
/** More than the tag and the length of any value, and than the text of any number. */
const PER_VALUE = 32;

/** By an estimate that is never too low. amqplib also sends the properties that an object inherits. */
function fits(options: object, limit: number): boolean {
  let room = limit - PER_VALUE;
  const tables = [options];
  for (const table of tables) {
    for (const name in table) {
      const value: unknown = Reflect.get(table, name);
      room -= PER_VALUE + bytesOf(name) + bytesOf(value);
      // This also ends a cycle.
      if (room < 0) return false;
      if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) tables.push(value);
    }
  }
  return true;
}

/** A copy of the options of `publish` with `ours` among its headers, or else the options as they are. */
export function stampedOptions(options: unknown, ours: Headers, frameMax: number): unknown {
  const given = options || {};
  const own: unknown = (given as { headers?: unknown }).headers || null;
  const added = headersBeside(own, ours);
  if (typeof given !== 'object' || typeof own !== 'object' || isEmpty(added)) return options;
  if (!isCopyable(given)) {
    noticeUnsent('amqplib', NOT_COPYABLE);
    return options;
  }
  const copy = { ...given, headers: Object.assign(Object.create(own), added) };
  if (fits(copy, Math.min(frameMax, MAX_TABLE))) return copy;
  noticeUnsent('amqplib', 'its own headers nearly fill a frame');
  return options;
}

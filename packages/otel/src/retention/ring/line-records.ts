// The log lines of an entry in bytes. They come after its nodes, which stay as small as those with no lines.
import { type LineReader, LogLine } from '../../spans/log-line.ts';
import type { Reader } from './reader.ts';
import type { Writer } from './writer.ts';

/** A line from the ring, and the id of its span, which may be in another entry. */
export type StoredLine = readonly [line: LogLine, spanId: string];

export function writeLines(writer: Writer, lines: readonly LogLine[]): void {
  writer.integer(lines.length);
  for (const line of lines) {
    writer.text(line.node?.visible()?.ownContext().spanId ?? '');
    writer.float(line.time);
    writer.byte(line.worth);
    writer.shared(line.read);
    writer.text(line.text);
    writer.float(line.dropped);
  }
}

export function readLines(reader: Reader): StoredLine[] {
  return Array.from({ length: reader.integer() }, () => {
    const [spanId, time, worth] = [reader.text(), reader.float(), reader.byte()];
    const line = new LogLine(undefined, time, worth, reader.shared<LineReader | undefined>(), reader.text());
    line.dropped = reader.float();
    return [line, spanId];
  });
}

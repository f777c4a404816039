// One finished node in bytes. A plain call takes 29 of them, and makes no id, string or object on its way in.
import { NO_ATTRIBUTES } from '@callsight/core/internal';
import type { Attributes } from '@opentelemetry/api';
import type { CompiledRule } from '../../sampling/compiled-rule.ts';
import { CallNode } from '../../spans/call-node.ts';
import { DeferredNode, type DeferredShape } from '../../spans/deferred-node.ts';
import { withExtensions } from '../../spans/extension.ts';
import { NO_SINK } from '../../spans/finished-span.ts';
import { ForeignNode } from '../../spans/foreign-node.ts';
import { RecordNode } from '../../spans/record-node.ts';
import { SUMMARY_TIMES } from '../../spans/self-time.ts';
import type { Selection, SpanNode, Trace } from '../../spans/span-node.ts';
import type { SpanShape } from '../../spans/span-shape.ts';
import { newSpanId } from '../../support/ids.ts';
import type { Intervals } from '../../support/intervals.ts';
import type { Reader } from './reader.ts';
import { readSpan, writeSpan } from './span-records.ts';
import { StoredNode } from './stored-node.ts';
import type { StoredPart } from './stored-part.ts';
import type { Writer } from './writer.ts';

/** What a record holds. `RAW` is a span before redaction. `EXPORTED` is only an id, for the children of a node that needs no rescue. */
const [CALL, FACTS, SPAN, RAW, EXPORTED] = [0, 1, 2, 3, 4];
const FORM = 7;
/** The node has a rule of its own, which follows with its selection. */
const SELECTED = 8;
/** The node is the first of its site in the page, and the site's description follows. */
const DESCRIBES = 16;
/** The record of a call ends with attributes. */
const ATTRIBUTED = 32;
const FOLDABLE = 64;
/** The head ends with what the node knows of calls that have no record: those folded into it, and those cut. */
const HAS_FOLDS = 128;
/** In place of a serial number: there is no node, or its id comes after the times. */
const NO_NODE = -1;
const OWN_ID = -2;
/** Every record starts with its flags, its serial number, that of its parent, and two times. */
const HEAD_BYTES = 25;

function serialOf(node: SpanNode): number {
  const { selection } = node;
  // These have no serial number of their own, or may yet be restored, which is not told apart from that.
  if (selection === 'restored' || selection === 'awaits-limit') node.id ??= newSpanId();
  return node.id === undefined ? node.serial : OWN_ID;
}

function readId(reader: Reader, serial: number, part: StoredPart): string | undefined {
  return serial === NO_NODE ? undefined : serial === OWN_ID ? reader.text() : part.spanId(serial);
}

function writeShape(writer: Writer, shape: SpanShape): void {
  writer.offsets.set(shape, writer.at);
  writer.text(shape.name);
  writer.byte(shape.kind);
  writer.fields(shape.code);
}

function writeIntervals(writer: Writer, list: Intervals | undefined): void {
  writer.byte(list?.length ?? 0);
  if (list !== undefined) for (const time of list) writer.float(time);
}

function readIntervals(reader: Reader): Intervals | undefined {
  const length = reader.byte();
  return length === 0 ? undefined : Array.from({ length }, () => reader.float());
}

function writeHead(writer: Writer, node: SpanNode, flags: number): void {
  const { selection } = node;
  const above = node.parent?.visible();
  const times = SUMMARY_TIMES.get(node);
  const hasFolds = node.foldedCalls > 0 || node.covered !== undefined || times !== undefined;
  const at = writer.reserve(HEAD_BYTES);
  const { view } = writer.page;
  const folds = (node.isFoldable && (flags & FORM) === CALL ? FOLDABLE : 0) | (hasFolds ? HAS_FOLDS : 0);
  view.setUint8(at, flags | folds | (selection === 'follows' ? 0 : SELECTED));
  view.setInt32(at + 1, serialOf(node), true);
  view.setInt32(at + 5, above === undefined ? NO_NODE : serialOf(above), true);
  view.setFloat64(at + 9, node.startTime, true);
  view.setFloat64(at + 17, node.endTime, true);
  if (node.id !== undefined) writer.text(node.id);
  if (above?.id !== undefined) writer.text(above.id);
  if (selection !== 'follows') {
    writer.shared(node.rule);
    writer.shared(selection);
  }
  if (!hasFolds) return;
  writer.float(node.foldedCalls);
  writer.float(node.foldedMs);
  writeIntervals(writer, node.covered);
  writeIntervals(writer, times);
}

function writeCall(writer: Writer, node: CallNode): void {
  const { shape, ownAttributes } = node;
  const isAttributed = ownAttributes !== NO_ATTRIBUTES;
  const described = writer.offsets.get(shape);
  writeHead(writer, node, CALL | (described === undefined ? DESCRIBES : 0) | (isAttributed ? ATTRIBUTED : 0));
  if (described === undefined) writeShape(writer, shape);
  else writer.integer(described);
  if (isAttributed) writer.fields(ownAttributes);
}

export function writeNode(writer: Writer, node: SpanNode): void {
  const isPlain = node.links === undefined && node.extensions === undefined;
  if (isPlain && node instanceof CallNode && node.isBare) {
    writeCall(writer, node);
  } else if (isPlain && node instanceof DeferredNode && node.edits === undefined) {
    writeHead(writer, node, FACTS);
    writer.shared(node.source);
    writer.fields(node.facts);
  } else if (node instanceof RecordNode || node instanceof ForeignNode) {
    writeHead(writer, node, RAW);
    writeSpan(writer, withExtensions(node, node.toRawSpan(undefined, undefined)));
    writer.shared(node.ownSink());
  } else {
    writeHead(writer, node, SPAN);
    writeSpan(writer, withExtensions(node, node.toSpan(undefined, NO_SINK)));
  }
}

export function writeExported(writer: Writer, node: SpanNode): void {
  writeHead(writer, node, EXPORTED);
}

function readBody(reader: Reader, flags: number, trace: Trace, rule: CompiledRule, startTime: number): SpanNode {
  const form = flags & FORM;
  if (form === FACTS)
    return new DeferredNode(trace, undefined, rule, startTime, reader.shared<DeferredShape>(), reader.fields());
  if (form === EXPORTED) return new StoredNode(trace, rule, startTime, { name: '', kind: 0, attributes: {} });
  if (form === CALL) {
    const site = flags & DESCRIBES ? reader : reader.follow();
    const [name, kind, code] = [site.text(), site.byte(), site.fields<Attributes>()];
    return new StoredNode(trace, rule, startTime, {
      name,
      kind,
      attributes: flags & ATTRIBUTED ? { ...code, ...reader.fields<Attributes>() } : code,
    });
  }
  const node = new StoredNode(trace, rule, startTime, readSpan(reader));
  node.needsRedaction = form === RAW;
  if (form === RAW) node.sink = reader.shared();
  return node;
}

/** Reads `count` nodes into `trace`, each under its parent. `anyRule` is for those that only follow their trace. */
export function readNodes(
  reader: Reader,
  count: number,
  trace: Trace,
  part: StoredPart,
  anyRule: CompiledRule,
): SpanNode[] {
  const byId = new Map<string | undefined, SpanNode>();
  const parentIds: (string | undefined)[] = [];
  const nodes = Array.from({ length: count }, () => {
    const [flags, serial, parentSerial] = [reader.byte(), reader.integer(), reader.integer()];
    const [startTime, endTime] = [reader.float(), reader.float()];
    const id = readId(reader, serial, part);
    parentIds.push(readId(reader, parentSerial, part));
    const rule = flags & SELECTED ? reader.shared<CompiledRule>() : anyRule;
    const selection = flags & SELECTED ? reader.shared<Selection>() : 'follows';
    const [foldedCalls, foldedMs] = flags & HAS_FOLDS ? [reader.float(), reader.float()] : [0, 0];
    const [covered, times] = flags & HAS_FOLDS ? [readIntervals(reader), readIntervals(reader)] : [];
    const node = readBody(reader, flags, trace, rule, startTime);
    Object.assign(node, { foldedCalls, foldedMs, covered, isFoldable: (flags & FOLDABLE) !== 0 });
    if (times !== undefined) SUMMARY_TIMES.set(node, times);
    const exported = (flags & FORM) === EXPORTED;
    Object.assign(node, { id, serial: -1, endTime, selection, ended: true, exported, heldBytes: exported ? 0 : 1 });
    byId.set(id, node);
    return node;
  });
  for (const [index, node] of nodes.entries()) node.parent = byId.get(parentIds[index]);
  return nodes;
}

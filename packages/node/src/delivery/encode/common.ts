// The messages that all three signals share: attributes, the resource and the scope.
import { isHex } from '@callsight/core/internal';
import { type Field, fields, type Writer } from './writer.ts';

type Values = Readonly<Record<string, unknown>>;

export interface Resource {
  readonly attributes: Values;
  readonly schemaUrl?: string | undefined;
}

export interface Scope {
  readonly name: string;
  readonly version?: string | undefined;
  readonly schemaUrl?: string | undefined;
  readonly attributes?: Values | undefined;
  readonly droppedAttributesCount?: number | undefined;
}

/** The lists that lead from a request to its items, such as `resourceSpans` and `scopeSpans`. */
export interface Envelope {
  readonly resources: Field;
  readonly scopes: Field;
}

const PAIR = fields({ key: 1, value: 2 });
export const ANY: Record<`${'string' | 'bool' | 'int' | 'double' | 'array' | 'kvlist' | 'bytes'}Value`, Field> = fields(
  {
    stringValue: 1,
    boolValue: 2,
    intValue: 3,
    doubleValue: 4,
    arrayValue: 5,
    kvlistValue: 6,
    bytesValue: 7,
  },
);
const LIST = fields({ values: 1 });
const GROUP = fields({ resource: 1, scope: 1, schemaUrl: 3 });
const RESOURCE = fields({ attributes: 1 });
const SCOPE = fields({ name: 1, version: 2, attributes: 3, droppedAttributesCount: 4 });
const INT64 = 2 ** 63;

export const isOwn: (this: object, key: string) => boolean = Object.prototype.hasOwnProperty;

/** Whether a number can go out as an integer. A collector refuses a whole request for one that does not fit. */
export function isInt64(value: number): boolean {
  return Number.isInteger(value) && value > -INT64 && value < INT64;
}

/** For an id that the app made up: a collector refuses a whole request for one that is malformed. */
export function writeCheckedId(writer: Writer, field: Field, id: unknown, length: 16 | 32): void {
  if (isHex(id) && id.length === length) writer.id(field, id);
}

function writeStructure(writer: Writer, value: object): void {
  if (value instanceof Uint8Array) {
    writer.bytes(ANY.bytesValue, value);
    return;
  }
  const mark = writer.open(Array.isArray(value) ? ANY.arrayValue : ANY.kvlistValue);
  if (Array.isArray(value)) writeList(writer, LIST.values, value, writeAnyValue);
  else writeAttributes(writer, LIST.values, value as Values);
  writer.close(mark);
}

/** The content of an `AnyValue`, which is empty for null and for what OTLP cannot hold. */
export function writeAnyValue(writer: Writer, value: unknown): void {
  if (typeof value === 'string') writer.string(ANY.stringValue, value);
  else if (typeof value === 'number') {
    if (isInt64(value)) writer.int(ANY.intValue, value);
    else if (Number.isFinite(value)) writer.double(ANY.doubleValue, value);
    // Jaeger stores such a number, and then fails every search that finds its trace.
    else writer.string(ANY.stringValue, String(value));
  } else if (typeof value === 'boolean') writer.bool(ANY.boolValue, value);
  else if (typeof value === 'bigint') {
    if (BigInt.asIntN(64, value) === value) writer.bigint(ANY.intValue, value);
    else writer.string(ANY.stringValue, String(value));
  } else if (typeof value === 'object' && value !== null) writeStructure(writer, value);
}

/** Writes an attribute up to its value, and returns the mark of the pair. That of the value is where the writer stands. */
export function openAttribute(writer: Writer, field: Field, key: string): number {
  const pair = writer.openItem(field);
  writer.string(PAIR.key, key);
  writer.open(PAIR.value);
  return pair;
}

function writeAttribute(writer: Writer, field: Field, key: string, value: unknown): void {
  const pair = openAttribute(writer, field, key);
  const any = writer.at;
  writeAnyValue(writer, value);
  writer.close(any);
  writer.close(pair);
}

export function writeAttributes(writer: Writer, field: Field, attributes: Values | undefined): void {
  writer.openList(field);
  // The engine makes this pair of `in` and check faster than `Object.keys`.
  for (const key in attributes) if (isOwn.call(attributes, key)) writeAttribute(writer, field, key, attributes[key]);
  writer.closeList();
}

export function writeList<Item>(
  writer: Writer,
  field: Field,
  items: Iterable<Item>,
  write: (writer: Writer, item: Item) => void,
): void {
  writer.openList(field);
  for (const item of items) {
    const mark = writer.openItem(field);
    write(writer, item);
    writer.close(mark);
  }
  writer.closeList();
}

function writeScope(writer: Writer, { name, version, attributes, droppedAttributesCount }: Scope): void {
  const mark = writer.open(GROUP.scope);
  writer.string(SCOPE.name, String(name ?? ''));
  if (version) writer.string(SCOPE.version, String(version));
  if (attributes) writeAttributes(writer, SCOPE.attributes, attributes);
  if (droppedAttributesCount) writer.int(SCOPE.droppedAttributesCount, droppedAttributesCount);
  writer.close(mark);
}

/** Items under their scope, under their resource. */
export type Groups<Item> = Iterable<readonly [Resource, Iterable<readonly [Scope, readonly Item[]]>]>;

export function grouped<Item extends { resource: unknown; instrumentationScope: Scope }>(
  items: readonly Item[],
): Groups<Item> {
  const resources = new Map<Resource, Map<Scope, Item[]>>();
  let last: Item | undefined;
  let group: Item[] = [];
  for (const item of items) {
    const { resource, instrumentationScope: scope } = item;
    if (last === undefined || resource !== last.resource || scope !== last.instrumentationScope) {
      const scopes = resources.get(resource as Resource) ?? new Map<Scope, Item[]>();
      group = scopes.get(scope) ?? [];
      resources.set(resource as Resource, scopes.set(scope, group));
      last = item;
    }
    group.push(item);
  }
  return resources;
}

export function writeRequest<Item>(
  writer: Writer,
  envelope: Envelope,
  groups: Groups<Item>,
  writeItems: (items: readonly Item[]) => void,
): void {
  writeList(writer, envelope.resources, groups, (_, [resource, scopes]) => {
    const mark = writer.open(GROUP.resource);
    writeAttributes(writer, RESOURCE.attributes, resource.attributes);
    writer.close(mark);
    writeList(writer, envelope.scopes, scopes, (_, [scope, items]) => {
      writeScope(writer, scope);
      writeItems(items);
      if (scope.schemaUrl) writer.string(GROUP.schemaUrl, String(scope.schemaUrl));
    });
    if (resource.schemaUrl) writer.string(GROUP.schemaUrl, resource.schemaUrl);
  });
}

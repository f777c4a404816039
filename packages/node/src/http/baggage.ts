// The `baggage` header, as W3C Baggage defines it.
import { type BaggageEntry, baggageEntryMetadataFromString } from '@opentelemetry/api';

const MAX_MEMBERS = 180;
const MAX_LENGTH = 8192;
const MEMBER = /^([\w!#$%&'*+.^`|~-]+)[ \t]*=([^;]*)(?:;(.*))?$/s;
/** A token with no `%`, which would be read as an escape. */
const PLAIN_KEY = /^[\w!#$&'*+.^`|~-]+$/;
const PROPERTIES = /^[\t -+\--~]+$/;

function membersOf(header: string): string[] {
  return header
    .split(',')
    .map((member) => member.trim())
    .filter(Boolean);
}

/** `header` with those of `members` that fit after it. A member is never cut. */
function append(header: string, members: readonly string[]): string {
  let whole = header;
  let room = MAX_MEMBERS - membersOf(header).length;
  for (const member of members) {
    const longer = whole === '' ? member : `${whole},${member}`;
    if (longer.length <= MAX_LENGTH && room-- > 0) whole = longer;
  }
  return whole;
}

/** Bytes that are not UTF-8 become U+FFFD, and a `%` that begins no escape stays. */
function decode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}

function encode(text: string): string {
  // Through UTF-8, because half a surrogate pair makes `encodeURIComponent` throw.
  return encodeURIComponent(Buffer.from(text).toString()).replaceAll('(', '%28').replaceAll(')', '%29');
}

/** The good members of a header, as far as they are within the limits. */
export function parseBaggage(header: string): [string, BaggageEntry][] {
  return membersOf(append('', membersOf(header))).flatMap((member): [string, BaggageEntry][] => {
    const [, key, value = '', properties = ''] = MEMBER.exec(member) ?? [];
    const metadata = properties.trim() && baggageEntryMetadataFromString(properties.trim());
    return key === undefined ? [] : [[decode(key), { value: decode(value.trim()), ...(metadata && { metadata }) }]];
  });
}

export function formatBaggage(entries: readonly [string, BaggageEntry][]): string {
  const members = entries.map(([key, { value, metadata }]) => {
    const properties = metadata?.toString() ?? '';
    const member = `${PLAIN_KEY.test(key) ? key : encode(key)}=${encode(String(value))}`;
    return PROPERTIES.test(properties) ? `${member};${properties}` : member;
  });
  return append('', members);
}

function keyOf(member: string): string {
  return decode(member.split('=', 1)[0]?.trim() ?? '');
}

/** The app's header as it is, and after it those of our members whose keys it does not have. */
export function mergeBaggage(own: string, ours: string): string {
  const keys = new Set(membersOf(own).map(keyOf));
  return append(
    own,
    membersOf(ours).filter((member) => !keys.has(keyOf(member))),
  );
}

// Writes a sampling rule so that it can be pasted into a config file as that file is now.
import { printable } from '@callsight/core/internal';
import { plainKey } from './readers.ts';
import type { Value } from './syntax.ts';

export type RuleFields = Readonly<Record<string, string | number | boolean>>;

export interface Snippet {
  readonly text: string;
  /** A sentence that says where it goes. */
  readonly where: string;
}

/** The rule that the new one has to come before. `isSame` if it is for the very same name, so that it can go. */
export interface NextRule {
  readonly match: string;
  readonly isSame: boolean;
  readonly line?: number | undefined;
}

export interface FileOutline {
  readonly name: string;
  readonly lines: readonly string[];
  readonly value: Value;
}

const KEYS: readonly string[] = ['sampling', 'rules'];

/** YAML's double-quoted strings take JSON's escapes. */
function json(value: unknown): string {
  return printable(JSON.stringify(value));
}

function indentOf(line: string | undefined): number {
  return Math.max(0, line?.search(/\S/) ?? 0);
}

function block(rule: RuleFields, keys: readonly string[], indent: number): string {
  const pad = (depth: number): string => ' '.repeat(indent + 2 * depth);
  const fields = Object.entries(rule).map(([key, value]) => `${key}: ${json(value)}`);
  const lines = [...keys.map((key, depth) => `${pad(depth)}${key}:`), `${pad(keys.length)}- { ${fields.join(', ')} }`];
  return `${lines.join('\n')}\n`;
}

/** As JSON, which code, a variable and brackets in a file all take. `keys` are those that `place` does not have yet. */
export function inlineSnippet(rule: RuleFields, place: string, next?: NextRule, keys: readonly string[] = []): Snippet {
  const text = keys.reduceRight(
    (inner, key) => `"${key}": ${key === 'rules' ? `[${inner}]` : `{ ${inner} }`}`,
    json(rule),
  );
  if (keys.length > 0) {
    const owner = keys.length === 1 ? `sampling in ${place}` : place;
    return { text, where: `Add this inside the braces of ${owner}, with a comma between it and its neighbour.` };
  }
  const position = next ? `${next.isSame ? 'in place of' : 'just before'} the rule ${json(next.match)}` : 'last';
  return { text, where: `Put this ${position} in the list of rules in ${place}.` };
}

/** The last line of the list whose dashes are at `indent`, from `line` on. */
function lastLineOf(lines: readonly string[], line: number, indent: number): number {
  let last = line;
  for (let index = line; index < lines.length; index++) {
    const text = lines[index] as string;
    if (/^\s*(#|$)/.test(text)) continue;
    if (indentOf(text) <= indent && !/^-(\s|$)/.test(text.slice(indent))) break;
    last = index + 1;
  }
  return last;
}

/** The line with the dash of the item whose content begins on `line`. */
function dashLineOf(lines: readonly string[], line: number): number {
  return lines.findLastIndex((text, index) => index < line && /^\s*-(\s|$)/.test(text)) + 1;
}

function intoList(rule: RuleFields, { name, lines }: FileOutline, firstLine: number, next?: NextRule): Snippet {
  const line = dashLineOf(lines, next?.line ?? firstLine);
  const indent = indentOf(lines[line - 1]);
  const text = block(rule, [], indent);
  if (next?.isSame) return { text, where: `Paste this in place of the rule on line ${line} of ${name}.` };
  return { text, where: `Paste this after line ${next ? line - 1 : lastLineOf(lines, line, indent)} of ${name}.` };
}

/** For a file that is yet to be made. */
export function newFileSnippet(rule: RuleFields, name: string): Snippet {
  return { text: block(rule, KEYS, 0), where: `Save this as ${name} in the folder that the app runs in.` };
}

/** Puts `rule` just before `next`, or else after all other rules. It repeats no key that the file has. */
export function fileSnippet(rule: RuleFields, file: FileOutline, next?: NextRule): Snippet {
  const { name, lines } = file;
  let { value } = file;
  /** The line of the key whose value that is. */
  let line = 0;
  let keys = KEYS;
  let isInline = name.endsWith('.json');
  while (value.kind === 'map') {
    isInline ||= value.inline;
    const entry = value.entries.find(({ key }) => plainKey(key) === keys[0]);
    if (entry === undefined) break;
    // The text of an alias is elsewhere.
    isInline ||= entry.merged || entry.value.line < entry.line;
    ({ value, line } = entry);
    keys = keys.slice(1);
  }
  const indent = indentOf(lines[line - 1]);
  if (value.kind === 'text') {
    const where = `Paste this in place of sampling on line ${line} of ${name}.`;
    if (isInline) return { text: `"sampling": ${json({ default: { ratio: value.text }, rules: [rule] })}`, where };
    const head = ['sampling:', `  default: { ratio: ${json(value.text)} }`].map((one) => ' '.repeat(indent) + one);
    return { text: `${head.join('\n')}\n${block(rule, keys, indent + 2)}`, where };
  }
  if (isInline || (value.kind === 'list' && value.inline)) return inlineSnippet(rule, name, next, keys);
  if (value.kind === 'list') return intoList(rule, file, value.line, next);
  const inner = value.kind === 'map' ? indentOf(lines[value.line - 1]) : line === 0 ? 0 : indent + 2;
  return {
    text: block(rule, keys, inner),
    where: `Paste this ${line ? `after line ${line}` : 'at the end'} of ${name}.`,
  };
}

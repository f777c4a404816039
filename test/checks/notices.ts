// Finds the notices in the source, and holds docs/reference/notices.md to them.
import { type Node, parseSync, visitorKeys } from 'oxc-parser';
import { find, read } from './files.ts';

/** Stands for the part of a notice that varies, in the source's text and on the page. */
const HOLE = '…';
/** The functions that print a notice, and which argument has the words. */
const PRINTERS: Record<string, number> = { notice: 1, warn: 1, reportFault: 0 };
const CODES = 'packages/core/src/diagnostics/notice-codes.ts';
/** A quote shorter than this would fit notices that it is not about, so it must be a whole notice. */
const FEWEST_WORDS = 3;

/**
 * For each file that prints words which were put together elsewhere: the files with those words, and the functions or
 * variables in them. Every sentence in those counts as a notice.
 */
export type Relays = Record<string, Record<string, string[]>>;

function childrenOf(node: Node): Node[] {
  const fields = node as unknown as Record<string, Node | Node[] | null>;
  return (visitorKeys[node.type] ?? []).flatMap((key) => fields[key] ?? []).filter(Boolean);
}

function descendantsOf(node: Node): Node[] {
  return [node, ...childrenOf(node).flatMap(descendantsOf)];
}

/** The text of a string, a template or a sum of them. */
function textOf(node: Node): string | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked).join(HOLE);
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return undefined;
  const [left, right] = [textOf(node.left), textOf(node.right)];
  return (left ?? right) === undefined ? undefined : (left ?? HOLE) + (right ?? HOLE);
}

/** The texts that an argument can have. `undefined` is one that is not written there. */
function choicesOf(node: Node): (string | undefined)[] {
  return node.type === 'ConditionalExpression' ? [node.consequent, node.alternate].flatMap(choicesOf) : [textOf(node)];
}

function sentencesIn(node: Node): string[] {
  const text = textOf(node);
  if (text === undefined) return childrenOf(node).flatMap(sentencesIn);
  return text.split(' ').length > FEWEST_WORDS ? [text] : [];
}

function nameOf(node: Node | null | undefined): string {
  return node?.type === 'Identifier' ? node.name : '';
}

interface Row {
  readonly code: string;
  readonly quotes: string[];
}

/** The rows of the page's tables. One of three columns begins with its code, and one of two is a kind of `fault`. */
function rowsIn(page: string): Row[] {
  return [...page.matchAll(/^\| `.*(?=\|$)/gm)].map(([line]) => {
    const cells = line.split('|').slice(1);
    const [first = [], second = []] = cells.map((cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, it = '']) => it));
    return cells.length === 3 ? { code: first.join(), quotes: second } : { code: 'fault', quotes: first };
  });
}

function fits(quote: string, text: string): boolean {
  return quote === text || ((quote.match(/\S*\w\S*/g)?.length ?? 0) >= FEWEST_WORDS && text.includes(quote));
}

/** The notices and codes that the page lacks, and the quotes and codes on it that the source lacks. */
export function noticeProblems(root: string, relays: Relays): string[] {
  const files = find(root, 'packages/*/src/**/*.ts').filter((file) => !/\.test\.ts$|fixtures/.test(file));
  const nodes = new Map(files.map((file) => [file, descendantsOf(parseSync(file, read(root, file)).program)]));
  const rows = rowsIn(read(root, 'docs/reference/notices.md'));
  const problems: string[] = [];
  const expectOnPage = (file: string, text: string, code?: string): void => {
    const quotes = rows.flatMap((row) => (code === undefined || row.code === code ? row.quotes : []));
    if (!quotes.some((quote) => fits(quote, text)))
      problems.push(`${file} prints what the page lacks${code ? ` under ${code}` : ''}: ${text}`);
  };

  for (const [file, all] of nodes) {
    for (const call of all.filter((node) => node.type === 'CallExpression')) {
      // `warn?.()` is a callback of the transform, whose caller adds the code.
      const printer = nameOf(call.callee);
      const argument =
        Object.hasOwn(PRINTERS, printer) && call.arguments[call.optional ? 0 : (PRINTERS[printer] as number)];
      const [first] = call.optional ? [] : call.arguments;
      const code = printer === 'reportFault' ? 'fault' : first && textOf(first);
      for (const text of argument ? choicesOf(argument) : []) {
        if (text !== undefined) expectOnPage(file, text, code);
        // Every fault is followed by the same words, which the page has.
        else if (printer !== 'reportFault' && !relays[file])
          problems.push(`${file} prints words from an unknown place`);
      }
    }
  }

  for (const [file, names] of Object.values(relays).flatMap(Object.entries<string[]>)) {
    for (const name of names) {
      const named = nodes.get(file)?.filter((node) => 'id' in node && nameOf(node.id as Node) === name) ?? [];
      const sentences = named.flatMap(sentencesIn);
      if (sentences.length === 0) problems.push(`${file} has no sentence in ${name}`);
      for (const sentence of sentences) expectOnPage(file, sentence);
    }
  }

  const codes = new Set(nodes.get(CODES)?.flatMap((node) => textOf(node) ?? []));
  const listed = new Set(rows.map(({ code }) => code));
  for (const code of codes.difference(listed)) problems.push(`the page lacks the code ${code}`);
  for (const code of listed.difference(codes)) problems.push(`the page has a code that the source lacks: ${code}`);

  const texts = [...nodes.values()].flat().flatMap((node) => textOf(node) ?? []);
  const stale = rows.flatMap(({ quotes }) => quotes).filter((quote) => !texts.some((text) => text.includes(quote)));
  return [...new Set([...problems, ...stale.map((quote) => `the page quotes what nothing prints: ${quote}`)])];
}

import jsonc from 'jsonc-parser';
import { InputError } from './errors.js';

const DEEPEST = 64;

/** The keys and indices that lead to a value. */
export type JsonPath = readonly PropertyKey[];

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return ` (line ${lines.length}, column ${(lines.at(-1) ?? '').length + 1})`;
}

/** Where a value's key stands; for a value that is missing, where the nearest one around it does. */
export function placeIn(text: string, path: JsonPath): string {
  const root = jsonc.parseTree(text) as jsonc.Node;
  for (let depth = path.length; depth > 0; depth--) {
    const node = jsonc.findNodeAtLocation(root, path.slice(0, depth) as jsonc.JSONPath);
    if (node) return placeOf(text, node.parent?.type === 'property' ? node.parent.offset : node.offset);
  }
  return placeOf(text, root.offset);
}

/** JSON that may hold comments. A key that comes twice is refused, since JSON.parse would silently keep the last. */
export function parseJson(text: string, file: string): unknown {
  const refuse = (problem: string, offset: number): never => {
    throw new InputError(`${file}: ${problem}${placeOf(text, offset)}`);
  };
  const open: Set<string>[] = [];
  const enter = (offset: number): void => {
    if (open.push(new Set()) > DEEPEST) refuse(`is nested deeper than the limit of ${DEEPEST}`, offset);
  };
  const leave = (): void => void open.pop();
  const betweenComments: string[] = [];
  let codeFrom = 0;
  jsonc.visit(text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty(key, offset) {
      const keys = open[open.length - 1];
      if (keys.has(key)) refuse(`'${key}' is given twice`, offset);
      keys.add(key);
    },
    onComment(offset, length) {
      betweenComments.push(text.slice(codeFrom, offset));
      codeFrom = offset + length;
    },
    onError(code, offset) {
      const problem = jsonc.printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
      const isAfterComma = /[\]}]/.test(text[offset]) && text.slice(0, offset).trimEnd().endsWith(',');
      refuse(`is not JSON: ${isAfterComma ? 'the last entry has a comma after it' : problem.toLowerCase()}`, offset);
    },
  });
  return JSON.parse([...betweenComments, text.slice(codeFrom)].join(' '));
}

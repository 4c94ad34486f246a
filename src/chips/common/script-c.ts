// A firmware's table: one array in a C file.
import { evaluate } from './script-c-numbers.js';
import { memoryWrites } from './script-layout.js';
import { type ScriptSource, type ScriptWrite, shown, type Token, tokensOf, without } from './script-source.js';

const COMMENT_OR_TEXT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"/g;
const DIRECTIVE = /^[ \t]*#(?:.*\\\n)*.*/gm;
const TOKEN = /\w+|<<|>>|\S/g;
const ARRAY = /\b(\w+)\s?(?:\[[^\]\n]{0,80}\]\s?){1,2}(?:\w+\s)?\s*=\s*\{/g;
const VALUE_MEMBER = /val|dat|word/i;
/** The array of `plan`'s header that holds the front end's writes. */
const PLANNED = 'camera_writes';

type Macros = Map<string, string[]>;

export function isC({ text }: ScriptSource): boolean {
  return text.includes('{') && without(without(text, COMMENT_OR_TEXT), /^[ \t]*;.*|#.*/gm).search(ARRAY) >= 0;
}

export function cWrites(source: ScriptSource): ScriptWrite[] {
  const uncommented = without(source.text, COMMENT_OR_TEXT);
  const code = without(uncommented, DIRECTIVE);
  const { name, start } = theArray(source, code);
  const tokens = tokensOf(without(code.slice(0, start), /[\s\S]+/g) + code.slice(start), TOKEN);
  const { items, end } = listAt(source, tokens);
  refuseConditions(source, uncommented, end.line);
  const [call] = tokensOf(code, /\b\w+ ?\((?:[^(),]{1,40},)?\s*(?:\d\w*|[A-Z][A-Z\d_]+)\s*,\s*\d\w*\s*\)\s*;/g);
  if (call) throw source.error(call.line, `${shown(call.text)} may be a write, and only the array ${name} is read`);

  const macros = macrosOf(uncommented, code);
  const numberOf = (part: readonly Token[]): number =>
    source.at((part[0] ?? end).line, () => evaluate(textsOf(part), macros));
  if (items.length === 0) throw source.error(end.line, `the array ${name} is empty`);
  if (items[0][0].text === '{') {
    const isValueFirst = hasValueFirst(code.slice(0, start));
    const writes = items.map((item) => {
      const [key, value] = pairOf(source, item, isValueFirst).map(numberOf);
      return { line: item[0].line, key, value };
    });
    const { line, key, value } = writes[writes.length - 1];
    const isEndMark = [key, value].every((ones) => [0xff, 0xffff, 0xffffffff].includes(ones));
    if (!isEndMark || value < 2 ** source.registers.wordBits) return writes;
    source.note(line, 'the last entry is taken for the mark that ends the table');
    return writes.slice(0, -1);
  }
  let index = 0;
  const words = items.map((item) => {
    const equals = item[0].text === '[' ? textsOf(item).indexOf('=') : -1;
    if (equals > 0) index = numberOf(item.slice(1, equals - 1));
    return { index: index++, value: numberOf(item.slice(equals + 1)), line: item[0].line };
  });
  return memoryWrites(source, { words, isIndexed: items.some(([{ text }]) => text === '[') });
}

function textsOf(tokens: readonly Token[]): string[] {
  return tokens.map(({ text }) => text);
}

/** `start` is where its opening brace stands. */
function theArray(source: ScriptSource, code: string): { name: string; start: number } {
  const all = [...code.matchAll(ARRAY)].map((match) => ({ name: match[1], start: match.index + match[0].length - 1 }));
  const arrays = source.text.startsWith('/* Written by ccdbench') ? all.filter(({ name }) => name === PLANNED) : all;
  if (arrays.length === 1) return arrays[0];
  const names = all.slice(0, 8).map(({ name }) => name);
  throw source.error(1, `the file must hold one array of writes, and it has ${names.join(', ') || 'none'}`);
}

/** The items between the brace that the tokens start with and its partner. */
function listAt(source: ScriptSource, tokens: readonly Token[]): { items: Token[][]; end: Token } {
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(1)) {
    if (token.text === '}' && depth === 0) {
      if (items[items.length - 1].length === 0) items.pop();
      if (items.some(({ length }) => length === 0)) throw source.error(token.line, 'the list has an empty entry');
      return { items, end: token };
    }
    depth += Number('{(['.includes(token.text)) - Number('})]'.includes(token.text));
    if (token.text === ',' && depth === 0) items.push([]);
    else items[items.length - 1].push(token);
  }
  throw source.error(tokens[tokens.length - 1].line, 'the array is not closed, so the file may be cut off');
}

/** The address and the value of `{ 0x04, 0x20 }` or `{ .value = 0x20, .reg = 0x04 }`. */
function pairOf(source: ScriptSource, item: readonly Token[], isValueFirst: boolean): Token[][] {
  const { items, end } = item[0].text === '{' ? listAt(source, item) : { items: [], end: undefined };
  if (items.length !== 2 || end !== item.at(-1)) {
    throw source.error(item[0].line, `expected { address, value }, not ${shown(textsOf(item).join(' '))}`);
  }
  const [first] = items;
  const isSwapped = first[0].text === '.' ? VALUE_MEMBER.test(first[1]?.text ?? '') : isValueFirst;
  const parts = items.map((part) => (part[0].text === '.' ? part.slice(3) : part));
  return isSwapped ? parts.reverse() : parts;
}

function hasValueFirst(declarations: string): boolean {
  const body = [...declarations.matchAll(/\bstruct\b[\w\s]{0,80}\{([^{}]{1,400})\}/g)].at(-1)?.[1] ?? '';
  const [first = '', second = ''] = body.match(/\w+(?=\s*[,;:])/g) ?? [];
  return VALUE_MEMBER.test(first) && !VALUE_MEMBER.test(second);
}

/** Which branch the compiler takes is not known here. A guard around the whole header has only one. */
function refuseConditions(source: ScriptSource, text: string, lastLine: number): void {
  const directives = tokensOf(text, DIRECTIVE).filter(({ line }) => line <= lastLine);
  const isGuard = (at: number): boolean =>
    /__cplusplus/.test(directives[at].text) ||
    (/#\s*ifndef/.test(directives[at].text) && /#\s*define\s+\w+\s*$/.test(directives[at + 1]?.text ?? ''));
  const found = directives.find(({ text: line }, at) => /#\s*(?:if|el|undef)/.test(line) && !isGuard(at));
  if (found) throw source.error(found.line, `${shown(found.text)} cannot be followed: give the file after cc -E`);
}

function macrosOf(text: string, code: string): Macros {
  const macros: Macros = new Map();
  for (const [, list] of code.matchAll(/\benum\b[\w\s]{0,80}\{([^{}]*)\}/g)) {
    let [base, step] = ['0', 0];
    for (const [name, given] of list.split(',').map((item) => item.split('='))) {
      if (given !== undefined) [base, step] = [given, 0];
      macros.set(name.trim(), `((${base}) + ${step++})`.match(TOKEN) ?? []);
    }
  }
  for (const [, name, body] of text.replaceAll('\\\n', ' ').matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+(.+)/gm)) {
    macros.set(name, body.match(TOKEN) ?? []);
  }
  macros.delete('');
  return macros;
}

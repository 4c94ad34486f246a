import { InputError, messageOf } from './errors.js';

const TOKEN = /("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g;

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return ` (line ${lines.length}, column ${(lines.at(-1) ?? '').length + 1})`;
}

/** JSON, with a place in each error. A key that comes twice is refused, since JSON.parse would silently keep the last. */
export function parseJson(text: string, file: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const [, problem, offset] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(messageOf(error)) ?? [];
    const place = offset === undefined ? '' : placeOf(text, Number(offset));
    throw new InputError(`${file}: is not JSON: ${problem ?? messageOf(error).replaceAll(/\s+/g, ' ')}${place}`);
  }
  const objects: Set<string>[] = [];
  for (const { 0: token, 1: quoted, 2: colon, index } of text.matchAll(TOKEN)) {
    if (token === '{') objects.push(new Set());
    else if (token === '}') objects.pop();
    if (!colon) continue;
    const [keys, key] = [objects[objects.length - 1], JSON.parse(quoted)];
    if (keys.has(key)) throw new InputError(`${file}: '${key}' is given twice${placeOf(text, index)}`);
    keys.add(key);
  }
  return value;
}

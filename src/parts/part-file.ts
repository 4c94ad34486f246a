import type { Chip } from '../chips/chip.js';
import { builtInName } from '../chips/registry.js';
import { JsonFile } from '../support/json-file.js';
import { declaredRules } from './declared-rules.js';
import { extendedPart } from './extended-part.js';
import { PART_FILE, type PartFile } from './part-schema.js';
import { readAt } from './phrases.js';
import { tablePart } from './table-part.js';

/** A part file that has the right shape. */
export interface OpenPartFile {
  readonly file: JsonFile;
  readonly part: PartFile;
  /** The built-in part that it extends. */
  readonly base: string | undefined;
}

export function openPartFile(path: string): OpenPartFile {
  const file = JsonFile.readNow(path);
  const part = file.check(PART_FILE);
  const { extends: base } = part;
  return { file, part, base: base && readAt(file, ['extends'], () => builtInName(base)) };
}

/** Two rules of one name could not be told apart in a result or a waiver. */
function requireDistinctSymbols({ file, part }: OpenPartFile, chip: Chip): void {
  const symbols = declaredRules(chip).map(({ symbol }) => symbol);
  const twice = symbols.find((symbol, index) => symbols.indexOf(symbol) !== index);
  if (twice === undefined) return;
  const index = part.rules.findLastIndex(({ symbol }) => symbol === twice);
  throw file.refusal(index < 0 ? ['serial', 'timing'] : ['rules', index, 'symbol'], `another rule is called ${twice}`);
}

/** `base` is the part that the file extends, if it does. */
export function partOf(open: OpenPartFile, base: Chip | undefined): Chip {
  const chip = base ? extendedPart(open.file, open.part, base) : tablePart(open.file, open.part);
  requireDistinctSymbols(open, chip);
  return chip;
}

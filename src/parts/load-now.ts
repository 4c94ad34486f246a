import { ad9806 } from '../chips/ad9806/chip.js';
import { ad9848, ad9849 } from '../chips/ad9849/chip.js';
import { ad9920a } from '../chips/ad9920a/chip.js';
import type { Chip } from '../chips/chip.js';
import { kai2020 } from '../chips/kai2020/chip.js';
import { lineSensor } from '../chips/line-sensor/chip.js';
import { lm9822 } from '../chips/lm9822/chip.js';
import { builtInName, partFileOf } from '../chips/registry.js';
import { InputError } from '../support/errors.js';
import { isModulePath, isPartPath } from './load.js';
import { openPartFile, partOf } from './part-file.js';

const CHIPS: readonly Chip[] = [ad9848, ad9849, ad9806, ad9920a, lm9822, kai2020, lineSensor];

/** `loadPart` for the library, which has loaded every chip already and whose `attach` cannot wait. */
export function loadPartNow(given: string): Chip {
  if (isModulePath(given)) throw new InputError(`${given}: import the module, and give the model that it exports`);
  const path = isPartPath(given) ? given : partFileOf(builtInName(given));
  if (path === undefined) return CHIPS.find(({ name }) => name === builtInName(given)) as Chip;
  const open = openPartFile(path);
  return partOf(open, open.base === undefined ? undefined : loadPartNow(open.base));
}

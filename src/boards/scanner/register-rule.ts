import type { Bench } from '../../check/model.js';
import { registers } from '../../chips/lm9822/registers.js';
import { boardRule } from '../board-model.js';
import { describeRegisters } from '../registers.js';
import { type ScannerSettings, wordsFor } from './camera.js';

/** Where the reference is sampled, and on which edge the data changes, are the design's own choice. */
const OWN_CHOICE = ['cdsref', 'doe'];

/** Gives the check, to be called with whether the pages were right. */
export function addRegisterRule(bench: Bench, camera: ScannerSettings): (isRight: boolean) => void {
  const rule = boardRule(bench, 'registers', 'The front end has the settings of the camera file', 'the camera file');
  const fields = registers.fields.map(({ name }) => name).filter((name) => !OWN_CHOICE.includes(name));
  return (isRight) => {
    const fault = describeRegisters(bench.writes, {
      registers,
      wanted: wordsFor(camera),
      fields,
      pins: ['sen', 'sclk', 'sdi'],
    });
    rule.require(isRight || !fault, () => fault ?? '', bench.writes[0]?.timePs ?? 0);
  };
}

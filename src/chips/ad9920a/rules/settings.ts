import { addPixelSetupRules } from '../../common/pixel-setup.js';
import { type Ad9920aBench, CLOCK_PINS, relying } from '../pins.js';
import type { RegisterBank, Settings } from '../register-bank.js';
import { registers } from '../registers.js';
import { lookUp } from '../v-driver.js';
import { registerPins, serialPins } from './serial.js';

const DRIVES = CLOCK_PINS.slice(0, 8).map((pin) => `${pin.toUpperCase() as Uppercase<typeof pin>}DRV` as const);
const PARKED_LEVELS = registers.field('VT_STBY12').address;
const THREE_PHASE = 0x10;
const HIGH = 2;
/** With fewer, the host may not have come to SUBCK yet. */
const FEWEST_LINES = 8;

/** Settings that give no picture, or leave the CCD at a high level. Returns what to call in each active line. */
export function addSettingRules(bench: Ad9920aBench, bank: RegisterBank): (settings: Settings) => void {
  const { cli, vdr_en, xsubcnt } = bench.pins;
  const { SUBCK_TABLE, THREE_LEVEL_TABLE } = bench.parameters;
  const needs = [...new Set([cli, ...registerPins(bench)])];
  const judgeLine = addPixelSetupRules(bench, { needs, source: 'Table 9' });
  const driver = { source: 'Table 8', evidence: 'assumed', warning: true } as const;
  const lines = { driven: 0, subckHigh: 0 };
  bench.need({
    symbol: 'subckRest',
    description: 'SUBCK is not high between its pulses',
    advice: 'Change SUBCK_POL',
    ...driver,
    needs: [...needs, vdr_en],
    due: () => lines.driven >= FEWEST_LINES,
    met: () => lines.subckHigh < lines.driven,
    complaint: () => relying(bench, 'vDriver', 'SUBCK rested high in every line, so the photodiodes keep no charge'),
  });
  const order = bench.rule({
    symbol: 'vdrOrder',
    description: 'The parked levels are written before VDR_EN rises',
    advice: 'Write 0x25 and 0x26 first',
    ...driver,
    needs: [vdr_en, ...serialPins(bench)],
  });
  let hasPlayed = false;
  vdr_en.onRise(() => {
    if (bench.preload || bench.capture) return;
    const isSafe = hasPlayed || bank.everWritten[PARKED_LEVELS] === 1 || lookUp(THREE_LEVEL_TABLE, 0, 0) !== HIGH;
    const complaint = 'VDR_EN rose before VT_STBY12 was written, so V1A to V6 went to their high level';
    order.require(isSafe, () => relying(bench, 'vDriver', complaint));
  });

  return (settings) => {
    const { HCLKMODE, RGDRV, RGPOL, RGPOSLOC, RGNEGLOC, H1POSLOC, H1NEGLOC } = settings;
    const clocks = {
      hDriven: DRIVES.map((name) => settings[name] > 0),
      twoPhase: HCLKMODE !== THREE_PHASE,
      rgDriven: RGDRV > 0,
      h1: { rise: H1POSLOC, fall: H1NEGLOC },
      rg: RGPOL ? { rise: RGPOSLOC, fall: RGNEGLOC } : { rise: RGNEGLOC, fall: RGPOSLOC },
      shp: settings.SHPLOC,
    };
    judgeLine(clocks, settings.DOUTDISABLE ? 'DOUTDISABLE was 1' : undefined);
    hasPlayed = true;
    if (vdr_en.value !== 1) return;
    lines.driven++;
    if (lookUp(SUBCK_TABLE, settings.SUBCK_POL, xsubcnt.value === 0 ? 0 : 1) === HIGH) lines.subckHigh++;
  };
}

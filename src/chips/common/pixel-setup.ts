import type { Bench } from '../../check/model.js';
import type { RuleSpec } from '../../check/rule.js';
import { assumed } from './assumptions.js';

export const ccdClocks = assumed('A CCD needs RG and both phases of H, and RG reaches it uninverted');

/** A setting is meant once it has lasted so many lines. What may be off for a while gets longer. */
const MEANT_LINES = 3;
const RESTING_LINES = 8;

/** The positions in a pixel at which a clock's pin rises and falls. */
interface Edges {
  readonly rise: number;
  readonly fall: number;
}

/** The clocks that a timing core gives the CCD. */
export interface CcdClocks {
  /** Whether each H pin is driven, from H1 on. */
  readonly hDriven: readonly boolean[];
  /** H2 is the other phase of H1. */
  readonly twoPhase: boolean;
  readonly rgDriven: boolean;
  readonly h1: Edges;
  readonly rg: Edges;
  readonly shp: number;
}

function undriven({ hDriven, twoPhase, rgDriven }: CcdClocks): string | undefined {
  if (!hDriven.includes(true)) return `H1 to H${hDriven.length} floated throughout: every drive strength was 0`;
  const [off, on] = hDriven[0] ? ['H2', 'H1'] : ['H1', 'H2'];
  if (twoPhase && hDriven[0] !== hDriven[1]) return `${off} floated while ${on} was driven: ${off}DRV was 0`;
  return rgDriven ? undefined : 'RG floated while the H clocks were driven: RGDRV was 0';
}

function pulseless({ hDriven, rgDriven, h1, rg }: CcdClocks): string | undefined {
  const flat = (name: string, { rise, fall }: Edges): string | undefined =>
    rise === fall ? `${name} has no pulse: ${name}POSLOC and ${name}NEGLOC are both edge ${rise}` : undefined;
  return (hDriven[0] ? flat('H1', h1) : undefined) ?? (rgDriven ? flat('RG', rg) : undefined);
}

/** SHD is not judged: the video lags the clocks, so it may well come after RG has risen. */
function sampledInReset({ rgDriven, rg: { rise, fall }, shp }: CcdClocks): string | undefined {
  const isHigh = rise <= fall ? shp >= rise && shp < fall : shp >= rise || shp < fall;
  if (!rgDriven || !isHigh) return undefined;
  return `SHP samples at edge ${shp}, while RG is high from edge ${rise} to ${fall}, so it misses the reference level`;
}

type Wording = Omit<RuleSpec, 'needs'> & { readonly mayRest?: boolean };

/**
 * Legal settings that give no picture. Returns what to call in each line whose outputs are on: with the clocks, if
 * they are in use, and with the setting that keeps the data from the host, if any. The chip lists `ccdClocks`.
 */
export function addPixelSetupRules(
  bench: Bench,
  { needs, source }: Pick<RuleSpec, 'needs' | 'source'>,
): (clocks: CcdClocks | undefined, dataOff: string | undefined) => void {
  const need = ({ mayRest, ...wording }: Wording): ((fault: string | undefined) => void) => {
    const seen = { wasRight: false, wrongLines: 0, fault: '' };
    const isWrong = (): boolean =>
      mayRest ? !seen.wasRight && seen.wrongLines >= RESTING_LINES : seen.wrongLines >= MEANT_LINES;
    bench.need({
      ...wording,
      needs,
      due: () => seen.wasRight || isWrong(),
      met: () => !isWrong(),
      complaint: () => {
        if (wording.evidence) bench.relyOn('ccdClocks');
        return seen.fault;
      },
    });
    return (fault) => {
      seen.wasRight ||= fault === undefined;
      seen.wrongLines = fault === undefined ? 0 : seen.wrongLines + 1;
      seen.fault = fault ?? '';
    };
  };
  const likely = { source, evidence: 'assumed', warning: true } as const;
  const drives = need({
    symbol: 'drives',
    description: 'RG and both phases of H are driven in some line',
    ...likely,
    mayRest: true,
  });
  const pulses = need({ symbol: 'clockPulse', description: 'A driven H1 or RG has two different edges', source });
  const reference = need({
    symbol: 'shpPlace',
    description: 'SHP samples while RG is low',
    advice: 'Check RGPOL and the order of SHP and SHD; waive this rule if the board inverts RG',
    ...likely,
  });
  const data = need({
    symbol: 'dataOutput',
    description: 'The data outputs carry pixels in some line',
    source: 'register listing',
    warning: true,
    mayRest: true,
  });
  return (clocks, dataOff) => {
    data(dataOff && `${dataOff} in every line, so no pixel came out`);
    if (!clocks) return;
    drives(undriven(clocks));
    pulses(pulseless(clocks));
    reference(sampledInReset(clocks));
  };
}

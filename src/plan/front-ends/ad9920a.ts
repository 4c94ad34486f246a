import { ADC, CDS_DECIBELS, CDS_GAINS, VGA_GAINS, vgaDecibels } from '../../chips/ad9920a/gains.js';
import { parameters } from '../../chips/ad9920a/parameters.js';
import { powerUpWords, SETTLE_PS } from '../../chips/ad9920a/power-up.js';
import { type RegisterValues, registers } from '../../chips/ad9920a/registers.js';
import { clearance } from '../../chips/ad9920a/rules/inhibits.js';
import { SHORTEST_PERIOD_PS } from '../../chips/ad9920a/rules/serial.js';
import { RANGE_MV } from '../../chips/ad9920a/rules/video.js';
import { POSITIONS } from '../../chips/ad9920a/timing-core.js';
import { SERIAL_WRITE } from '../../fpga/table.js';
import { NS } from '../../wave/time.js';
import type { Camera } from '../camera.js';
import { atWorst, edgeAt, type Moment, spanOf } from '../delays.js';
import type { FrontEnd, FrontEndPlan, Request } from '../front-end.js';
import { chooseGain, requireInputRange, type SignalChain, saturationMv } from '../gain.js';
import { type Margin, Refusal, within, worstOfEach } from '../margin.js';
import {
  captureAxis,
  captureMargins,
  type Edges,
  type PixelContext,
  type PixelModel,
  videoAxes,
  videoMargins,
  wrapped,
} from '../pixel.js';
import { placeEdges } from '../place-edges.js';
import { planField } from './ad9920a-field.js';
import {
  blackLevelFor,
  cliClocks,
  cliHighPs,
  cliPhasesOf,
  cliRiseOf,
  H_DRIVES,
  refuseColumnBinning,
} from './timing-core.js';

/** Each sample comes at the last position of its level. For SHD that is just clear of the region before H1 rises. */
const USUAL = { rRise: 0, rFall: 16, shp: 31, h1Fall: 32, h1Low: 32, shd: 63, dout: 32 };
const FIELDS = { rRise: 'RGPOSLOC', rFall: 'RGNEGLOC', h1Fall: 'H1NEGLOC', shp: 'SHPLOC', shd: 'SHDLOC' };
/** H1 to H4 and RG at 17.3 mA; the others are not connected. */
// biome-ignore format: a table
const DRIVES: RegisterValues = {
  H1DRV: 4, H2DRV: 4, H3DRV: 4, H4DRV: 4, RGDRV: 7, HLDRV: 0, H5DRV: 0, H6DRV: 0, H7DRV: 0, H8DRV: 0,
};

/** The CDS gain stays at 0 dB, as at reset, unless a full pixel needs the wider input range of -3 dB. */
function chainFor(camera: Camera): { chain: SignalChain; settings: RegisterValues } {
  const chain = { name: 'ad9920a', adc: ADC, gains: VGA_GAINS, lowestCode: 15, decibelsAt: vgaDecibels };
  if (saturationMv(camera) <= RANGE_MV[1]) return { chain, settings: {} };
  requireInputRange('ad9920a', camera, RANGE_MV[0], 'Table 3');
  return {
    chain: { ...chain, firstStage: CDS_GAINS[0], decibelsAt: (code) => CDS_DECIBELS[0] + vgaDecibels(code) },
    settings: { CDSGAIN: parameters.CDS_CODE_MINUS_3DB.default },
  };
}

const limit = (symbol: string, description: string, min: number, max?: number): Omit<Margin, 'planned'> => {
  return { rule: `ad9920a.${symbol}`, description, source: 'Table 4', min, max, unit: 'ps' };
};

function cliMargins(context: PixelContext): Margin[] {
  const { board, pixelPs } = context;
  const period = limit('tCONV', 'the CLI period', SHORTEST_PERIOD_PS, 100 * NS);
  const pulse = limit('cliPulse', "CLI's high time", Math.floor(0.4 * pixelPs), Math.ceil(0.6 * pixelPs));
  const margins = board.frontEnds.flatMap((instance) => {
    const cli = (edge: 'rise' | 'fall', ps: number): Moment => edgeAt(board, `${instance}.cli`, edge, ps);
    return [
      atWorst(period, spanOf(cli('rise', 0), cli('rise', pixelPs))),
      atWorst(pulse, spanOf(cli('rise', 0), cli('fall', cliHighPs(context)))),
    ];
  });
  return worstOfEach(margins).map(within);
}

function inhibitMargins({ shp, shd, dout, h1Fall, h1Low, slave, retimed }: Edges): Margin[] {
  const clear = (symbol: string, name: string, position: number, first: number, last: number): Margin => {
    const [at, from, to] = [position, first, last].map((each) => wrapped(Math.round(each), POSITIONS));
    const description = `the clearance of ${name} from its inhibited region`;
    return { ...limit(symbol, description, 1), planned: clearance(at, from, to), unit: 'edges' };
  };
  const h1Rise = h1Fall + h1Low;
  return [
    retimed
      ? clear('tSHPINH', 'SHPLOC', shp, h1Rise - 14, h1Rise - 2)
      : clear('tSHDINH', 'SHDLOC', shd, h1Rise - 14, h1Rise - 2),
    ...(slave ? [clear('tSHPINH', 'SHPLOC', shp, 50, 62)] : []),
    clear('tDOUTINH', 'DOUTPHASEP', dout, shd + 1, shd + 12),
  ];
}

function pixel(context: PixelContext): PixelModel {
  const { pixelPs, phases, board } = context;
  const [stepPs, clockPs, cliRise] = [pixelPs / POSITIONS, pixelPs / phases, cliRiseOf(phases)];
  const zeroPs = cliRise * clockPs + parameters.CLI_DELAY_PS.default;
  const least = Math.floor(0.4 * pixelPs);
  return {
    pixelPs,
    usual: { ...USUAL, capture: cliRise + phases },
    axes: {
      ...videoAxes(POSITIONS, USUAL.h1Low, Object.values(FIELDS)),
      dout: {
        name: 'Data output',
        setting: 'DOUTPHASEP',
        positions: POSITIONS,
        range: [0, POSITIONS - 1],
        staysInCycle: true,
      },
      capture: captureAxis(phases),
    },
    marginsAt(edges) {
      const { goals, limits } = videoMargins(context, edges, stepPs);
      const toVideoPs = (edges.shd - edges.shp) * stepPs;
      const [dataPs, takenPs] = [
        zeroPs + edges.dout * stepPs + parameters.OUTPUT_DELAY_PS.default,
        edges.capture * clockPs,
      ];
      return {
        // The glue counts its samples from HD and VD, so one clock must take all three from the same cycle.
        goals: [
          ...goals,
          ...captureMargins(context, 'd', dataPs, takenPs),
          ...['hd', 'vd'].flatMap((pin) => captureMargins(context, pin, zeroPs, takenPs)),
        ],
        limits: [
          { ...limit('tS1', 'the time from SHP to SHD', least), planned: Math.round(toVideoPs) },
          { ...limit('tS2', 'the time from SHD to SHP', least), planned: Math.round(pixelPs - toVideoPs) },
          ...(board.file === undefined ? [] : inhibitMargins(edges)),
          ...limits,
        ],
      };
    },
  };
}

function edgeSettings({ rRise, rFall, h1Fall, h1Low, shp, shd, dout }: Edges): RegisterValues {
  const at = (position: number): number => wrapped(position, POSITIONS);
  // Both are 0 from reset.
  const rises = Object.entries({ H1POSLOC: at(h1Fall + h1Low), RGPOSLOC: at(rRise) });
  return {
    ...Object.fromEntries(rises.filter(([, position]) => position !== 0)),
    ...{ RGNEGLOC: at(rFall), SHPLOC: shp, H1NEGLOC: h1Fall, SHDLOC: shd },
    ...{ DOUTPHASEP: dout, DOUTPHASEN: at(dout + POSITIONS / 2) },
  };
}

function plan(request: Request): FrontEndPlan {
  const { camera, pixelPs, board } = request;
  refuseColumnBinning('AD9920A', camera);
  if (camera.trigger) throw new Refusal('plan.trigger', 'the AD9920A is planned in master mode, where it runs freely');
  const blackLevel = blackLevelFor('ad9920a.CLAMPLEVEL', camera);
  const context = { pixelPs, phases: cliPhasesOf(camera), board };
  const clockMargins = cliMargins(context);
  const { edges, margins } = placeEdges(pixel(context), board);
  const cds = chainFor(camera);
  const { code: VGAGAIN, transfer } = chooseGain(cds.chain, camera, blackLevel);
  const { field, settings, schedule } = planField(request, (edges.h1Fall * pixelPs) / POSITIONS);
  return {
    clocks: cliClocks(context.phases, edges.capture),
    edges,
    schedule,
    transfer,
    writes: [
      ...registers.set(registers.resetImage(), { SW_RST: 1 }),
      { waitPs: SETTLE_PS },
      ...powerUpWords({
        fields: [field],
        settings: {
          ...settings,
          ...DRIVES,
          ...edgeSettings(edges),
          ...cds.settings,
          VGAGAIN,
          CLAMPLEVEL: 4 * blackLevel,
        },
      }),
    ],
    margins: [...clockMargins, ...margins],
  };
}

/** The AD9920A makes every clock of the sensor. */
export const ad9920aFrontEnd: FrontEnd = {
  name: 'ad9920a',
  defaultClockHz: 40e6,
  serial: { registers, wordFor: SERIAL_WRITE.ad9920a },
  drives: { ...H_DRIVES, v1: ['v7'], v2: ['v1a'], fd: ['v8'] },
  pixel,
  edgesIn: (read) => ({
    ...Object.fromEntries(Object.entries(FIELDS).map(([key, field]) => [key, read(field)])),
    ...{ dout: read('DOUTPHASEP'), slave: 1 - read('MASTER'), retimed: read('HBLKRETIME') & 1 },
  }),
  plan,
};

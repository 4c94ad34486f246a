import {
  edgeCode,
  edgePosition,
  FULL_SCALE_UV,
  oprmode,
  POSITIONS,
  pxgaDecibels,
  pxgaGains,
  vgaDecibels,
  vgaGains,
} from '../../chips/ad9849/codes.js';
import { parameters } from '../../chips/ad9849/parameters.js';
import { registers } from '../../chips/ad9849/registers.js';
import { AD9849 } from '../../chips/ad9849/variants.js';
import { Adc } from '../../chips/common/adc.js';
import { SERIAL_WRITE } from '../../fpga/table.js';
import { NS } from '../../wave/time.js';
import { atWorst, edgeAt, type Moment, spanOf } from '../delays.js';
import type { FrontEnd, FrontEndPlan, Request } from '../front-end.js';
import { chooseGain, requireInputRange, type SignalChain } from '../gain.js';
import { scheduleOnGenerator } from '../generator.js';
import { type Margin, within, worstOfEach } from '../margin.js';
import {
  captureAxis,
  captureMargins,
  type Edges,
  type PixelContext,
  type PixelModel,
  pixelsToCapture,
  videoAxes,
  videoMargins,
  wrapped,
} from '../pixel.js';
import { placeEdges } from '../place-edges.js';
import {
  blackLevelFor,
  cliClocks,
  cliHighPs,
  cliPhasesOf,
  cliRiseOf,
  H_DRIVES,
  refuseColumnBinning,
} from './timing-core.js';

/** Positions out of 48. Each sample comes late in its level, when the video has settled. */
const USUAL = { rRise: 0, rFall: 12, shp: 22, h1Fall: 24, h1Low: 24, shd: 46 };
const FIELDS = { rRise: 'rgposloc', rFall: 'rgnegloc', h1Fall: 'h1negloc', shp: 'shpposloc', shd: 'shdposloc' };
const PIPELINE_CYCLES = 9;
const CLI_DELAY_PS = parameters.CLI_DELAY_PS.default;
/** The generator's pulses, which CLI takes, and their setup times. The chip's rules have one only for HD and VD. */
const TAKEN = {
  hd: ['ad9849.hdSetup', 3 * NS],
  vd: ['ad9849.vdSetup', 3 * NS],
  hblk: ['board.takenPulse', 1],
  pblk: ['board.takenPulse', 1],
} as const;

const CHAIN: SignalChain = {
  name: 'ad9849',
  adc: new Adc(AD9849.bits, FULL_SCALE_UV),
  firstStage: pxgaGains[0],
  gains: vgaGains,
  lowestCode: 91,
  decibelsAt: (code) => pxgaDecibels(0) + vgaDecibels(code),
};

const limit = (symbol: string, description: string, min: number): Omit<Margin, 'planned'> => {
  return { rule: `ad9849.${symbol}`, description, source: 'Timing Specifications', min, unit: 'ps' };
};

/** CLI's own pulses, and those that it takes. */
function cliMargins(context: PixelContext): Margin[] {
  const { board, pixelPs, phases } = context;
  const risePs = (cliRiseOf(phases) * pixelPs) / phases;
  const margins = board.frontEnds.flatMap((instance) => {
    const cli = (edge: 'rise' | 'fall', ps: number): Moment => edgeAt(board, `${instance}.cli`, edge, ps);
    const taken = Object.entries(board.isDelayed ? TAKEN : {}).flatMap(([pin, [rule, min]]) =>
      (['rise', 'fall'] as const).flatMap((edge) => {
        const about = {
          description: `the time between ${pin.toUpperCase()} and CLI rising`,
          source: 'inputs taken on CLI rising',
        };
        const change = (ps: number): Moment => edgeAt(board, `${instance}.${pin}`, edge, ps);
        return [
          atWorst({ ...about, rule, min }, spanOf(change(0), cli('rise', risePs))),
          atWorst({ ...about, rule: 'board.takenPulse', min: 1 }, spanOf(cli('rise', risePs), change(pixelPs))),
        ];
      }),
    );
    return [
      atWorst(limit('tCONV', 'the CLI period', AD9849.minPeriodPs), spanOf(cli('rise', 0), cli('rise', pixelPs))),
      atWorst(
        limit('tADC', "CLI's high time", AD9849.minPulsePs),
        spanOf(cli('rise', 0), cli('fall', cliHighPs(context))),
      ),
      atWorst(limit('tADC', "CLI's low time", AD9849.minPulsePs), spanOf(cli('fall', 0), cli('rise', risePs))),
      ...taken,
    ];
  });
  return worstOfEach(margins).map(within);
}

function pixel(context: PixelContext): PixelModel {
  const { pixelPs, phases } = context;
  const [stepPs, clockPs, cliRise] = [pixelPs / POSITIONS, pixelPs / phases, cliRiseOf(phases)];
  const dataPs = cliRise * clockPs + CLI_DELAY_PS + parameters.OUTPUT_DELAY_PS.default;
  return {
    pixelPs,
    // The glue takes the data as CLI next rises.
    usual: { ...USUAL, capture: cliRise + phases },
    axes: { ...videoAxes(POSITIONS, USUAL.h1Low, Object.values(FIELDS)), capture: captureAxis(phases) },
    marginsAt(edges: Edges) {
      const { goals, limits } = videoMargins(context, edges, stepPs);
      const toVideo = limit('tS1', 'the time from SHP to SHD', AD9849.minShpToShdPs);
      return {
        goals: [...goals, ...captureMargins(context, 'd', dataPs, edges.capture * clockPs)],
        limits: [{ ...toVideo, planned: Math.round((edges.shd - edges.shp) * stepPs) }, ...limits],
      };
    },
  };
}

function plan(request: Request): FrontEndPlan {
  const { camera, pixelPs, board } = request;
  refuseColumnBinning('AD9849', camera);
  requireInputRange('ad9849', camera, 1000, 'Analog Specifications');
  const blackLevel = blackLevelFor('ad9849.refblack', camera);
  const phases = cliPhasesOf(camera);
  const context = { pixelPs, phases, board };
  const clockMargins = cliMargins(context);
  const { edges, margins } = placeEdges(pixel(context), board);
  const { code: ccdgain, transfer } = chooseGain(CHAIN, camera, blackLevel);
  const firstFallPs = (cliRiseOf(phases) / phases + edges.h1Fall / POSITIONS) * pixelPs + CLI_DELAY_PS;
  const latency = PIPELINE_CYCLES + pixelsToCapture(phases, edges.capture);
  const code = (position: number): number => edgeCode(wrapped(position, POSITIONS));
  // Both are 0 from reset.
  const rises = Object.entries({ h1posloc: code(edges.h1Fall + edges.h1Low), rgposloc: code(edges.rRise) });
  const image = registers.resetImage();
  return {
    clocks: cliClocks(phases, edges.capture),
    edges,
    // The pulses stay external, as at reset.
    schedule: scheduleOnGenerator(request, { phases, firstFallPs, latency }),
    transfer,
    writes: [
      { tgcore_rstb: 0 },
      { tgcore_rstb: 1 },
      { preventupdate: 1 },
      { oprmode: oprmode(), ccdgain, refblack: blackLevel },
      Object.fromEntries(rises.filter(([, value]) => value !== 0)),
      { h1negloc: code(edges.h1Fall), rgnegloc: code(edges.rFall) },
      { shpposloc: code(edges.shp), shdposloc: code(edges.shd) },
      { out_cont: 1 },
      { preventupdate: 0 },
    ].flatMap((values) => registers.set(image, values)),
    margins: [...clockMargins, ...margins],
  };
}

/** The AD9849 makes H1, H2 and RG; the generator makes the rest. */
export const ad9849FrontEnd: FrontEnd = {
  name: 'ad9849',
  defaultClockHz: 30e6,
  serial: { registers, wordFor: SERIAL_WRITE.ad9849 },
  drives: H_DRIVES,
  pixel,
  edgesIn: (read) => Object.fromEntries(Object.entries(FIELDS).map(([key, field]) => [key, edgePosition(read(field))])),
  plan,
};

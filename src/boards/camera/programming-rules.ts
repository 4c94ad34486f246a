import type { Bench } from '../../check/model.js';
import { boardRule } from '../board-model.js';
import { describeRegisters, imageAfter } from '../registers.js';
import type { Intent } from './intent.js';
import type { ChipView } from './sampling-rules.js';

/** Gives the check of each whole frame. The models do not drift, so the picture would not show a missing clamp. */
export function addBlackClampRule(bench: Bench, { frontEnd, taps, sensor }: ChipView, intent: Intent): () => void {
  if (!taps.clamps.CLPOB) return () => undefined;
  const [pinName, active] = taps.clamps.CLPOB;
  const pin = frontEnd.pins[pinName];
  const advice = 'The black level of a real front end would drift. Clamp over dark pixels';
  const rule = boardRule(bench, 'clamp', 'The black clamp acts in each frame', 'black level clamping', advice);
  const registers = intent.frontEnd.serial?.registers;
  const [field, off] = taps.clampOff ?? [];
  const isActive = (): boolean => pin.value === (taps.inverted?.(frontEnd, 'clamps') ? 1 - active : active);
  let clamped = false;
  pin.onChange(() => {
    // Before the sensor runs, an edge is only the pin finding its level.
    clamped ||= isActive() && (sensor.transfers > 0 || sensor.row >= 0);
  });
  return () => {
    const isOff = registers && field && registers.get(imageAfter(registers, bench.writes), field) === off;
    const how = isOff ? `${field} is ${off}, which turns CLPOB off` : 'CLPOB was never active in the frame';
    rule.require(!isOff && (clamped || isActive()), () => `A picture was read with no black clamp: ${how}`);
    clamped = false;
  };
}

/** Gives the check of each whole frame. A front end's own rule waits for more pixels than a small sensor has. */
export function addInputClampRule(bench: Bench, { frontEnd, taps }: ChipView): () => void {
  if (!taps.clamps.CLPDM) return () => undefined;
  const pin = frontEnd.pins[taps.clamps.CLPDM[0]];
  const rule = bench.rule({
    symbol: 'inputClamp',
    description: 'The input clamp acts before a picture is read',
    source: 'input clamping',
    evidence: 'assumed',
    warning: true,
    needs: [],
  });
  return () =>
    rule.require(
      pin.roseAt > 0 && pin.fellAt > 0,
      () => 'A picture was read before any pulse of CLPDM had clamped the input',
    );
}

/** Gives the check, to be called with whether the pictures were right: other registers may give the same picture. It says if it failed. */
export function addRegisterRule(bench: Bench, { taps }: ChipView, intent: Intent): (isRight: boolean) => boolean {
  const registers = intent.frontEnd.serial?.registers;
  const { serial, levelFields: fields = [] } = taps;
  if (!registers || !serial) return () => false;
  const rule = boardRule(bench, 'registers', 'The front end has the settings of the camera file', 'the camera file');
  const programming = {
    registers,
    wanted: intent.writes,
    fields,
    pins: Object.values(serial),
    hasTable: !!intent.plan,
  };
  return (isRight) => {
    const fault = isRight ? undefined : describeRegisters(bench.writes, programming);
    rule.require(!fault, () => fault ?? '', bench.writes[0]?.timePs ?? 0);
    return fault !== undefined;
  };
}

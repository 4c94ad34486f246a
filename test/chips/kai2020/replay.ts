import { type Camera, SMALL } from './camera.js';
import { BRIGHT, type VECTORS, WHITE_SCENE } from './vectors.js';
import { onSensor } from './verilated.js';

/** Plays a drawing on the Verilog model's pins. Gives the electrons at Video L, with no golden model involved. */
export async function replay(camera: Camera, parameters: Record<string, number> = {}) {
  const video: [number, number][] = [];
  const play: Parameters<typeof onSensor>[2] = async ({ dut, sim }) => {
    for (const { timePs, pin, value } of camera.inTimeOrder()) {
      await sim.wait(timePs - sim.now);
      dut[pin].value = value;
      await sim.settle();
      video.push([timePs, dut.vout_l.value]);
    }
  };
  await onSensor({ ...SMALL, ...BRIGHT, ...parameters }, WHITE_SCENE, play, { judged: false });
  return camera.electrons(video);
}

export async function replayVector({ camera, parameters, clock }: (typeof VECTORS)[number]) {
  return (await replay(camera(), parameters)).filter((row) => row.length > clock).map((row) => row[clock]);
}

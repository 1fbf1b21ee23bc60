import spaceGroups from '@spglib/moyo-wasm/moyo_wasm_bg.wasm?url';
import { shownCharts } from '../src/physics/crystal/charts';
import { pictureJob } from '../src/physics/crystal/picture';
import type { CrystalCase } from '../src/physics/crystal/schema';
import { sceneJob } from '../src/physics/crystal/solvers';
import type { Enlist } from './mates';
import type { SceneInput } from './protocol';

export const crystalScene = ({ subject, index, sketch }: SceneInput<CrystalCase>, enlist: Enlist) =>
  sceneJob(subject, index, {
    charts: shownCharts(subject).slice(0, sketch ? 1 : undefined),
    sketch,
    // The pool gives no more than it has.
    enlist: () => enlist(Math.max(1, navigator.hardwareConcurrency - 1)),
  });

let program: Promise<ArrayBuffer | undefined> | undefined;

/** If the table of space groups cannot be fetched, the crystal is drawn without its name. */
export async function crystalPicture(subject: CrystalCase) {
  program ??= fetch(spaceGroups).then(
    (response) => (response.ok ? response.arrayBuffer() : undefined),
    () => undefined,
  );
  return pictureJob(subject, await program);
}

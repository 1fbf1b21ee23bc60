import {
  anisotropyText,
  MATERIAL_LABS,
  materialCase,
  type MaterialLab,
} from '../../physics/crystal/material/cases';
import { Button } from '../controls/basics';
import { openFromOutside } from '../shell/opening';
import { goTo } from '../state/route';
import { having, type Setting } from './charts/setting';
import { crystalJobs } from './results';

const WORDS: Record<MaterialLab, string> = {
  film: 'in a film',
  device: 'in a device',
  measure: 'in a measurement',
};

/** Sends the modes of the first model that has lifetimes to another lab. */
export function UseAsMaterial({ setting }: { setting: Setting }) {
  const stale = crystalJobs.use((state) => state.slots.some((slot) => slot.stale));
  const found = having(setting, 'transport').find(({ curve }) => !curve.pinned);
  if (!found) return null;
  const { run } = found.curve.scene;
  const lost = anisotropyText(found.part);
  async function open(lab: MaterialLab): Promise<void> {
    if (await openFromOutside(() => materialCase(setting.subject, run, lab), 'The material')) goTo('lab');
  }
  return (
    <div className="as-material" role="group" aria-label="Use as a material" title={lost}>
      <span>Use as a material</span>
      {MATERIAL_LABS.map((lab) => (
        <Button key={lab} disabled={stale || run.status === 'unconverged'} onClick={() => void open(lab)}>
          {WORDS[lab]}
        </Button>
      ))}
    </div>
  );
}

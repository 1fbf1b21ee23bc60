import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useMemo } from 'react';
import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import type { About, Picture } from '../../../physics/crystal/picture';
import type { MOTIONS } from '../../../physics/crystal/schema';
import { Button } from '../../controls/basics';
import { setView } from '../../state/caseStore';
import { useTheme } from '../../state/theme';
import { CHARTS } from '../charts/catalogue';
import { WAITING, type Setting } from '../charts/setting';
import { pictureJobs, swingsOf } from '../results';
import { atomsModel, elementColors, zoneModel } from './models';
import { Solid } from './Solid';

/** Or why there is none. */
export const usePicture = (): Picture | string =>
  pictureJobs.use(
    ({ slots: [slot] }) =>
      slot?.result ?? (slot?.stop && 'message' in slot.stop ? `${slot.stop.message}.` : WAITING),
  );

const MOTION_TITLES: Record<(typeof MOTIONS)[number], string> = {
  mode: 'The chosen mode',
  thermal: 'Thermal motion',
  displaced: 'A finite displacement',
  frozen: 'A frozen wave',
};

function captionOf(about: About): string {
  switch (about.kind) {
    case 'mode': {
      const frequency = formatQuantity(
        Math.abs(about.frequency) > 1e9 ? Math.abs(about.frequency) : 0,
        DIMENSIONS.frequency,
      );
      if (about.frequency < -1e10)
        return `Band ${about.band + 1}: imaginary, ${frequency}. It would grow, and not swing.`;
      const wave =
        about.wavelength < 1e-4
          ? `${formatQuantity(about.wavelength, DIMENSIONS.atomicLength)} long, carrying heat at ${Math.round(about.speed)} m/s`
          : 'the same in every cell';
      return `Band ${about.band + 1}: ${frequency}, ${wave}.`;
    }
    case 'thermal':
      return `A random draw, enlarged ${about.enlarged} times.`;
    case 'displaced':
      return `${about.shown} of ${about.count}, in a supercell of ${about.atoms} atoms.`;
    case 'frozen':
      return `${about.label}, which repeats in a cell of ${about.atoms} atoms.`;
  }
}

/** Steps through the bands, or through the displacements or the frozen waves. */
function Stepper({ about }: { about: About }) {
  if (about.kind === 'thermal') return null;
  const [name, what, at, count] =
    about.kind === 'mode'
      ? (['band', 'band', about.band + 1, about.bands] as const)
      : (['shown', 'one', about.shown, about.count] as const);
  return (
    <>
      <Button
        icon={ChevronLeft}
        label={`Previous ${what}`}
        disabled={at <= 1}
        onClick={() => setView(name, at - 1)}
      />
      <Button
        icon={ChevronRight}
        label={`Next ${what}`}
        disabled={at >= count}
        onClick={() => setView(name, at + 1)}
      />
    </>
  );
}

export function MotionCard({ setting }: { setting: Setting }) {
  const picture = usePicture();
  const theme = useTheme((state) => state.theme);
  const periods = swingsOf(setting)?.periods ?? 1;
  const model = useMemo(
    () =>
      typeof picture === 'string' ? picture : atomsModel(picture, periods, theme, captionOf(picture.about)),
    [picture, periods, theme],
  );
  const known = typeof picture === 'string' ? undefined : picture;
  const heading = (
    <>
      <select
        aria-label="What the atoms do"
        value={setting.subject.view.motion ?? 'mode'}
        onChange={({ target }) => setView('motion', target.value)}
      >
        {Object.entries(MOTION_TITLES).map(([motion, words]) => (
          <option key={motion} value={motion}>
            {words}
          </option>
        ))}
      </select>
      {known && <Stepper about={known.about} />}
    </>
  );
  return (
    <Solid title={CHARTS.motion.title} heading={heading} model={model} angles={[-0.12, 0.14]}>
      {known &&
        elementColors(known).size > 1 &&
        [...elementColors(known)].map(([element, color]) => (
          <span key={element}>
            <i className="atom" style={{ background: color }} /> {element}
          </span>
        ))}
      {known && <span role="status">{captionOf(known.about)}</span>}
    </Solid>
  );
}

export function ZoneCard() {
  const picture = usePicture();
  const theme = useTheme((state) => state.theme);
  const model = useMemo(
    () => (typeof picture === 'string' ? picture : zoneModel(picture, theme)),
    [picture, theme],
  );
  return (
    <Solid title={CHARTS.zone.title} model={model} angles={[-0.45, 0.35]}>
      Every different wave has its wave vector in here. Drag to turn it.
    </Solid>
  );
}

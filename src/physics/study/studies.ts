import { withValue } from '../../case/paths';
import { crystalStudy } from '../crystal/measures';
import { deviceStudy } from '../device/measures';
import { filmStudy } from '../film/measures';
import type { Case, Cases, LabName } from '../labs';
import { measureStudy } from '../measure/measures';
import type { Spot, Study } from './reading';

const STUDIES: { [Name in LabName]: Study<Cases[Name]> } = {
  film: filmStudy,
  device: deviceStudy,
  measure: measureStudy,
  crystal: crystalStudy,
};

export const studyOf = ({ lab }: { lab: LabName }): Study<Case> => STUDIES[lab];

/** The case, looking at another place or time. What is left out stays as it is. */
export function lookingAt(subject: Case, { x, y, t }: Partial<Spot>): Case {
  const study = studyOf(subject);
  const old = study.spotOf(subject);
  const placed =
    x === undefined && y === undefined
      ? subject
      : study.lookingAt(subject, { x: x ?? old.x, y: y ?? old.y, t: old.t });
  return t === undefined ? placed : withValue(placed, ['view', 'time'], t);
}

import type { Preset } from '../../physics/presets';
import { Sketch } from '../charts/Sketch';
import { useSketch } from '../models/sketches';
import { useTheme } from '../state/theme';
import { groupsOf } from './charts/setting';
import { signalChart } from './charts/signals';

export function PresetPicture({ preset }: { preset: Preset }) {
  const theme = useTheme((state) => state.theme);
  const setting = useSketch('measure', preset);
  const spec = setting && signalChart(setting, groupsOf(setting.subject)[0], theme);
  return <Sketch spec={typeof spec === 'string' ? undefined : spec} />;
}

import { shownCharts } from '../../physics/crystal/charts';
import type { Preset } from '../../physics/presets';
import { Sketch } from '../charts/Sketch';
import { useSketch } from '../models/sketches';
import { useTheme } from '../state/theme';
import { CHARTS } from './charts/catalogue';

export function PresetPicture({ preset }: { preset: Preset }) {
  const theme = useTheme((state) => state.theme);
  const setting = useSketch('crystal', preset);
  const [first] = setting ? shownCharts(setting.subject) : [];
  const spec = setting && CHARTS[first === 'unfolded' ? 'bands' : first].build?.(setting, theme);
  return <Sketch spec={typeof spec === 'string' ? undefined : spec} />;
}

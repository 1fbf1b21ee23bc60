import { useDeferredValue, useEffect, useMemo, useRef } from 'react';
import { currentTime, usePlayback } from '../state/playback';
import type { Look } from './figure';
import type { ChartSpec } from './spec';
import { surfacePicture } from './surfacePicture';

/** A raised map on the page, with a line over it at the playback's time. */
export default function Surface({ spec: latest, theme, zoom, width, height }: Look & { spec: ChartSpec }) {
  const spec = useDeferredValue(latest);
  const picture = useMemo(
    () => spec.map && surfacePicture(spec, spec.map, { theme, zoom, width, height }),
    [spec, theme, zoom, width, height],
  );
  const holder = useRef<SVGSVGElement>(null);
  const cut = useRef<SVGPathElement>(null);
  useEffect(() => {
    holder.current?.replaceChildren(picture?.drawing ?? '');
    const follow = () => cut.current?.setAttribute('d', picture?.cutAt(currentTime()) ?? '');
    follow();
    return usePlayback.subscribe(follow);
  }, [picture]);
  const frame = { width, height, 'aria-hidden': true };
  return (
    <>
      <svg className="surface" {...frame} ref={holder} />
      {spec.cursor && (
        <svg className="surface-cut" {...frame}>
          <path ref={cut} />
        </svg>
      )}
    </>
  );
}

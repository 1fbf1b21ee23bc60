import { useEffect, useState, type RefObject } from 'react';
import type { Look } from './figure';

export function useSize(element: RefObject<HTMLElement | null>): Omit<Look, 'theme'> | undefined {
  const [size, setSize] = useState<Omit<Look, 'theme'>>();
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect, target }]) => {
      const zoom = Number(getComputedStyle(target).getPropertyValue('--zoom')) || 1;
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
      if (width > 0)
        setSize((old) => (old?.width === width && old.height === height ? old : { width, height, zoom }));
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

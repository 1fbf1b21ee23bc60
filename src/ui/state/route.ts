import { create } from 'zustand';

const PAGES = [
  'examples',
  'lessons',
  'sweep',
  'numerics',
  'phonons',
  'benchmark',
  'library',
  'report',
  'validation',
] as const;
export type Page = (typeof PAGES)[number] | 'lab';

/** The part of the address before the `#`: which view of the case is open. */
export interface Route {
  page: Page;
  /** The lab with only its chosen charts and sliders. */
  stage?: 'present' | 'embed';
  lesson?: string;
  /** Counted from 1. */
  step?: number;
}

export function routeInAddress(): Route {
  const query = new URLSearchParams(location.search);
  const stage = (['embed', 'present'] as const).find((name) => query.has(name) && query.get(name) !== '0');
  const lesson = query.get('lesson') ?? undefined;
  const page = PAGES.find((name) => name === query.get('page')) ?? 'lab';
  return {
    page,
    stage: page === 'lab' ? stage : undefined,
    lesson,
    step: lesson === undefined ? undefined : Number(query.get('step')) || 1,
  };
}

/** The lab's address in a view, with no case. */
export function addressOf({ page, stage, lesson, step }: Route): string {
  const query = new URLSearchParams();
  if (page !== 'lab') query.set('page', page);
  if (stage) query.set(stage, '1');
  if (lesson) query.set('lesson', lesson);
  if (lesson && step && step > 1) query.set('step', String(step));
  return location.origin + location.pathname + (query.size > 0 ? `?${query}` : '');
}

export const useRoute = create<Route>(routeInAddress);

export function go(route: Route): void {
  if (addressOf(route) === addressOf(useRoute.getState())) return;
  history.pushState(null, '', addressOf(route) + location.hash);
  useRoute.setState(route, true);
  scrollTo(0, 0);
}

export const goTo = (page: Page): void => go({ page });

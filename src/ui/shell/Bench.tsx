import { lazy, Suspense, useEffect } from 'react';
import { AssignmentPanel, StagePanel } from '../share/panels';
import { useCase } from '../state/caseStore';
import { useEdited } from '../state/edited';
import { useRoute } from '../state/route';
import { recordShownTime } from '../state/shownTime';
import { afterAllLabs, viewsOf } from './labs';
import { Workbench } from './Workbench';

const LessonPanel = lazy(() => afterAllLabs(import('../lessons/LessonPanel')));

function Heading() {
  const title = useCase((state) => state.current.title);
  const note = useCase((state) => state.current.note);
  const isAssignment = useCase((state) => state.current.assignment !== undefined);
  const { stage, lesson } = useRoute();
  const edited = useEdited() && lesson === undefined;
  return (
    <div className="case-heading">
      <h1>{title || 'Untitled case'}</h1>
      {edited && (
        <span
          className="edited"
          title="The inputs have changed, so the title and the note may no longer hold."
        >
          edited
        </span>
      )}
      {note && <p className={isAssignment && !stage ? 'task' : undefined}>{note}</p>}
    </div>
  );
}

/** The live lab. What stands beside its results depends on how it was opened. */
export function Bench() {
  const { Editor, Results, Dock, keepSolved } = useCase((state) => viewsOf(state.current));
  const isAssignment = useCase((state) => state.current.assignment !== undefined);
  const { stage, lesson, step = 1 } = useRoute();
  useEffect(() => keepSolved(), [keepSolved]);
  useEffect(() => recordShownTime(), []);

  let side = { name: 'Inputs', panel: <Editor /> };
  if (lesson !== undefined)
    side = {
      name: 'Lesson',
      panel: <LessonPanel key={`${lesson} ${step}`} name={lesson} stepNumber={step} />,
    };
  else if (stage) side = { name: 'Sliders', panel: <StagePanel /> };
  else if (isAssignment) side = { name: 'Assignment', panel: <AssignmentPanel /> };

  return (
    <Workbench
      side={<Suspense>{side.panel}</Suspense>}
      sideName={side.name}
      sideFirst={lesson !== undefined}
      dock={<Dock />}
    >
      <Heading />
      <Results brief={stage !== undefined || lesson !== undefined} />
    </Workbench>
  );
}

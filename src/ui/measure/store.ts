import { storeOf } from '../state/caseStore';

export const { useOwn: useMeasure, edit: editMeasure, tryEdit: tryEditMeasure } = storeOf('measure');

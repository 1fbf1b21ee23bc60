import { storeOf } from '../state/caseStore';

export const {
  useOwn: useCrystal,
  current: currentCrystal,
  edit: editCrystal,
  tryEdit: tryEditCrystal,
} = storeOf('crystal');

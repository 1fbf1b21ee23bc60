import { storeOf } from '../state/caseStore';

export const { useOwn: useDevice, edit: editDevice, tryEdit: tryEditDevice } = storeOf('device');

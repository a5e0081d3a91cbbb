// iconv-lite's `/encodings`. Test set-ups import it so that nothing has to be loaded later.

import './faces/own/api';
import { finishLoading } from './backend/loader';
import { encodingTable } from './faces/iconv-lite/labels';
import { loadAllParts } from './host/lazy';

finishLoading();
loadAllParts();

const encodings = encodingTable();
export = encodings;

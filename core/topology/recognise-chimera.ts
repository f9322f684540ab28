export { croppedChimera, fitsChimera } from './chimera';

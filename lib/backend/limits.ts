import { constants } from 'node:buffer';

export const MAX_STRING_LENGTH: number = constants.MAX_STRING_LENGTH;
export const MAX_BUFFER_LENGTH: number = constants.MAX_LENGTH;
